"""All minimal cut sets, as a zero-suppressed diagram (Minato, 1993), by the method of Rauzy (1993).

A node has the sets of its `low` side and, with its variable, those of `high` that hold none of them.
"""

from contextlib import suppress

import numpy as np
from oxidd.zbdd import ZBDDManager

from yoyu.common.progress import Progress
from yoyu.risk.fault_trees.diagram import NO, YES, Diagram, Layer, read_diagram
from yoyu.risk.fault_trees.families import Families
from yoyu.risk.fault_trees.managers import new_manager

_COST_OF_A_STEP = 4  # A step in Python counts as this many nodes towards the limit.


def minimal_cut_sets(diagram: Diagram, coherent: bool, node_limit: int, progress: Progress) -> Diagram:
    """A diagram in which each path to YES is a minimal cut set: the variables that it leaves by `high`."""
    if len(diagram) > node_limit // _COST_OF_A_STEP:
        raise MemoryError
    if not coherent:
        return _by_removing_supersets(diagram, node_limit, progress)
    # A small manager is quicker to make, and nearly always enough.
    if (nodes := 2**14 + 32 * len(diagram)) < node_limit:
        with suppress(MemoryError):
            return _by_difference(diagram, nodes, progress)
    return _by_difference(diagram, node_limit, progress)


def _by_difference(diagram: Diagram, node_limit: int, progress: Progress) -> Diagram:
    """Where no failure mends the gate, a set of the `high` side holds one of `low` only by being it."""
    order = list(dict.fromkeys(layer.variable for layer in reversed(diagram.layers)))
    manager = new_manager(ZBDDManager, node_limit, len(order))
    singletons = {variable: manager.singleton(level) for level, variable in enumerate(order)}
    terminals = (manager.empty(), manager.base())
    minimal = list(terminals)
    for variable, nodes in diagram.layers:
        progress.reach(nodes.start / len(diagram))
        for high, low in zip(diagram.high[nodes].tolist(), diagram.low[nodes].tolist(), strict=True):
            minimal.append(singletons[variable].make_node(minimal[high] - minimal[low], minimal[low]))
    roots = [minimal[root] for root in diagram.roots]
    modules = {variable: minimal[root] for variable, root in diagram.modules.items()}
    return read_diagram(terminals, roots, modules, order, node_limit, progress)


def _by_removing_supersets(diagram: Diagram, node_limit: int, progress: Progress) -> Diagram:
    families = Families(node_limit // _COST_OF_A_STEP, progress)
    heights: dict[int, int] = {}
    minimal = [NO, YES]
    for variable, nodes in diagram.layers:
        progress.reach(nodes.start / len(diagram))
        height = heights.setdefault(variable, len(heights) + 1)
        for high, low in zip(diagram.high[nodes].tolist(), diagram.low[nodes].tolist(), strict=True):
            needing_it = families.without_supersets(minimal[high], minimal[low])
            minimal.append(families.node(height, needing_it, minimal[low]))

    height_of, high_of, low_of = np.array(families.nodes, np.int32).T
    order = np.argsort(height_of, kind="stable")
    renumbered = np.argsort(order).astype(np.int32)
    ends = np.cumsum(np.bincount(height_of, minlength=len(heights) + 1)).tolist()
    return Diagram(
        renumbered[high_of[order]],
        renumbered[low_of[order]],
        [Layer(variable, slice(ends[height - 1], ends[height])) for variable, height in heights.items()],
        [renumbered.item(minimal[root]) for root in diagram.roots],
        {variable: renumbered.item(minimal[root]) for variable, root in diagram.modules.items()},
    )
