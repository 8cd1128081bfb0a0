import csv

import numpy as np
import pytest

import yoyu_resources
from yoyu.common.errors import InputError
from yoyu.common.paths import validate
from yoyu.weather.builtin import resolve_climate
from yoyu.weather.climate import Climate
from yoyu.weather.summary import summarise

TOKYO = resolve_climate("tokyo")
TWO_DAYS = {
    "name": "Naha",
    "source": "naha.epw",
    "dates": ["08-15", "08-16"],
    "dry_bulb_c": [30, 31],
    "wet_bulb_c": [26, 27],
    "global_horizontal_w_m2": [200, 100],
}


def test_tokyo_is_read_off_each_months_quantiles():
    text = (yoyu_resources.FOLDER / "climate" / "tokyo_monthly.csv").read_text(encoding="utf-8")
    assert TOKYO.days == 365
    for month in csv.DictReader(text.splitlines()):
        days = [day for day, date in enumerate(TOKYO.dates) if int(date[:2]) == int(month["month"])]
        for key in ("dry_bulb_c", "wet_bulb_c"):
            five = [float(month[f"{key}_p{percentile}"]) for percentile in (0, 25, 50, 75, 100)]
            expected = np.quantile(five, np.linspace(0, 1, int(month["days"])))
            assert [getattr(TOKYO, key)[day] for day in days] == pytest.approx(expected)
        assert {TOKYO.global_horizontal_w_m2[day] for day in days} == {float(month["global_horizontal_w_m2"])}


def test_tokyo_is_close_to_the_year_that_it_summarises():
    summary = summarise(TOKYO)
    assert "summary of a typical year" in TOKYO.source
    assert (summary.mean_dry_bulb_c, summary.mean_wet_bulb_c) == pytest.approx((16.04, 12.68), abs=0.2)
    assert summary.max_daily_wet_bulb_c == 26.1
    assert [warning[:33] for warning in summary.warnings] == ["A typical year holds no heat wave"]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"wet_bulb_c": [26]}, "wet_bulb_c: must have one item for each of the 2 days"),
        ({"wet_bulb_c": [26, 33]}, "wet_bulb_c.1: must not be above"),
        ({"dates": ["08-15", "02-30"]}, "dates.1: must be a date"),
        ({"dry_bulb_c": []}, "dry_bulb_c: must hold 1 to 20000 days"),
    ],
)
def test_a_stored_climate_is_checked(change, message):
    with pytest.raises(InputError, match=message):
        validate(Climate, TWO_DAYS | change)


def test_365_days_of_summer_are_not_a_year():
    summers = validate(Climate, dict(TOKYO) | {"dates": TOKYO.dates[170:243] * 5})
    assert "not one year" in summers.coverage_warnings()[0]


def test_days_without_dates_are_numbered():
    assert validate(Climate, TWO_DAYS | {"dates": []}).day_label(1) == "day 2"


def test_the_summary_gives_each_warning_once():
    climate = validate(Climate, TWO_DAYS)
    (coverage,) = climate.coverage_warnings()
    assert "2 days (15 Aug to 16 Aug)" in coverage
    assert summarise(climate, ("Filled.", coverage)).to_json() == {
        "days": 2,
        "mean_dry_bulb_c": 30.5,
        "mean_wet_bulb_c": 26.5,
        "max_daily_wet_bulb_c": 27,
        "mean_global_horizontal_w_m2": 150,
        "warnings": ["Filled.", coverage],
    }


def test_the_summary_as_a_sentence_and_tables():
    summary = summarise(validate(Climate, TWO_DAYS))
    overall, daily = summary.tables()
    assert summary.sentence().startswith("Naha: 2 days with a mean dry bulb of 30.5 °C")
    assert overall.rows == (("Naha", 2, 30.5, 26.5, 27, 150),)
    assert daily.rows == (("15 Aug", 30, 26, 200), ("16 Aug", 31, 27, 100))
