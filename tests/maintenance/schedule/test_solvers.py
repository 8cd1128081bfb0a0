import csv
import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import yoyu
from tests.maintenance.schedule import cases
from yoyu.common.progress import UNWATCHED, Progress
from yoyu.maintenance.schedule.checking import Work, check_plan
from yoyu.maintenance.schedule.obstacles import plain_obstacle
from yoyu.maintenance.schedule.planning import plan_schedule
from yoyu.maintenance.schedule.search import integer_process, integer_program, strategy
from yoyu.maintenance.schedule.search.clock import Clock
from yoyu.maintenance.schedule.search.dynamic import sweep
from yoyu.maintenance.schedule.search.greedy import offer_greedy_plans
from yoyu.maintenance.schedule.search.integer_process import IntegerSolver
from yoyu.maintenance.schedule.search.prices import first_prices, refined
from yoyu.maintenance.schedule.search.problem import problem_of
from yoyu.maintenance.schedule.search.standing import Standing

PATIENT = Clock.start(1e6, UNWATCHED)


def unstarted(schedule):
    """A search with no plan in hand, unless the schedule never reaches a solver."""
    problem = problem_of(schedule)
    if plain_obstacle(schedule, problem):
        assert cases.brute_force(schedule) == math.inf
        return None
    return Standing(problem) if problem.parts() else None


def by_integer_program(standing):
    def tell(done, bound):
        standing.offer(done)
        standing.prove(bound)

    integer_program.solve(standing.problem, standing.done, 60, tell)


def test_published_optima(shared):
    study = yoyu.load(shared / "data/studies/valve.yoyu")
    for row in csv.DictReader((shared / "expected/schedule.csv").read_text().splitlines()):
        costs = dict(pair.split("=") for pair in row["activity_costs"].split(";") if pair)
        changes = {
            "schedule.periods": int(row["periods"]),
            "schedule.limit": float(row["limit"]),
            "schedule.activity_costs": {activity: float(cost) for activity, cost in costs.items()},
        }
        result = yoyu.plan_schedule(changed := study.with_changes(changes))
        assert result.cost == result.lower_bound == float(row["minimum_cost"]), row
        assert result.proven_optimal
        assert cases.is_valid(changed.schedule, result.plan)


@settings(max_examples=100)
@given(cases.small_schedules())
def test_the_whole_search_agrees_with_brute_force(schedule):
    result, least = plan_schedule(schedule), cases.brute_force(schedule)
    assert result.lower_bound == pytest.approx(least)
    assert (result.proven_impossible, result.proven_optimal) == (least == math.inf, least < math.inf)
    if result.proven_optimal:
        assert result.cost == pytest.approx(least)
        assert cases.is_valid(schedule, result.plan)


@settings(max_examples=100)
@given(cases.small_schedules(), st.booleans())
def test_each_solver_alone_agrees_with_brute_force(schedule, warm):
    if (dynamic := unstarted(schedule)) is None:
        return
    integer, least = Standing(dynamic.problem), cases.brute_force(schedule)
    if warm:
        offer_greedy_plans(integer, PATIENT)
    sweep(dynamic, first_prices(Standing(dynamic.problem), PATIENT), 10_000, PATIENT)
    by_integer_program(integer)
    assert [dynamic.cost, dynamic.bound, integer.cost, integer.bound] == pytest.approx([least] * 4)


@settings(max_examples=40)
@given(cases.small_schedules())
def test_bounds_are_true_however_narrow_the_sweep(schedule):
    if (standing := unstarted(schedule)) is None:
        return
    sweep(standing, refined(first_prices(standing, PATIENT), standing, PATIENT), 1, PATIENT)
    assert standing.bound - 1e-9 <= cases.brute_force(schedule) <= standing.cost + 1e-9


@settings(max_examples=30)
@given(cases.small_schedules())
def test_fixed_intervals_agree_with_brute_force(schedule):
    if fixed := plan_schedule(schedule).fixed:
        assert fixed.is_proven
        assert fixed.cost == pytest.approx(cases.brute_force_intervals(schedule))


