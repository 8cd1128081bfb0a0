"""Why no plan exists."""

import numpy as np

from yoyu.common.i18n import listed, tr, tr_count
from yoyu.common.numbers import shorten
from yoyu.maintenance.schedule.inputs import Schedule
from yoyu.maintenance.schedule.periods import name_periods
from yoyu.maintenance.schedule.search.problem import FULL, Problem
from yoyu.maintenance.schedule.wording import beside_limit, name_function, name_limit

_FUNCTIONS_NAMED = 4


def plain_obstacle(schedule: Schedule, problem: Problem) -> str | None:
    """A period in which even the best case breaks a limit. With none, and no cap, a plan exists."""
    limits = list(schedule.limits().items())
    youngest = np.arange(problem.periods) - problem.latest_open
    for (function, limit), load in zip(limits, problem.weights.sum(axis=1), strict=True):
        if load * youngest.max() <= FULL:
            continue
        period = int(np.argmax(load * youngest > FULL))
        words = {
            "limit": name_limit(function, limit),
            "period": period + 1,
            "least": beside_limit(load * youngest[period] * limit, limit),
        }
        if period == 0:
            return tr(
                "No plan can meet {limit}: in period 1, with everything new, the unreliability is {least}.",
                **words,
            )
        return tr(
            "No plan can meet {limit} in period {period}: with no work allowed in {blocked}, "
            "the unreliability reaches at least {least}.",
            blocked=name_periods(_blocked_run(schedule, period)),
            **words,
        )
    if problem.cap is None:
        return None
    for (function, limit), weights in zip(limits, problem.weights, strict=True):
        if (crowded := _crowded_period(problem, weights.tolist(), problem.cap)) is not None:
            period, least = crowded
            return tr(
                "No plan can meet {limit} in period {period}: with {cap}, "
                "the unreliability reaches at least {least}.",
                limit=name_limit(function, limit),
                period=period + 1,
                cap=_name_cap(schedule, period),
                least=beside_limit(least * limit, limit),
            )
    return None


def cap_obstacle(schedule: Schedule, period: int | None) -> str:
    """For a search that has proven the cap too low. No plan holds up to `period`, where that is known."""
    return tr(
        "No plan can meet {limits} up to period {period} with {cap}. A higher cap would allow one.",
        limits=_name_limits(schedule),
        period=schedule.periods if period is None else period + 1,
        cap=_name_cap(schedule, schedule.periods if period is None else period),
    )


def none_found(schedule: Schedule) -> str:
    return tr(
        "No plan that meets {limits} with {cap} was found in time, but one may exist. "
        "Raise the time limit or the cap.",
        limits=_name_limits(schedule),
        cap=_name_cap(schedule, schedule.periods),
    )


def _crowded_period(problem: Problem, weights: list[float], cap: int) -> tuple[int, float] | None:
    """At best, the heaviest tasks were done in the latest open period, and the next in the one before."""
    heaviest = sorted(filter(None, weights), reverse=True)
    periods = np.arange(problem.periods)
    renewed, least = problem.latest_open, np.zeros(problem.periods)
    for first in range(0, len(heaviest), cap):
        least += sum(heaviest[first : first + cap]) * (periods - renewed)
        renewed = problem.latest_open[renewed.clip(0)]
    period = int(np.argmax(least > FULL))
    return (period, float(least[period])) if least[period] > FULL else None


def _blocked_run(schedule: Schedule, member: int) -> range:
    blocked, first, last = set(schedule.blocked_periods), member, member
    while first - 1 in blocked:
        first -= 1
    while last + 1 in blocked and last < schedule.periods:
        last += 1
    return range(first, last + 1)


def _name_limits(schedule: Schedule) -> str:
    limits = schedule.limits()
    if len(limits) == 1:
        return name_limit(*limits.popitem())
    names = [tr("“{name}”", name=shorten(name_function(name))) for name in list(limits)[:_FUNCTIONS_NAMED]]
    return tr("the limits for {names} together", names=listed(names + ["…"] * (len(limits) > len(names))))


def _name_cap(schedule: Schedule, last_period: int) -> str:
    count = schedule.max_activities_per_period or 0
    cap = tr_count("a cap of {count} activity a period", "a cap of {count} activities a period", count)
    if blocked := [period for period in schedule.blocked_periods if period <= last_period]:
        return tr("{cap} and no work in {blocked}", cap=cap, blocked=name_periods(blocked))
    return cap
