"""Minimal cut sets as a zero-suppressed diagram (Minato, 1993; Rauzy, 1993), and the most likely ones."""

import heapq
import math
from collections.abc import Callable, Iterator, Mapping
from operator import itemgetter

import numpy as np
from oxidd.bcdd import BCDDManager
from oxidd.zbdd import ZBDDManager

from yoyu.common.progress import Progress
from yoyu.risk.fault_trees.diagram import NO, YES, Diagram, Function, read_diagram
from yoyu.risk.fault_trees.events import Chance
from yoyu.risk.fault_trees.managers import new_manager

_COST_OF_IMPOSSIBLE = 1e4  # In place of −log 0, so that such cut sets come last but still come.
_Chain = tuple[int, "_Chain"] | None  # A list whose tail is shared.


def minimal_cut_sets(diagram: Diagram, coherent: bool, node_limit: int, progress: Progress) -> Diagram:
    """A diagram in which each path to YES is a minimal cut set: the variables that it leaves by `high`."""
    if not coherent:
        diagram = _with_room(_with_supersets, diagram, node_limit, progress.part(0, 0.5))
    return _with_room(_minimal, diagram, node_limit, progress.part(0 if coherent else 0.5, 1))


def count_sets(sets: Diagram, progress: Progress) -> int:
    counts = np.empty(len(sets), object)  # Python's integers do not overflow.
    counts[NO], counts[YES] = 0, 1
    for variable, nodes in sets.layers:
        progress.check()
        ways = counts[sets.modules.get(variable, YES), np.newaxis]
        counts[nodes] = counts[sets.high[nodes]] * ways + counts[sets.low[nodes]]
    return int(counts[sets.roots[0]])


def most_likely(
    sets: Diagram, chances: Mapping[int, Chance], count: int, progress: Progress
) -> Iterator[list[int]]:
    """The events of the `count` most likely sets. Each is the best detour from one that is already found."""
    variables, by_high, best = _costs(sets, chances, progress)
    starts: list[tuple[float, _Chain, _Chain]] = [(best[sets.roots[0]], (sets.roots[0], None), None)]
    while count and starts and starts[0][0] < math.inf:
        progress.check()
        cost, pending, chosen = starts.pop(0)
        while pending:
            node, pending = pending
            if node == YES:
                continue
            variable, high, low = variables.item(node), sets.high.item(node), sets.low.item(node)
            without = ((low, pending), chosen)
            within: tuple[_Chain, _Chain]
            if variable in sets.modules:
                within = ((sets.modules[variable], (high, pending)), chosen)
            else:
                within = ((high, pending), (variable, chosen))
            extra = by_high.item(node) - best.item(low)
            (pending, chosen), detour = (within, without) if extra <= 0 else (without, within)
            starts.append((cost + abs(extra), *detour))
        yield list(_items(chosen))
        count -= 1
        starts = heapq.nsmallest(count, starts, key=itemgetter(0))


def _costs(
    sets: Diagram, chances: Mapping[int, Chance], progress: Progress
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """For each node: its variable, the least −log(probability) of a set that has it, and of any set."""
    variables, by_high, best = np.zeros(len(sets), int), np.zeros(len(sets)), np.zeros(len(sets))
    best[NO] = math.inf
    for variable, nodes in sets.layers:
        progress.check()
        if variable in sets.modules:
            cost = best[sets.modules[variable]]
        else:
            cost = -math.log(chances[variable].yes) if chances[variable].yes else _COST_OF_IMPOSSIBLE
        variables[nodes], by_high[nodes] = variable, cost + best[sets.high[nodes]]
        best[nodes] = np.minimum(by_high[nodes], best[sets.low[nodes]])
    return variables, by_high, best


def _items(chain: _Chain) -> Iterator[int]:
    while chain:
        item, chain = chain
        yield item


def _with_room(
    convert: Callable[[Diagram, int, Progress], Diagram], diagram: Diagram, limit: int, progress: Progress
) -> Diagram:
    """A small manager is quicker to make, and nearly always enough."""
    if (nodes := 2**14 + 32 * len(diagram)) < limit:
        try:
            return convert(diagram, nodes, progress)
        except MemoryError:
            pass
    return convert(diagram, limit, progress)


def _with_supersets(diagram: Diagram, nodes: int, progress: Progress) -> Diagram:
    """The coherent function with the same minimal cut sets: one that no further failure mends."""
    manager = new_manager(BCDDManager, nodes, len(diagram.layers))
    return _converted(
        diagram,
        (manager.false(), manager.true()),
        manager.var,
        lambda variable, high, low: variable.ite(high | low, low),
        nodes,
        progress,
    )


def _minimal(coherent: Diagram, nodes: int, progress: Progress) -> Diagram:
    """The sets with a variable: those that are minimal if it occurs, less those that are if it does not."""
    manager = new_manager(ZBDDManager, nodes, len(coherent.layers))
    return _converted(
        coherent,
        (manager.empty(), manager.base()),
        manager.singleton,
        lambda variable, high, low: variable.make_node(high - low, low),
        nodes,
        progress,
    )


def _converted(
    diagram: Diagram,
    terminals: tuple[Function, Function],
    variable_at: Callable[[int], Function],
    combine: Callable[[Function, Function, Function], Function],
    most_nodes: int,
    progress: Progress,
) -> Diagram:
    order = list(dict.fromkeys(layer.variable for layer in reversed(diagram.layers)))
    variables = {variable: variable_at(level) for level, variable in enumerate(order)}
    functions = list(terminals)
    for variable, nodes in diagram.layers:
        progress.reach(nodes.start / len(diagram))
        children = zip(diagram.high[nodes].tolist(), diagram.low[nodes].tolist(), strict=True)
        functions += [combine(variables[variable], functions[high], functions[low]) for high, low in children]
    roots = [functions[root] for root in diagram.roots]
    modules = {variable: functions[root] for variable, root in diagram.modules.items()}
    return read_diagram(terminals, roots, modules, order, most_nodes, progress)