@settings(max_examples=60)
@given(cases.small_schedules(), st.randoms(use_true_random=False))
def test_the_checker_agrees_with_exact_arithmetic(schedule, draw):
    every = [Work(period, *task) for period in range(1, schedule.periods + 1) for task in schedule.tasks()]
    plan = [work for work in every if draw.random() < 0.4]
    assert check_plan(schedule, plan).holds == cases.is_valid(schedule, plan)


@pytest.mark.parametrize(("shortfall", "cost"), [(0, 2), (1e-10, 3), (1e-7, 3)])
def test_a_limit_met_exactly_holds_and_one_missed_by_a_hair_does_not(shortfall, cost):
    causes = [cases.cause("Overhaul", 1e-7), cases.cause("Replace", 2e-7)]
    schedule = cases.schedule_of(6, 9e-4 * (1 - shortfall), causes)
    integer = Standing(problem_of(schedule))
    by_integer_program(integer)
    assert (
        cases.brute_force(schedule) == plan_schedule(schedule).cost == integer.cost == integer.bound == cost
    )


def test_independent_functions_and_twins_are_proven_at_once():
    causes = [
        dict(each, component=name, function=name) for name in "ABC" for each in cases.valve().schedule.causes
    ]
    apart = cases.valve(causes=causes, functions=[{"name": name, "limit": 1e-3} for name in "ABC"])
    result = yoyu.plan_schedule(apart)
    assert (result.cost, result.proven_optimal) == (33, True)
    twins = cases.schedule_of(30, 66e-4, [cases.cause("Oil", 1e-7, str(number)) for number in range(12)])
    assert plan_schedule(twins).proven_optimal


def test_a_large_case_beats_the_greedy_plan_and_claims_no_proof():
    schedule, interim = cases.plant(time_limit_s=0.5), []
    result = plan_schedule(schedule, meanwhile=interim.append)
    assert cases.is_valid(schedule, result.plan) and cases.is_valid(schedule, interim[0].plan)
    assert (
        0.8 * result.cost
        < result.lower_bound
        < result.cost
        <= interim[0].cost
        <= cases.greedy_count(schedule)
    )
    assert not result.proven_optimal
    assert "optimal" not in result.sentence() and "best fixed intervals found" in result.sentence()


def test_the_longest_plan_is_made_with_no_time_to_search():
    schedule = cases.plant(causes=3, periods=10_000, mean_age=1500, time_limit_s=1e-6)
    result = plan_schedule(schedule)
    assert result.best.holds and 0 < result.lower_bound <= result.cost


def test_the_integer_solver_proves_what_a_narrow_sweep_cannot(monkeypatch, capfd):
    monkeypatch.setattr(strategy, "sweep", lambda *arguments: None)
    schedule = cases.plant(causes=4, periods=9, mean_age=2.3)
    result = plan_schedule(schedule)
    assert (result.cost, result.proven_optimal, result.warnings) == (cases.brute_force(schedule), True, ())
    assert capfd.readouterr() == ("", "")

    monkeypatch.setattr(integer_process, "_MODULE", "yoyu.no_such_module")
    result = plan_schedule(schedule)
    assert result.best.holds and not result.proven_optimal and "broke down" in result.warnings[0]


def test_cancel_ends_the_integer_solver(monkeypatch):
    solvers = []

    def started(*arguments):
        solvers.append(IntegerSolver(*arguments))
        return solvers[-1]

    monkeypatch.setattr(strategy, "IntegerSolver", started)
    monkeypatch.setattr(strategy, "_ALONE_S", 0)
    with pytest.raises(yoyu.Cancelled):
        plan_schedule(cases.plant(causes=20, time_limit_s=600), Progress(cancelled=lambda: bool(solvers)))
    assert solvers[0].process.returncode


def test_a_plan_that_breaks_a_limit_is_never_taken():
    problem = problem_of(cases.valve().schedule)
    for standing, done in [
        (Standing(problem), problem.idle()),
        (Standing(replace(problem, cap=1)), np.tile(problem.is_open, (problem.tasks, 1))),
    ]:
        standing.offer(done)
        assert standing.done is None
