"""The cooling report, read as a client would."""

import pytest

import yoyu
from tests.desktop.report.reading import pages_of, report_of, says, squeezed
from yoyu.weather.reading import read_weather

MISSED = squeezed("The target is met with daily means, but missed with hourly weather.")


@pytest.fixture
def room(shared):
    return yoyu.load("example:telecom_room").with_changes(
        {
            "cooling.climate": read_weather(shared / "data/weather/tokyo.epw").climate,
            "cooling.room.heat_density_kw_m2": 1.2,
            "cooling.towers.degradation": 0.1,
            "cooling.selection.air_conditioners.max_count": 5,
            "cooling.selection.towers.max_count": 3,
        }
    )


def test_a_design_that_meets_its_target_on_daily_means_alone(room, tmp_path):
    report = report_of(room.with_changes({"cooling.air_conditioners.margin": 0.42}), tmp_path)
    pages = pages_of(report)
    first, whole = pages[0], "".join(pages)
    assert first.index("Grade1met") < first.index(MISSED) < first.index("unavailability:Theshareoftime")
    assert first.count(MISSED) == 1
    assert f"Warnings{MISSED}" in whole
    assert says(report, "placeholder prices.", "allowable repair time: How long", "Sizes are rounded up")
    assert "enteryourown" not in whole
    assert "Waysback" not in whole


def test_a_design_that_misses_it_anyway_gets_ways_back_and_no_objection(room, tmp_path):
    whole = "".join(pages_of(report_of(room, tmp_path)))
    assert "Waysback" in whole
    assert MISSED not in whole
