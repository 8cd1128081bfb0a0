import re
from pathlib import Path

from yoyu.common.fields import MAX_TEXT_LENGTH
from yoyu.cooling.inputs import MAX_AIR_CONDITIONERS, MAX_TOWERS
from yoyu.cooling.inputs.selection import MAX_COUNT_PAIRS, MAX_SIZES
from yoyu.study import reference
from yoyu.study.storage import MAX_STUDY_MB
from yoyu.study.text import MAX_DEPTH, MAX_VALUES, parse_study
from yoyu.weather.climate import MAX_DAYS

PAGE = (Path(__file__).parents[2] / "docs" / "study-file.md").read_text(encoding="utf-8")


def test_the_page_is_current():
    assert reference.updated_page(PAGE) == PAGE, "run: python -m yoyu.study.reference docs/study-file.md"


def test_the_command_replaces_only_the_reference(tmp_path):
    page = tmp_path / "page.md"
    page.write_text(f"Words\n{reference.MARKER}\nstale", encoding="utf-8")
    reference.main([str(page)])
    assert page.read_text(encoding="utf-8") == f"Words\n{reference.MARKER}\n\n{reference.key_reference()}"


def test_the_study_on_the_page_loads():
    assert parse_study(re.search(r"```json\n(.*?)```", PAGE, re.DOTALL)[1]).name == "Server room"


def test_the_page_states_the_real_limits():
    table = PAGE.partition("## Limits")[2].partition("## Keys")[0]
    stated = [int(number.replace(",", "")) for number in re.findall(r"\| (\d[\d,]*)", table)]
    limits = MAX_STUDY_MB, MAX_VALUES, MAX_DEPTH, MAX_AIR_CONDITIONERS, MAX_TOWERS
    assert stated == [*limits, MAX_COUNT_PAIRS, MAX_SIZES, MAX_DAYS, MAX_TEXT_LENGTH]
