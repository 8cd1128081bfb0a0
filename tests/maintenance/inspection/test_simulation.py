"""The simulated failures against closed forms, the reference figures and a plain simulator."""

import csv
import math
import tracemalloc
from itertools import groupby

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import yoyu
from tests.maintenance.inspection.plain_simulator import simulate
from tests.maintenance.inspection.plants import MIXED, RULES, compare, plant
from yoyu.common.progress import Progress
from yoyu.maintenance.inspection import comparison
from yoyu.maintenance.inspection.comparison import compare_plans

MONTH = 365 / 12
RATE = 1 / 20


def test_the_reference_figures(shared):
    with (shared / "expected/inspection.csv").open() as file:
        rows = list(csv.DictReader(file))
    for (rule, days, delay), alike in groupby(
        rows, lambda row: (row["rule"], row["days"], row["delay_days"])
    ):
        expected = {float(row["per_month"]): float(row["mean_failures"]) for row in alike}
        result = yoyu.compare_inspections(
            shared / "data/sewage_plant.csv", rule=rule, days=days, delay_days=float(delay) if delay else None
        )
        assert {plan.per_month: plan.mean_failures for plan in result.plans} == pytest.approx(
            expected, rel=0.02
        )


def test_in_the_example_once_a_month_is_cheapest():
    result = yoyu.compare_inspections("example:sewage_plant")
    assert [plan.inspection_cost for plan in result.plans] == [3792, 1896, 948]
    assert result.cheapest.per_month == 1
    assert "approximate reading" in result.basis()
    assert any("one failure per unit and year" in warning for warning in result.warnings)


@pytest.mark.parametrize(
    ("rule", "days", "closed_form"),
    [
        ("recurrent", "even", lambda t: 365 / t * (RATE * t - 1 + math.exp(-RATE * t))),
        ("delay_time", "even", lambda t: 365 * RATE * max(0, 1 - 10 / t)),
        ("first_interval", "even", lambda t: 1 - math.exp(-RATE * t)),
        ("first_interval", "random", lambda t: 1 - math.exp(-RATE * t)),
    ],
)
def test_an_exponential_unit_follows_the_closed_forms(rule, days, closed_form):
    result = compare([(1, 1 / RATE)], rule=rule, days=days, delay_days=10, trials=40_000)
    for each in result.frequencies:
        expected = closed_form(MONTH / each.per_month)
        assert each.mean_failures == pytest.approx(expected, abs=5 * math.sqrt(2 * expected / 40_000) + 1e-9)


@pytest.mark.parametrize("days", ["even", "random"])
@pytest.mark.parametrize("rule", RULES)
def test_a_plain_simulator_agrees_in_mean_and_spread(rule, days):
    plans, trials = (2.3, 1, 0.7, 0.25), 1500
    plain = np.array(simulate(MIXED, plans, rule, days, trials, delay=11))
    result = compare(per_month=plans, rule=rule, days=days, delay_days=11, trials=20_000)
    for plan, costs in zip(result.plans, plain, strict=True):
        assert plan.mean_cost == pytest.approx(costs.mean(), abs=4 * costs.std() / math.sqrt(trials))
        assert plan.standard_error * math.sqrt(20_000) == pytest.approx(costs.std(), rel=0.1)
        assert np.mean(costs < plan.cost_p5 - 1e-6) < 0.07 < np.mean(costs <= plan.cost_p5 + 1e-6) + 0.04
        assert np.mean(costs > plan.cost_p95 + 1e-6) < 0.07 < np.mean(costs >= plan.cost_p95 - 1e-6) + 0.04


@pytest.mark.parametrize("rule", ["recurrent", "delay_time"])
def test_the_curve_agrees_with_plans_on_drawn_days(rule):
    plans = (1 / 12, 1 / 3, 1.25, 2.5, 8)
    keys = {"rule": rule, "delay_days": 6, "trials": 20_000}
    curve = {each.per_month: each.mean_cost for each in compare(**keys).frequencies}
    for plan in compare(per_month=plans, **keys).plans:
        assert curve[plan.per_month] == pytest.approx(plan.mean_cost, abs=4 * plan.standard_error)


