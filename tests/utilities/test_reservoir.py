import csv
import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.stats import lognorm, norm

import yoyu
from tests.utilities import oracle
from yoyu.common.numbers import parse_number
from yoyu.common.progress import Progress
from yoyu.utilities.reservoir.evaluation import evaluate
from yoyu.utilities.reservoir.repair_times import AccidentInHours, in_hours, in_logs
from yoyu.utilities.reservoir.scaling import scaled_volumes

EXAMPLE = yoyu.load("example:reservoir")


def with_accident(supply=0.0, log_mean=2.0, log_sd=0.5, **changes):
    accident = {
        "name": "A",
        "weight": 3,
        "supply_m3_h": supply,
        "repair_log_mean": log_mean,
        "repair_log_sd": log_sd,
    }
    own = {f"reservoir.{key.replace('__', '.')}": value for key, value in changes.items()}
    return EXAMPLE.with_changes({"reservoir.accidents": [accident], "reservoir.target": None, **own})


def test_the_expected_values(shared):
    study = yoyu.load(shared / "data/studies/reservoir.yoyu")
    with (shared / "expected/reservoir.csv").open() as file:
        rows = [{key: float(value) for key, value in row.items()} for row in csv.DictReader(file)]
    assert rows
    for row in rows:
        own = study.with_changes({"reservoir.mean_demand_m3_h": row["mean_demand_m3_h"]})
        result = yoyu.evaluate_reservoir(own, capacity_m3=row["capacity_m3"])
        assert result.balancing_reliability == pytest.approx(row["balancing_reliability"], abs=1e-7)
        assert result.emergency_reliability == pytest.approx(row["emergency_reliability"], abs=1e-5)


@pytest.mark.parametrize("capacity_m3", [0, 5000, 30_000])
def test_a_simulation_of_accidents_agrees(capacity_m3):
    reservoir, count, rng = EXAMPLE.reservoir, 400_000, np.random.default_rng(0)
    table = np.array(
        [[a.weight, a.supply_m3_h, a.repair_log_mean, a.repair_log_sd] for a in reservoir.accidents]
    )
    _, supply, mean, sd = table[rng.choice(len(table), count, p=table[:, 0] / table[:, 0].sum())].T
    hours = rng.lognormal(mean, sd)
    demand = rng.normal(1700 * hours, 1700 * hours * 0.4 * np.exp(-0.07 * hours))
    result = yoyu.evaluate_reservoir(EXAMPLE, capacity_m3=capacity_m3)
    assert result.emergency_reliability == pytest.approx(
        np.mean(demand - supply * hours <= capacity_m3), abs=2 / math.sqrt(count)
    )


@settings(max_examples=60)
@given(
    st.floats(0, 1600) | st.floats(1800, 3000),
    st.floats(-2, 7),
    st.floats(0.02, 3),
    st.floats(0.001, 3),
    st.floats(0, 1),
    st.floats(-3, 3),
)
def test_any_accident_matches_an_adaptive_integral(supply, log_mean, log_sd, initial, decay, score):
    capacity_m3 = abs(1700 - supply) * math.exp(log_mean + log_sd * score)
    study = with_accident(supply, log_mean, log_sd, demand_cv__initial=initial, demand_cv__decay_per_h=decay)
    result = yoyu.evaluate_reservoir(study, capacity_m3=capacity_m3)
    assert result.emergency_reliability == pytest.approx(
        oracle.emergency_reliability(study.reservoir, capacity_m3), abs=2e-5
    )
    assert np.diff(result.curves.emergency).min() > -2e-5


