"""Files as people save them, through the commands."""

import json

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


@pytest.mark.parametrize(
    ("command", "example"),
    [
        ("cooling", "telecom_room"),
        ("trees", "data_hall"),
        ("weibull", "sewage_plant"),
        ("inspect --trials 50", "sewage_plant"),
        ("reservoir", "reservoir"),
        ("airlock", "air_lock"),
    ],
)
def test_the_guess_comes_first_among_the_warnings_in_json(command, example, yoyu_says, tmp_path):
    study = json.loads(example_text(f"example:{example}")) | {"name": "NAME"}
    text = json.dumps(study).replace("NAME", CZECH)
    plain, guessed = (
        yoyu_says(f"{command} --json", write(tmp_path / "study.yoyu", text.encode(encoding))).json["warnings"]
        for encoding in ("utf-8", "cp1250")
    )
    assert NOTE in guessed[0]
    assert guessed[1:] == plain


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


def test_every_row_left_out_of_flows_is_listed_or_counted(yoyu_says, tmp_path):
    days = (
        "date,flow (m3/h)\n"
        + "".join(f"2024-05-{day:02} {hour}:00,{90 + day * hour % 7}\n" for hour in range(24))
        for day in range(1, 14)
    )
    said = yoyu_says(
        "reservoir example:reservoir --json --flows", write(tmp_path / "flows.csv", "".join(days))
    )
    assert sum(warning.startswith("Left out: line") for warning in said.json["warnings"]) == 10
    assert "Further rows left out: 2." in said.json["warnings"]


@pytest.mark.parametrize(
    ("label", "words"),
    [("a & b", "bare &"), ("R&D", "bare &"), ("給&排", "bare &"), ("a&amp;b < c", "damaged")],
)
def test_a_bare_ampersand_in_a_model_is_named(label, words, yoyu_says, tmp_path):
    path = write(tmp_path / "model.xml", f"<opsa-mef><label>{label}</label></opsa-mef>".encode())
    assert words in yoyu_says("trees", path).err