@pytest.mark.parametrize("rule", RULES)
def test_a_plan_depends_on_the_seed_but_not_on_other_plans_or_the_order_of_units(rule):
    keys = {"rule": rule, "delay_days": 5}
    alone = compare(per_month=[1.5], **keys).plans[0]
    listed = compare(MIXED[::-1], per_month=[4, 0.02, 1.5], **keys).plans[2]
    assert (alone.mean_cost, alone.cost_p5, alone.cost_p95) == (
        listed.mean_cost,
        listed.cost_p5,
        listed.cost_p95,
    )
    assert compare(per_month=[1.5], seed=1, **keys).plans[0].mean_cost != alone.mean_cost


def test_every_plan_meets_the_same_defects():
    result = compare(rule="delay_time", delay_days=0)  # Every defect fails, whatever the plan.
    assert len({plan.mean_failures for plan in result.plans}) == 1
    assert all(plan.extra_cost_standard_error == 0 for plan in result.plans)


def test_like_units_fail_independently():
    one, many = (compare([(1, 30)] * count, per_month=[1]).plans[0] for count in (1, 16))
    assert many.standard_error == pytest.approx(4 * one.standard_error, rel=0.1)


def test_only_a_changed_distribution_is_simulated_again(monkeypatch):
    earlier = compare()
    repriced = plant([(0.5, 60, 1), (1, 45), (2.5, 31, 9)], failure_cost=50, inspection_price=3)
    afresh, simulate_unit, simulated = compare_plans(repriced), comparison.simulate_unit, []
    monkeypatch.setattr(
        comparison, "simulate_unit", lambda *given: simulated.append(given[0]) or simulate_unit(*given)
    )
    assert compare_plans(repriced, earlier=earlier) == afresh
    assert simulated == [repriced.units[2]]
    assert compare_plans(plant(seed=5), earlier=earlier) == compare(seed=5)


@settings(max_examples=60)
@given(
    shape=st.sampled_from([1e-3, 0.15, 1, 40, 1e9]),
    scale=st.sampled_from([1e-300, 1e-9, 0.3, 365, 1e21, 1e300]),
    cost=st.sampled_from([0, 5e-324, 136, 1e12]),
    rule=st.sampled_from(RULES),
    days=st.sampled_from(["even", "random"]),
    delay=st.sampled_from([0, 1e-9, 400]),
    plan=st.floats(0.01, 31),
    trials=st.sampled_from([1, 2, 7]),
)
def test_extreme_units_give_a_finite_result_or_a_refusal(shape, scale, cost, rule, days, delay, plan, trials):
    try:
        result = compare(
            [(shape, scale, cost)], rule=rule, days=days, delay_days=delay, per_month=[plan], trials=trials
        )
    except yoyu.InputError as error:
        assert scale < 1e-3
        assert "scale is in days" in error.problem
    else:
        assert 12 * plan <= result.plans[0].cost_p5 <= result.plans[0].cost_p95 < math.inf
        assert sum(bar.share for bar in result.plans[0].bars) == pytest.approx(1)
        assert all(table.to_csv() for table in result.tables())


def test_a_scale_of_minutes_is_refused_or_simulated_in_little_memory():
    minutes = [(1, 10 / 1440)]
    with pytest.raises(yoyu.InputError, match=r"at most 1,\d+ trials.*“Unit 1”.* about 53,000 defects"):
        compare(minutes, trials=10_000)
    tracemalloc.start()
    result = compare(minutes, trials=40, days="even", per_month=[1])
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert result.plans[0].mean_failures == pytest.approx(365 * 144 - 12, rel=0.005)
    assert peak < 20e6


def test_progress_rises_and_cancel_stops_within_a_unit():
    shares = []
    compare_plans(plant(), Progress(shares.append))
    assert shares == pytest.approx(sorted(shares))
    assert shares[-1] == pytest.approx(1)
    shares.clear()
    with pytest.raises(yoyu.Cancelled):
        compare_plans(plant([(1, 0.1)]), Progress(shares.append, lambda: len(shares) > 2))
    assert shares[-1] < 0.1
