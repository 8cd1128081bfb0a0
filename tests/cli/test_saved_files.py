"""Files as people save them, through the commands."""

import pytest

import yoyu
from tests.fuzz.targets import example_text
from tests.limits.oversized import model, write

CZECH = "Čerpadlo řídicí"
NOTE = "is read as Central European (Windows-1250)"


def test_a_study_passes_on_that_its_encoding_is_a_guess(yoyu_says, tmp_path):
    text = example_text("example:valve").replace(yoyu.load("example:valve").name, CZECH)
    path = write(tmp_path / "study.yoyu", text.encode("cp1250"))
    with pytest.warns(UnicodeWarning, match="Windows-1250"):
        assert yoyu.load(path).name == CZECH
    said = yoyu_says("schedule --json", path)
    assert said.json["activities"] == 11
    assert f"Warning: {path}: The text {NOTE}" in said.err


def test_an_open_psa_file_passes_it_on_too(yoyu_says, tmp_path):
    path = write(tmp_path / "model.xml", model(1).replace("top", "Čerpadlo").encode("cp1250"))
    said = yoyu_says("trees --json", path)
    assert said.json["gates"] == {"Čerpadlo": pytest.approx(1e-6)}
    assert NOTE in said.err


@pytest.mark.parametrize("units", ["-,-,h", ",,hours", "name,dimensionless,h", "(-),(-),(h)", "-,[-],時間"])
def test_a_row_of_units_belongs_to_the_header(units, yoyu_says, tmp_path):
    plain = write(tmp_path / "plain.csv", "unit,shape,scale_days\nPump,1.5,100\nFan,0.8,50\n")
    path = write(tmp_path / "units.csv", f"unit,shape,scale\n{units}\nPump,1.5,2400\nFan,0.8,1200\n")
    plans = [yoyu_says("inspect --trials 50 --json", each).json["plans"] for each in (plain, path)]
    assert plans[0] == plans[1]


@pytest.mark.parametrize("row", ["D,-,soon", "Pump,1.5,days"])
def test_a_spoilt_first_record_is_not_taken_for_units(row, yoyu_says, tmp_path):
    said = yoyu_says("inspect", write(tmp_path / "units.csv", f"unit,shape,scale\n{row}\nFan,0.8,50\n"))
    assert said.status == 2
    assert "line 2" in said.err


def test_a_date_format_under_the_header_is_no_record(yoyu_says, tmp_path):
    rows = "Pump,2024-01-05\nPump,2024-02-01\nPump,2024-04-20\nPump,2024-05-02\n"
    paths = (write(tmp_path / "log.csv", f"unit,date\n{units}{rows}") for units in ("", ",yyyy-mm-dd\n"))
    plain, with_format = (yoyu_says("weibull --json", path).json["groups"] for path in paths)
    assert with_format == plain
