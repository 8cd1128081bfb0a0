"""A schedule as arrays. A plan is a table of booleans [task, period], here called `done`."""

import math
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from yoyu.common.arrays import Bools, Floats, Ints

if TYPE_CHECKING:  # The integer solver's process starts sooner without the inputs.
    from yoyu.maintenance.schedule.inputs import Schedule

# The greatest load, which is unreliability over its limit. It allows for half the rounding that the checker
# does, so that no order of summing can make the checker refuse a plan of the search.
FULL = 1 + 1e-12


@dataclass(frozen=True, eq=False)
class Problem:
    weights: Floats  # The load of each period of age [function, task].
    costs: Floats
    is_open: Bools  # Whether work is allowed in a period, and could be of use.
    cap: int | None

    @property
    def periods(self) -> int:
        return len(self.is_open)

    @property
    def tasks(self) -> int:
        return len(self.costs)

    @cached_property
    def latest_open(self) -> Ints:
        """For each period, the last open one before it, or -1."""
        return np.arange(self.periods) - ages_under(self.is_open)

    @cached_property
    def oldest(self) -> Ints:
        """No task can grow older than this, even while all the others are new."""
        spare = FULL - self.weights.sum(axis=1, keepdims=True)
        more = periods_within(spare + 1e-14, self.weights, self.periods - 1)
        return np.asarray(1 + more.min(axis=0), np.intp)

    @cached_property
    def cost_step(self) -> float:
        """Every plan's cost is a multiple of this."""
        costs = [Fraction(repr(cost)) for cost in set(self.costs.tolist())]
        scale = math.lcm(*(cost.denominator for cost in costs))
        return math.gcd(*(int(cost * scale) for cost in costs)) / scale or 1.0

    def idle(self) -> Bools:
        return np.zeros((self.tasks, self.periods), bool)

    def cost(self, done: Bools) -> float:
        return float(self.costs @ done.sum(axis=1))

    def loads(self, done: Bools) -> Floats:
        return self.weights @ ages_under(done)

    def allows(self, done: Bools) -> bool:
        return bool((done.sum(axis=0) <= self.slots()).all() and (self.loads(done) <= FULL).all())

    def slots(self) -> Ints:
        """How many tasks each period can take."""
        return self.is_open * (self.cap or self.tasks)

    def only(self, tasks: Ints) -> "Problem":
        weights = self.weights[:, tasks]
        cap = self.cap if self.cap and self.cap < len(tasks) else None
        return replace(self, weights=weights[weights.any(axis=1)], costs=self.costs[tasks], cap=cap)

    def parts(self) -> list[Ints]:
        """The groups of tasks that only the cap links, smallest first, less those that need no work."""
        group = np.full(self.tasks, -1)
        for function in np.flatnonzero(self.weights.sum(axis=1) * self.periods > FULL):
            members = self.weights[function] > 0
            group[members | np.isin(group, group[members & (group >= 0)])] = function
        return sorted((np.flatnonzero(group == each) for each in set(group.tolist()) - {-1}), key=len)


def problem_of(schedule: "Schedule") -> Problem:
    limits, tasks = schedule.limits(), schedule.tasks()
    rows = {function: row for row, function in enumerate(limits)}
    columns = {task: column for column, task in enumerate(tasks)}
    weights = np.zeros((len(rows), len(columns)))
    for cause in schedule.causes:
        load = cause.failure_rate_per_h * schedule.period_h / limits[cause.function]
        weights[rows[cause.function], columns[cause.task]] += min(load, 1e290)  # Sums must stay finite.
    # Work in the last period would take effect too late.
    is_open = ~np.isin(np.arange(1, schedule.periods + 1), [*schedule.blocked_periods, schedule.periods])
    costs = np.array([schedule.cost_of(activity) for _, activity in tasks], float)
    cap = schedule.max_activities_per_period
    return Problem(weights, costs, is_open, cap if cap and cap < len(tasks) else None)


def ages_under(done: Bools) -> Ints:
    """The age in each period, along the last axis."""
    periods = np.arange(done.shape[-1])
    renewed = np.full(done.shape, -1)
    renewed[..., 1:] = np.maximum.accumulate(np.where(done, periods, -1), axis=-1)[..., :-1]
    return np.asarray(periods - renewed)


def periods_within(spare: Floats, weights: Floats, most: int) -> Floats:
    """How many whole periods of age fit into a `spare` load."""
    fits_all = weights * most <= spare
    return np.where(fits_all | (weights == 0), most, spare // np.where(fits_all | (weights == 0), 1, weights))
