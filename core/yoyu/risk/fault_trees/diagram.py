"""A decision diagram as arrays, which numpy works through one variable at a time."""

import itertools
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from yoyu.common.progress import Progress
from yoyu.risk.fault_trees.events import Chance

if TYPE_CHECKING:
    from oxidd.bcdd import BCDDFunction
    from oxidd.zbdd import ZBDDFunction

Function = TypeVar("Function", "BCDDFunction", "ZBDDFunction")
NO, YES = 0, 1  # The terminal nodes.
_BATCH = 4096  # Nodes that are handled without a chance for Cancel or for another thread.


class Layer(NamedTuple):
    variable: int
    nodes: slice


@dataclass(frozen=True)
class Diagram:
    """A node leads to `high` if its variable occurs, and else to `low`. Both come before it."""

    high: NDArray[np.int32]
    low: NDArray[np.int32]
    layers: list[Layer]  # From the bottom up. A module's own diagram comes before its variable.
    roots: list[int]
    modules: dict[int, int]  # For each variable that stands for a module, the root of its diagram.

    def __len__(self) -> int:
        return len(self.high)

    def probabilities(self, chances: Mapping[int, Chance], progress: Progress) -> list[float]:
        """Of each root. Only sums and products of probabilities occur, so nothing cancels."""
        values = np.empty((len(self), 2))
        values[NO], values[YES] = Chance(0, 1), Chance(1, 0)
        for variable, nodes in self.layers:
            progress.check()
            yes, no = values[self.modules[variable]] if variable in self.modules else chances[variable]
            values[nodes] = yes * values.take(self.high[nodes], 0) + no * values.take(self.low[nodes], 0)
        occurs, does_not = values[self.roots].T
        # The smaller side has the more digits, and this way rounding never passes 1.
        return list(np.where(occurs <= does_not, occurs, 1 - does_not).tolist())


def read_diagram(
    terminals: tuple[Function, Function],
    roots: Sequence[Function],
    modules: Mapping[int, Function],
    variables: Sequence[int],
    most_nodes: int,
    progress: Progress,
) -> Diagram:
    """Copy functions out of oxidd. `variables` names its levels, from the top down.

    Its own export is no faster, needs a file and holds the GIL throughout.
    """
    numbers: dict[Function, int] = defaultdict(itertools.count().__next__)
    number, kind = numbers.__getitem__, type(terminals[0])
    starts = [number(function) for function in (*terminals, *roots, *modules.values())]
    found = list(numbers)
    children: list[int] = [NO, NO, YES, YES]
    levels: list[int | None] = [len(variables)] * 2
    while batch := found[len(levels) : len(levels) + _BATCH]:
        progress.check()
        children += map(number, itertools.chain.from_iterable(map(kind.cofactors, batch)))  # type: ignore[arg-type]
        levels += map(kind.node_level, batch)
        found += reversed(list(itertools.islice(reversed(numbers), len(numbers) - len(found))))
        if len(found) > most_nodes:
            raise MemoryError
    level = np.array(levels, np.int32)
    order = np.argsort(-level, kind="stable")
    renumbered = np.empty(len(order), np.int32)
    renumbered[order] = np.arange(len(order))
    high, low = renumbered[np.array(children, np.int32).reshape(-1, 2)[order].T]
    level = level[order]
    bounds = [*(np.flatnonzero(np.diff(level)) + 1).tolist(), len(order)]
    layers = [
        Layer(variables[level[first]], slice(start, min(start + _BATCH, end)))
        for first, end in itertools.pairwise(bounds)
        for start in range(first, end, _BATCH)
    ]
    tops = renumbered[starts[2:]].tolist()
    return Diagram(high, low, layers, tops[: len(roots)], dict(zip(modules, tops[len(roots) :], strict=True)))
