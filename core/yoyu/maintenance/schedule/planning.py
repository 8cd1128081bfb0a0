"""From a schedule's inputs to its checked result."""

import math
import time
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from yoyu.common.arrays import Bools
from yoyu.common.errors import Cancelled, InputError
from yoyu.common.i18n import tr
from yoyu.common.progress import UNWATCHED, Progress
from yoyu.maintenance.schedule.checking import CheckedPlan, Work, check_plan, own_activities
from yoyu.maintenance.schedule.inputs import MAX_ACTIVITIES, Schedule
from yoyu.maintenance.schedule.obstacles import cap_obstacle, none_found, plain_obstacle
from yoyu.maintenance.schedule.result import FixedIntervals, ScheduleResult
from yoyu.maintenance.schedule.search.clock import Clock
from yoyu.maintenance.schedule.search.intervals import best_intervals, plan_of
from yoyu.maintenance.schedule.search.problem import problem_of
from yoyu.maintenance.schedule.search.standing import Standing
from yoyu.maintenance.schedule.search.strategy import search

MAX_CELLS = 2_000_000  # Causes times periods.
_INTERVALS_SHARE, _INTERVALS_MOST_S = 0.08, 1.0
_BETWEEN_INTERIMS_S = 0.3


def plan_schedule(
    schedule: Schedule,
    progress: Progress = UNWATCHED,
    meanwhile: Callable[[ScheduleResult], None] | None = None,
    on_cancel: Callable[[ScheduleResult], None] | None = None,
) -> ScheduleResult:
    """`meanwhile` gets the first plan at once, and better ones as they are found.

    `on_cancel` gets the best plan so far, if there is one, before `Cancelled` is raised.
    """
    clock = Clock.start(schedule.time_limit_s, progress)
    if len(schedule.causes) * schedule.periods > MAX_CELLS:
        problem = tr(
            "{causes:,} causes over {periods:,} periods are too many: their product may be at most "
            "{limit:,}; use longer periods, or split the study",
            causes=len(schedule.causes),
            periods=schedule.periods,
            limit=MAX_CELLS,
        )
        raise InputError(problem, place="schedule.periods")
    planner, own = _Planner(schedule, meanwhile), own_activities(schedule)
    try:
        result = planner.run(clock)
    except Cancelled:
        if on_cancel is not None and planner.standing.done is not None:
            on_cancel(planner.with_plan(ScheduleResult(schedule), planner.standing.done))
        raise
    checked = None if own is None else check_plan(schedule, own)
    return replace(result, own_plan=checked, compute_s=time.monotonic() - clock.started_s)


class _Planner:
    def __init__(self, schedule: Schedule, meanwhile: Callable[[ScheduleResult], None] | None) -> None:
        self.schedule, self.meanwhile = schedule, meanwhile
        self.problem = problem_of(schedule)
        self.standing = Standing(self.problem, self._show)
        self.shown_at_s = -math.inf

    def run(self, clock: Clock) -> ScheduleResult:
        schedule, standing = self.schedule, self.standing
        if reason := plain_obstacle(schedule, self.problem):
            return ScheduleResult(schedule, reason=reason, lower_bound=math.inf)
        reserved_s = min(_INTERVALS_SHARE * clock.left_s, _INTERVALS_MOST_S)
        solver_failed = search(standing, clock.share(1, clock.left_s - reserved_s))
        if standing.bound == math.inf:
            return ScheduleResult(
                schedule, reason=cap_obstacle(schedule, standing.dead_end), lower_bound=math.inf
            )
        fixed = self._fixed_intervals(standing, clock.share(1, _INTERVALS_MOST_S))
        result = ScheduleResult(
            schedule, lower_bound=standing.bound, fixed=fixed, solver_failed=solver_failed
        )
        if standing.done is None:
            return replace(result, reason=none_found(schedule))
        return self.with_plan(result, standing.done)

    def with_plan(self, result: ScheduleResult, done: Bools) -> ScheduleResult:
        best, standing = self._checked(done), self.standing
        bound = best.cost if standing.is_settled else standing.bound
        return replace(result, best=best, lower_bound=bound, proven_optimal=standing.is_settled)

    def _fixed_intervals(self, standing: Standing, clock: Clock) -> FixedIntervals:
        found = best_intervals(self.problem, clock)
        if found.lengths is None:
            return FixedIntervals(None, found.is_proven)
        done = plan_of(self.problem, found.lengths)
        standing.offer(done)
        times = done.sum(axis=1).tolist()
        rows = zip(self.schedule.tasks(), found.lengths.tolist(), times, strict=True)
        intervals = tuple((*task, length if count else None, count) for task, length, count in rows)
        cost = math.fsum(self.problem.costs * times)
        return FixedIntervals(cost, found.is_proven or cost <= standing.bound, intervals)

    def _show(self, done: Bools) -> None:
        if done.sum() > MAX_ACTIVITIES:
            problem = tr(
                "the plan would have more than the limit of {limit:,} activities; shorten or split the study",
                limit=MAX_ACTIVITIES,
            )
            raise InputError(problem, place="schedule.periods")
        if self.meanwhile is not None and time.monotonic() - self.shown_at_s > _BETWEEN_INTERIMS_S:
            self.meanwhile(ScheduleResult(self.schedule, self._checked(done), is_interim=True))
            self.shown_at_s = time.monotonic()

    def _checked(self, done: Bools) -> CheckedPlan:
        tasks = self.schedule.tasks()
        plan = (Work(period + 1, *tasks[task]) for task, period in np.argwhere(done).tolist())
        checked = check_plan(self.schedule, plan)
        if not checked.holds:
            raise AssertionError(f"the search returned a plan that {checked.breaches()[0]}")
        return checked
