"""Where a search stands: its cheapest plan so far, and what it has proven."""

import math
from collections.abc import Callable

from yoyu.common.arrays import Bools
from yoyu.maintenance.schedule.search.problem import Problem

_ROUNDING = 1e-11  # Of a sum of costs, relatively.


class Standing:
    def __init__(self, problem: Problem, on_better: Callable[[Bools], None] = lambda done: None) -> None:
        self.problem = problem
        self.done: Bools | None = None
        self.cost = math.inf
        self.bound = 0.0  # No plan costs less. It is infinite once none can exist.
        self.dead_end: int | None = None  # A period that no plan can reach within the limits.
        self._on_better = on_better

    @property
    def ceiling(self) -> float:
        """Any cheaper plan costs at most this."""
        if self.done is None:
            return math.inf
        return min(self.cost * (1 + _ROUNDING) - self.problem.cost_step / 1.001, self.cost * (1 - _ROUNDING))

    @property
    def is_settled(self) -> bool:
        return self.bound >= self.cost

    def offer(self, done: Bools | None) -> None:
        """Keep a plan if it holds and is cheaper, or as cheap with less work."""
        if done is None:
            return
        cost = self.problem.cost(done)
        is_better = self.done is None or (cost, done.sum()) < (self.cost, self.done.sum())
        if is_better and self.problem.allows(done):
            self.done, self.cost = done, cost
            self.prove(self.bound)
            self._on_better(done)

    def prove(self, bound: float) -> None:
        """Take note that no plan cheaper than the one in hand costs less than `bound`."""
        step = self.problem.cost_step
        if bound > self.ceiling or bound == math.inf:
            self.bound = self.cost
        elif bound > self.bound:
            rounded_up = bound if bound > 1e9 * step else step * math.ceil(bound / step * (1 - 1e-10) - 1e-6)
            self.bound = min(max(self.bound, rounded_up), self.cost)
