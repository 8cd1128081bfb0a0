"""The reference results, and the paper's Tables 3 and 4."""

import csv
import math

import pytest

import yoyu
from tests.cooling.plants import example

KINDS = ("power", "air_conditioners", "towers", "both", "intact")


def rows_of(path):
    rows = list(csv.DictReader(path.read_text().splitlines()))
    assert rows
    return rows


def test_every_reference_transient(shared):
    for row in rows_of(shared / "expected" / "cooling_transients.csv"):
        result = yoyu.simulate_transient(
            example(row["study"], row["changes"]),
            failed_air_conditioners=int(row["failed_air_conditioners"]),
            failed_towers=int(row["failed_towers"]),
            dry_bulb_c=float(row["dry_bulb_c"]),
            wet_bulb_c=float(row["wet_bulb_c"]),
            solar_w_m2=float(row["global_horizontal_w_m2"]),
        )
        assert result.allowable_repair_h == pytest.approx(float(row["allowable_repair_h"]), rel=0.01), row


def test_every_reference_design(shared):
    for row in rows_of(shared / "expected" / "cooling_designs.csv"):
        weather = shared / "data" / "weather" / row["weather"] if row["weather"] else None
        result = yoyu.evaluate_cooling(example(row["study"], row["changes"]), weather=weather)
        total = float(row["unavailability"])
        assert result.unavailability == pytest.approx(total, rel=0.01), row
        for kind in KINDS:
            assert result.by_kind[kind] == pytest.approx(float(row[kind]), abs=0.01 * total), (row, kind)


def test_the_examples_are_the_reference_studies(shared):
    for name in ("telecom_room", "published"):
        assert example(name) == yoyu.load(shared / "data" / "studies" / f"{name}.yoyu")


def grade_with(air_conditioners, towers):
    study = example("published", f"air_conditioners.count={air_conditioners} towers.count={towers}")
    return yoyu.evaluate_cooling(study).grade or math.inf


@pytest.mark.parametrize(("grade", "air_conditioners", "towers"), [(1, 5, 4), (2, 4, 3), (3, 4, 2)])
def test_table_3_gives_the_smallest_counts_for_each_grade(grade, air_conditioners, towers):
    assert grade_with(air_conditioners, towers) == grade
    assert grade_with(air_conditioners - 1, towers) > grade
    assert grade_with(air_conditioners, towers - 1) > grade


def at_half_margin(count):
    return yoyu.evaluate_cooling(
        example("published", f"air_conditioners.count={count} air_conditioners.margin=0.5")
    )


@pytest.mark.parametrize(
    ("count", "down", "rate_per_h", "mttr_h", "exceedance"),
    [
        (2, 1, 2e-4, 50, 0),
        (2, 2, 1.6e-7, 25, 0.98),
        (3, 1, 3e-4, 50, 0),
        (3, 2, 2.5e-7, 25, 0.90),
        (3, 3, 6.2e-11, 16.7, 0.96),
        (4, 1, 4e-4, 50, 0),
        (4, 3, 8.3e-11, 16.7, 0.92),
        (4, 4, 9.9e-15, 12.5, 0.95),
    ],
)
def test_table_4(count, down, rate_per_h, mttr_h, exceedance):
    patterns = at_half_margin(count).patterns
    (pattern,) = (p for p in patterns if (p.kind, p.failed_air_conditioners) == ("air_conditioners", down))
    assert pattern.exceedance == pytest.approx(exceedance, abs=0.01)
    assert pattern.mttr_h == pytest.approx(mttr_h, abs=0.05)
    # The table prints two digits, and cuts 1.67 to 1.6.
    assert pattern.probability / pattern.mttr_h == pytest.approx(rate_per_h, rel=0.05, abs=0)


def test_two_air_conditioners_cost_less_than_three():
    assert at_half_margin(2).by_kind["air_conditioners"] < at_half_margin(3).by_kind["air_conditioners"]
