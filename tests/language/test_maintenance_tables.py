"""Tables that are exported in Japanese import as the English ones do, in either language."""

from collections import Counter

import pytest

import yoyu
from yoyu.common.languages import set_language
from yoyu.maintenance.failures.inputs import HOURS_IN
from yoyu.maintenance.failures.wording import tally

LIFETIMES = {
    "time": [3, 5, 8, 9, 2, 4, 7, 11],
    "failed": [1, 1, 1, 0, 1, 1, 0, 1],
    "count": [1, 2, 1, 3, 1, 1, 2, 1],
    "group": ["A"] * 4 + ["B"] * 4,
}
UNITS = [
    {"name": "ポンプ", "shape": 0.8, "scale_days": 200, "failure_cost": 50},
    {"name": "Fan", "shape": 1.5, "scale_days": 400, "price": 1200},
]


@pytest.fixture(params=["en", "ja"])
def exported(request, tmp_path):
    """Writes one of a result's tables in Japanese, and then turns to the language that reads it."""

    def exported(result, name):
        set_language("ja")
        table = next(table for table in result.tables() if table.name == name)
        assert not table.columns[0].title.isascii()
        (path := tmp_path / f"{name}.csv").write_bytes(table.to_csv())
        set_language(request.param)
        return path

    yield exported
    set_language("en")


def lifetimes_in(time_unit):
    data = {"lifetimes": LIFETIMES, "time_unit": time_unit, "group_by": "group"}
    return yoyu.fit_weibull(yoyu.Study(format=1, failure_data=data))


def shapes_and_scales(fits):
    return [value for group in fits.groups for value in (group.shape, group.scale)]


@pytest.mark.parametrize("time_unit", [*HOURS_IN, "unknown"])
def test_fitted_times_are_lifetimes_again(exported, time_unit):
    fits = lifetimes_in(time_unit)
    again = yoyu.fit_weibull(exported(fits, "weibull_times"))
    assert again.time_unit == time_unit
    assert [group.name for group in again.groups] == ["A", "B"]
    assert shapes_and_scales(again) == pytest.approx(shapes_and_scales(fits))


@pytest.mark.parametrize("time_unit", ["hours", "days", "weeks", "months", "years"])
def test_fits_are_units_to_inspect(exported, time_unit):
    fits = lifetimes_in(time_unit)
    units = yoyu.compare_inspections(exported(fits, "weibull_fits"), trials=1).inspection.units
    days = HOURS_IN[time_unit] / 24
    assert [(unit.name, unit.shape, unit.scale_days) for unit in units] == [
        (group.name, group.shape, pytest.approx(group.scale * days)) for group in fits.groups
    ]


def test_inspected_units_come_back_with_their_costs(exported):
    result = yoyu.compare_inspections(yoyu.Study(format=1, inspection={"units": UNITS, "trials": 1}))
    again = yoyu.compare_inspections(exported(result, "inspection_units"), trials=1)
    assert again.inspection.units == result.inspection.units


@pytest.mark.parametrize(("by_unit", "counted"), [(True, "摩耗故障型4台"), (False, "摩耗故障型4グループ")])
def test_a_tally_counts_in_the_word_of_its_total(by_unit, counted):
    set_language("ja")
    try:
        assert counted in tally(Counter(wear_out=4, early=1), by_unit)
    finally:
        set_language("en")
