import csv

import pytest

from yoyu.common.errors import InputError
from yoyu.weather.reading import read_weather
from yoyu.weather.summary import summarise


def test_real_files_give_the_expected_summaries(shared):
    rows = list(
        csv.DictReader((shared / "expected" / "weather.csv").read_text(encoding="utf-8").splitlines())
    )
    assert len(rows) >= 7
    for expected in rows:
        check_summary(read_weather(shared / "data" / "weather" / expected["file"]), expected)


def check_summary(imported, expected):
    summary = summarise(imported.climate).to_json()
    if expected["file"].endswith(".epw"):
        assert all("The text is read as" in warning for warning in imported.warnings)
    assert summary["days"] == int(expected["days"])
    for key in ("mean_dry_bulb_c", "mean_wet_bulb_c", "max_daily_wet_bulb_c"):
        assert summary[key] == pytest.approx(float(expected[key]), abs=0.1)
    key = "mean_global_horizontal_w_m2"
    assert summary[key] == pytest.approx(float(expected[key]), rel=0.03)


def test_a_download_without_humidity_is_refused_by_that_name(shared):
    with pytest.raises(InputError, match="has no humidity"):
        read_weather(shared / "data" / "weather" / "jma_hourly_saitama_201808.csv")
