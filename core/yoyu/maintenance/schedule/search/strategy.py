"""Which method runs when: greedy plans, then dynamic programming, then the integer solver beside it."""

import time
from dataclasses import replace
from functools import partial

import numpy as np

from yoyu.common.arrays import Bools, Ints
from yoyu.common.errors import Cancelled
from yoyu.maintenance.schedule.search.clock import Clock
from yoyu.maintenance.schedule.search.dynamic import sweep, widest
from yoyu.maintenance.schedule.search.greedy import offer_greedy_plans, thinned
from yoyu.maintenance.schedule.search.integer_process import IntegerSolver, suits_integer_solver
from yoyu.maintenance.schedule.search.prices import Prices, first_prices, inflated, refined
from yoyu.maintenance.schedule.search.standing import Standing

_FIRST_WIDTH, _WIDENING = 48, 6
_CHEAP_CELLS = 1200  # A sweep of so many ages a period takes hardly longer than a narrower one.
_ALONE_S = 1.5  # For dynamic programming, before the integer solver joins it.
_WORTH_STARTING_S = 1.0
_INFLATIONS = (8, 2.5, 1.6, 1.25, 1.12, 1.05)
_POLL_S = 0.02


def search(standing: Standing, clock: Clock) -> bool:
    """Improve `standing` until it is settled or time is up. Returns whether the integer solver broke down."""
    problem = standing.problem
    parts = problem.parts()
    if not parts:
        standing.offer(problem.idle())
        standing.prove(standing.cost)
        return False
    offer_greedy_plans(standing, clock)
    if problem.cap is None:
        return _search_parts(standing, parts, clock, is_final=True)
    # The optimum without the cap is easier to find, bounds the cost, and often keeps the cap anyway.
    _search_parts(standing, parts, clock.share(0.25, _ALONE_S), is_final=False)
    if standing.is_settled:
        return False
    tasks = np.concatenate(parts)
    joint = _part_of(standing, tasks)
    joint.prove(standing.bound)
    try:
        has_failed = _search_one(joint, clock, is_final=True)
    finally:  # What was proven outlasts a Cancel.
        standing.prove(joint.bound)
    standing.dead_end = joint.dead_end
    return has_failed


def _search_parts(standing: Standing, parts: list[Ints], clock: Clock, *, is_final: bool) -> bool:
    """Search each part by itself, ignoring the cap."""
    whole = standing
    if standing.problem.cap is not None:
        whole = Standing(replace(standing.problem, cap=None), standing.offer)
        whole.offer(standing.done)
        offer_greedy_plans(whole, clock)
    bound, has_failed = 0.0, False
    for index, tasks in enumerate(parts):
        part = _part_of(whole, tasks)
        own_clock = clock.share(1 / (len(parts) - index))
        try:
            if len(parts) > 1:
                offer_greedy_plans(part, own_clock)
            has_failed |= _search_one(part, own_clock, is_final=is_final)
        except Cancelled:
            standing.prove(bound + part.bound)
            raise
        bound += part.bound
    standing.prove(bound)
    return has_failed


def _part_of(whole: Standing, tasks: Ints) -> Standing:
    """A search of some tasks, which starts from the plan of the `whole` and passes better ones back."""
    part = Standing(whole.problem.only(tasks), partial(_pass_back, whole, tasks))
    part.offer(None if whole.done is None else whole.done[tasks])
    return part


def _pass_back(whole: Standing, tasks: Ints, done: Bools) -> None:
    merged = whole.problem.idle() if whole.done is None else whole.done.copy()
    merged[tasks] = done
    whole.offer(merged)


def _search_one(standing: Standing, clock: Clock, *, is_final: bool) -> bool:
    _thin(standing, clock.share(0.3))
    prices, has_failed = first_prices(standing, clock), False
    if not standing.is_settled:
        width = max(_FIRST_WIDTH, _CHEAP_CELLS // standing.problem.tasks)
        sweep(standing, prices, min(width, widest(standing.problem)), clock.share(0.5))
    prices = refined(prices, standing, clock.share(0.3))
    if standing.problem.cap is not None:
        _sweep_warily(standing, prices, clock.share(0.5))
    if not (is_final and suits_integer_solver(standing.problem)):
        _widen(standing, prices, _FIRST_WIDTH, clock)
    else:
        width = _widen(standing, prices, _FIRST_WIDTH, clock.share(0.25, _ALONE_S))
        if clock.left_s < _WORTH_STARTING_S:
            _widen(standing, prices, width, clock)
        elif not standing.is_settled:
            has_failed = _race(standing, prices, width, clock)
    _thin(standing, clock)
    return has_failed


def _sweep_warily(standing: Standing, prices: Prices, clock: Clock) -> None:
    """Under a cap, the thriftiest states often run into a dead end, and a narrow sweep has no others."""
    factors = list(_INFLATIONS)
    for widening in range(3):
        width = min(_FIRST_WIDTH * _WIDENING**widening, widest(standing.problem))
        for factor in factors:
            if standing.is_settled or clock.is_up():
                return
            cost = standing.cost
            sweep(standing, inflated(standing.problem, prices, factor), width, clock)
            if standing.cost < cost:  # A wider sweep need be no more wary than this.
                factors = [each for each in _INFLATIONS if each <= factor]


def _race(standing: Standing, prices: Prices, width: int, clock: Clock) -> bool:
    with IntegerSolver(standing, clock.left_s) as solver:
        clock = replace(clock, is_moot=solver.collect)
        _widen(standing, prices, width, clock)
        while not clock.is_up() and not solver.wait(_POLL_S):
            pass
        solver.collect()
        return solver.has_failed


def _widen(standing: Standing, prices: Prices, width: int, clock: Clock) -> int:
    """Sweep ever wider while there is time to finish. Returns the width to go on with."""
    most = widest(standing.problem)
    while not standing.is_settled and not clock.is_up():
        width, started_s = min(width, most), time.monotonic()
        sweep(standing, prices, width, clock)
        if width == most or clock.is_up():
            break
        growth = min(_WIDENING, 0.8 * clock.left_s / max(time.monotonic() - started_s, 1e-6))
        if growth < 1.2:
            return width * _WIDENING
        width = int(width * growth)
    return width


def _thin(standing: Standing, clock: Clock) -> None:
    """Also rids an optimal plan of needless work that costs nothing."""
    if standing.done is not None:
        standing.offer(thinned(standing.problem, standing.done, clock))
