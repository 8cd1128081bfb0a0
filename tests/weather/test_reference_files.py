import csv

import pytest

from yoyu.common.errors import InputError
from yoyu.weather.reading import read_weather
from yoyu.weather.summary import summarise


@pytest.mark.parametrize("name", ["tokyo", "barrow", "mannheim_latin1", "guilford_30min", "shase_6days"])
def test_real_files_give_the_expected_summaries(shared, name):
    rows = csv.DictReader((shared / "expected" / "weather.csv").read_text(encoding="utf-8").splitlines())
    expected = next(row for row in rows if row["file"] == f"{name}.epw")
    imported = read_weather(shared / "data" / "weather" / expected["file"])
    summary = summarise(imported.climate).to_json()
    assert imported.warnings == ()
    assert summary["days"] == int(expected["days"])
    for key in ("mean_dry_bulb_c", "mean_wet_bulb_c", "max_daily_wet_bulb_c"):
        assert summary[key] == pytest.approx(float(expected[key]), abs=0.1)
    key = "mean_global_horizontal_w_m2"
    assert summary[key] == pytest.approx(float(expected[key]), rel=0.03)


@pytest.mark.parametrize("name", ["tokyo_popolo.has", "jma_hourly_saitama_201808.csv"])
def test_other_formats_are_refused_by_saying_what_is_read(shared, name):
    with pytest.raises(InputError, match="is not an EPW file"):
        read_weather(shared / "data" / "weather" / name)
