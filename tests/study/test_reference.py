import re
from pathlib import Path

from yoyu.study import reference
from yoyu.study.text import parse_study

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