def test_closed_forms_without_spread():
    steady = yoyu.evaluate_reservoir(with_accident(700, demand_cv__initial=0), target=0.9)
    assert steady.emergency_reliability == pytest.approx(lognorm.cdf(10, 0.5, scale=math.exp(2)), abs=1e-8)
    assert steady.curves.emergency_need_m3 == pytest.approx(
        1000 * lognorm.ppf(0.9, 0.5, scale=math.exp(2)), rel=1e-6
    )
    assert steady.combined_capacity_m3 - steady.required_capacity_m3 == pytest.approx(
        norm.ppf(0.9, 5576, 1014)
    )
    fixed = yoyu.evaluate_reservoir(with_accident(0, math.log(5), 0, balancing__sd_m3=0), capacity_m3=5576)
    assert fixed.emergency_reliability == pytest.approx(norm.cdf(5576, 8500, 8500 * 0.4 * math.exp(-0.35)))
    assert fixed.balancing_reliability == 1


@pytest.mark.parametrize("target", [0.1, 0.5, 0.77, 0.999])
def test_the_required_capacity_is_the_least_that_meets_the_target(target):
    need = yoyu.evaluate_reservoir(EXAMPLE, target=target).required_capacity_m3
    enough, short = (yoyu.evaluate_reservoir(EXAMPLE, capacity_m3=need * part) for part in (1, 1 - 1e-5))
    assert min(enough.balancing_reliability, enough.emergency_reliability) >= target
    assert min(short.balancing_reliability, short.emergency_reliability) < target


def test_a_target_out_of_reach_has_a_reason():
    result = yoyu.evaluate_reservoir(with_accident(balancing__sd_m3=5576), target=0.9)
    assert result.to_json()["required_capacity_m3"] is None
    assert "R1 stops at 84.1 %" in result.reason
    assert "too long" in yoyu.evaluate_reservoir(with_accident(0, 20, 20), target=0.9).reason


def test_the_papers_plateau_is_found_and_a_single_accident_has_none():
    result = yoyu.evaluate_reservoir(EXAMPLE)
    plateau = result.curves.plateau
    assert plateau.start_m3 < 10 * 1700 < 15 * 1700 < plateau.end_m3 < 20 * 1700 < plateau.rise_end_m3
    assert yoyu.evaluate_reservoir(EXAMPLE, capacity_m3=1e7).curves.plateau == plateau
    assert sum(row[-1] for row in result.accident_table().rows) == pytest.approx(1)
    assert yoyu.evaluate_reservoir(with_accident()).curves.plateau is None


def test_usually_6_hours_and_at_worst_20():
    accident = in_logs(AccidentInHours(name="A", supply_m3_h=0, median_h=6, worst_h=20))
    spread = lognorm(accident.repair_log_sd, scale=math.exp(accident.repair_log_mean))
    assert spread.ppf([0.5, 0.95]) == pytest.approx([6, 20])
    known = EXAMPLE.reservoir.accidents
    assert tuple(in_logs(in_hours(each), known) for each in known) == known


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"capacity_m3": -1}, "reservoir.capacity_m3: must be a number from 0"),
        ({"balancing__mean_m3": -1}, "reservoir.balancing.mean_m3: must be a number from 0"),
        ({"accidents__0__weight": 0}, "weights are all zero"),
        ({"accidents": []}, "at least one accident"),
        ({"target": 95}, "write 0.95"),
    ],
)
def test_bad_input_is_named(changes, message):
    with pytest.raises(yoyu.InputError, match=message):
        yoyu.evaluate_reservoir(with_accident(**changes))


@pytest.mark.parametrize("scale", [1, 1e-3])
def test_the_shown_volumes_add_up_and_none_is_too_small(scale):
    demand = scale * EXAMPLE.reservoir.mean_demand_m3_h
    changes = {**scaled_volumes(EXAMPLE.reservoir, demand), "reservoir.mean_demand_m3_h": demand}
    result = evaluate(EXAMPLE.with_changes(changes).reservoir, Progress())
    table = result.volume_table()
    texts = [table.columns[1].text(row[1]) for row in table.rows]
    _, balancing, emergency, larger, both = map(parse_number, texts)
    assert both == pytest.approx(balancing + emergency)
    assert both >= result.combined_capacity_m3
    assert larger >= result.required_capacity_m3
    assert f"added together are {texts[-1]} m³" in " ".join(result.notes())
