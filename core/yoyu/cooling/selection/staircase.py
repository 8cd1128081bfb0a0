"""The cheapest passing cell of many tables at once, where more of either margin never hurts.

A cell that fails rules out all below and to the left of it, and one that passes rules out all that cost as
much. Each round bisects a few of the rows that still have cells left, in all tables together.
"""

import math
from collections.abc import Callable, Sequence

import numpy as np

from yoyu.common.arrays import Bools, Ints
from yoyu.common.progress import Progress
from yoyu.cooling.design import Design, Designs
from yoyu.cooling.selection.options import Options

Space = tuple[Options, Options]  # Air conditioners across, towers up.
Passes = Callable[[Designs, Progress], Bools]
_ROWS_PER_ROUND = 3


class _Table:
    def __init__(self, space: Space) -> None:
        self._across, self._up = space
        # Of equal costs the smaller margins win, even where capacity is free.
        slight = 1e-11 * (1 + self._across.costs.max(initial=0) + self._up.costs.max(initial=0))
        self._across_costs, self._up_costs = (
            each.costs + slight * np.arange(len(each.costs)) for each in space
        )
        self._first = np.zeros(len(self._up_costs), dtype=np.intp)  # Per row, the first not known to fail.
        self._best_cost = math.inf
        self._slight = slight
        self.best: Design | None = None

    def probes(self) -> tuple[Ints, Ints]:
        """The cells to try next, as columns and rows."""
        end = np.searchsorted(self._across_costs, self._best_cost - self._up_costs - self._slight / 2)
        rows = np.flatnonzero(self._first < end)
        if not len(rows):
            return rows, rows
        if self.best is None:  # If the largest units fail, all do.
            return end[rows[-1:]] - 1, rows[-1:]
        rows = np.unique(rows[np.linspace(len(rows) - 1, 0, _ROWS_PER_ROUND).astype(int)])
        return (self._first[rows] + end[rows]) // 2, rows

    def designs(self, columns: Ints, rows: Ints) -> list[Design]:
        margins = zip(self._across.margins[columns].tolist(), self._up.margins[rows].tolist(), strict=True)
        return [Design(self._across.count, across, self._up.count, up) for across, up in margins]

    def learn(self, columns: Ints, rows: Ints, passed: Bools) -> None:
        for design, column, row, passes in zip(
            self.designs(columns, rows), columns, rows, passed, strict=True
        ):
            if not passes:
                self._first[: row + 1] = np.maximum(self._first[: row + 1], column + 1)
            elif (cost := self._across_costs[column] + self._up_costs[row]) < self._best_cost:
                self.best, self._best_cost = design, cost


def cheapest_passing(spaces: Sequence[Space], passes: Passes, progress: Progress) -> list[Design | None]:
    tables = [_Table(space) for space in spaces]
    done = 0.0
    while asked := [(table, cells) for table in tables if len((cells := table.probes())[0])]:
        designs = [design for table, cells in asked for design in table.designs(*cells)]
        passed = passes(Designs.of(designs), progress.part(done, done := done + 0.15 * (1 - done)))
        ends = np.cumsum([len(columns) for _, (columns, _) in asked])
        for (table, cells), own in zip(asked, np.split(passed, ends[:-1]), strict=True):
            table.learn(*cells, own)
    progress.reach(1)
    return [table.best for table in tables]
