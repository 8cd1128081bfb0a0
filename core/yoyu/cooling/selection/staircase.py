"""The cheapest passing cell of many tables at once, where more of either margin never hurts.

A cell that fails rules out all below and to the left of it, and one that passes rules out all that cost as
much. Each round probes a few of the rows that still have cells left, in all tables together.
"""

import math
from collections.abc import Callable, Sequence

import numpy as np

from yoyu.common.arrays import Bools, Ints
from yoyu.common.progress import Progress
from yoyu.cooling.design import Design, Designs
from yoyu.cooling.selection.options import Options

Space = tuple[Options, Options]  # Air conditioners across, towers up.
Cell = tuple[int, int]  # Column, row.
Passes = Callable[[Designs, Progress], Bools]
_PROBES_PER_ROUND = 240  # A round has a fixed cost of about this many probes.


class Staircase:
    """What is known of one space: in each row, the cells that fail, and the cheapest cell that passed."""

    def __init__(self, space: Space) -> None:
        self._across, self._up = space
        # Of equal costs the smaller margins win, even where capacity is free.
        self._slight = 1e-11 * (1 + self._across.costs.max(initial=0) + self._up.costs.max(initial=0))
        self._across_costs, self._up_costs = (
            each.costs + self._slight * np.arange(len(each.costs)) for each in space
        )
        self._first = np.zeros(len(self._up_costs), dtype=np.intp)  # Per row, the first not known to fail.
        self._passed: list[tuple[float, int, int]] = []  # Cost, column and row.

    @property
    def best(self) -> Design | None:
        return self.design(*min(self._passed)[1:]) if self._passed else None

    def design(self, column: int, row: int) -> Design:
        across, up = self._across, self._up
        return Design(across.count, float(across.margins[column]), up.count, float(up.margins[row]))

    def probes(self, most: int) -> list[Cell]:
        """The cells to try next."""
        best_cost = min(self._passed)[0] if self._passed else math.inf
        end = np.searchsorted(self._across_costs, best_cost - self._up_costs - self._slight / 2)
        rows = np.flatnonzero(self._first < end)
        if not len(rows):
            return []
        # A row's dearest cell closes the row if it fails, as most do. Its middle one finds a better best.
        dearest, halved = _spread(rows, most - most // 3), _spread(rows, most // 3)
        cells = zip(
            [*(end[dearest] - 1), *((self._first + end - 1)[halved] // 2)], [*dearest, *halved], strict=True
        )
        return sorted({(int(column), int(row)) for column, row in cells})

    def learn(self, column: int, row: int, passed: bool) -> None:
        if passed:
            self._passed.append((self._across_costs[column] + self._up_costs[row], column, row))
        else:
            self._first[: row + 1] = np.maximum(self._first[: row + 1], column + 1)

    def reject_best(self) -> None:
        """The best has failed a stricter test, so the other passes count for nothing either."""
        _, column, row = min(self._passed)
        self.learn(column, row, False)
        self._passed = []


def descend(staircases: Sequence[Staircase], passes: Passes, progress: Progress) -> None:
    """Probe until each staircase's best is the cheapest of its space that `passes`."""
    done, live = 0.0, list(staircases)
    while live:
        most = max(_PROBES_PER_ROUND // len(live), 4)
        asked = [(staircase, cell) for staircase in live for cell in staircase.probes(most)]
        if not asked:
            break
        designs = Designs.of([staircase.design(*cell) for staircase, cell in asked])
        passed = passes(designs, progress.part(done, done := done + 0.2 * (1 - done)))
        for (staircase, cell), outcome in zip(asked, passed, strict=True):
            staircase.learn(*cell, outcome)
        live = list(dict.fromkeys(staircase for staircase, _ in asked))
    progress.reach(1)


def _spread(rows: Ints, count: int) -> Ints:
    """`count` rows at even steps, from the top one down."""
    return rows[len(rows) - 1 - np.arange(count) * len(rows) // count]
