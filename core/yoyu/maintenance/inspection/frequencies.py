"""Mean cost against frequency, for the plant and for each unit."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from yoyu.common.arrays import Floats


@dataclass(frozen=True)
class Frequency:
    """The plant's year with every unit inspected this often."""

    per_month: float
    inspection_cost: float
    mean_failures: float
    mean_cost: float


@dataclass(frozen=True)
class UnitAdvice:
    """One unit's year at its own cheapest frequency."""

    name: str
    failure_cost: float
    best_per_month: float
    mean_failures: float
    mean_cost: float
    saving: float  # Against the cheapest of the plans.
    at_edge: bool  # No rarer frequency was tried, or no more frequent one.


@dataclass(frozen=True, eq=False)
class Sweep:
    """Every unit at every frequency."""

    per_month: Floats
    failures: Floats  # A year, by unit and frequency.
    failure_costs: Floats  # By unit.
    inspection_price: float

    def curve(self) -> tuple[Frequency, ...]:
        """From the rarest frequency up."""
        inspecting = len(self.failures) * self._inspection_costs()
        columns = self.per_month, inspecting, self.failures.sum(axis=0), self._costs().sum(axis=0)
        return tuple(Frequency(*row) for row in sorted(np.transpose(columns).tolist()))

    def advice(self, names: Sequence[str], against_per_month: float) -> tuple[UnitAdvice, ...]:
        costs = self._costs()
        against = self.per_month.tolist().index(against_per_month)
        edges = self.per_month.argmin(), self.per_month.argmax()
        return tuple(
            UnitAdvice(
                name=names[unit],
                failure_cost=float(self.failure_costs[unit]),
                best_per_month=float(self.per_month[best]),
                mean_failures=float(self.failures[unit, best]),
                mean_cost=float(costs[unit, best]),
                saving=float(costs[unit, against] - costs[unit, best]),
                at_edge=best in edges,
            )
            for unit, best in enumerate(costs.argmin(axis=1))
        )

    def _inspection_costs(self) -> Floats:
        return 12 * self.per_month * self.inspection_price

    def _costs(self) -> Floats:
        return self._inspection_costs() + self.failure_costs[:, None] * self.failures
