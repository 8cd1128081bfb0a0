"""A decision diagram as arrays, which numpy works through one variable at a time."""

import itertools
import operator
from array import array
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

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
_COST_OF_A_COPY = 3  # A node here counts as this many towards the limit on those in oxidd.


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
    node_limit: int,
    progress: Progress,
) -> Diagram:
    """Copy functions out of oxidd, level by level. `variables` names its levels, from the top down.

    Its own export is no faster, needs a file and holds the GIL throughout.
    """
    counter = itertools.count()
    found: dict[int | None, dict[Any, int]] = defaultdict(lambda: defaultdict(counter.__next__))
    kind: Any = type(terminals[0])

    def numbered(functions: list[Any]) -> Iterator[int]:
        return map(operator.getitem, map(found.__getitem__, map(kind.node_level, functions)), functions)

    starts = list(numbered([*terminals, *roots, *modules.values()]))[len(terminals) :]
    # Nodes are numbered as they are found, and handled from the top down.
    handled, children = array("i"), array("i")
    batches: list[tuple[int, int]] = []
    for level, variable in enumerate(variables):
        numbers = found.pop(level, {})
        handled.extend(numbers.values())
        if len(handled) > node_limit // _COST_OF_A_COPY:
            raise MemoryError
        functions = iter(numbers)
        while pairs := list(map(kind.cofactors, itertools.islice(functions, _BATCH))):
            progress.check()
            children.extend(numbered(list(itertools.chain.from_iterable(pairs))))
            batches.append((variable, len(pairs)))

    handled.extend((YES, NO))
    children.extend((YES, YES, NO, NO))
    renumbered = np.empty(len(handled), np.int32)
    renumbered[np.asarray(handled)[::-1]] = np.arange(len(handled))
    low, high = renumbered[np.asarray(children)[::-1].reshape(-1, 2).T]
    layers, start = [], len(terminals)
    for variable, count in reversed(batches):
        layers.append(Layer(variable, slice(start, start + count)))
        start += count
    tops = renumbered[starts].tolist()
    return Diagram(high, low, layers, tops[: len(roots)], dict(zip(modules, tops[len(roots) :], strict=True)))
