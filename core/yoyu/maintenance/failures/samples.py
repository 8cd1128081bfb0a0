"""Right-censored times of many groups in flat arrays, so that thousands of groups are fitted at once."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from yoyu.common.arrays import Bools, Floats, Ints


@dataclass(frozen=True, eq=False)
class Samples:
    """Rows are ordered by group, then by time, with failures before censorings. A group may be empty."""

    size: int  # The number of groups.
    group: Ints
    time: Floats
    failed: Bools
    count: Floats

    @classmethod
    def of(cls, size: int, group: Ints, time: Floats, failed: Bools, count: Floats) -> "Samples":
        """A censoring at time 0 says nothing, and neither does a count of 0."""
        order = np.lexsort((~failed, time, group))
        order = order[(time[order] > 0) & (count[order] > 0)]
        return cls(size, group[order], time[order], failed[order], count[order])

    def only(self, wanted: Bools) -> "Samples":
        """The wanted groups, numbered afresh."""
        rows, number = wanted[self.group], np.cumsum(wanted) - 1
        return Samples(
            int(wanted.sum()), number[self.group[rows]], self.time[rows], self.failed[rows], self.count[rows]
        )

    def one(self, group: int) -> "Samples":
        return self.only(np.arange(self.size) == group)

    def total(self, values: Floats) -> Floats:
        """Each group's sum of a value per row."""
        return np.bincount(self.group, values, self.size).astype(float)

    def greatest(self, values: Floats) -> Floats:
        greatest = np.full(self.size, -np.inf)
        np.maximum.at(greatest, self.group, values)
        return greatest

    @cached_property
    def failures(self) -> Floats:
        return self.total(self.count * self.failed)

    @cached_property
    def censored(self) -> Floats:
        return self.total(self.count) - self.failures

    @cached_property
    def log_time(self) -> Floats:
        return np.log(self.time)

    @cached_property
    def log_latest(self) -> Floats:
        return self.greatest(self.log_time)

    @cached_property
    def log_first_failure(self) -> Floats:
        return -self.greatest(np.where(self.failed, -self.log_time, -np.inf))

    @cached_property
    def log_last_failure(self) -> Floats:
        return self.greatest(np.where(self.failed, self.log_time, -np.inf))
