"""The diagram of any number of conjunctions, within a limit on its nodes."""

from collections.abc import Sequence

from yoyu.common.errors import InputError
from yoyu.common.i18n import tr
from yoyu.common.numbers import shorten
from yoyu.common.progress import Progress
from yoyu.risk.fault_trees.building import Builder
from yoyu.risk.fault_trees.diagram import Diagram
from yoyu.risk.fault_trees.logic import Logic
from yoyu.risk.fault_trees.modules import find_modules
from yoyu.risk.fault_trees.ordering import variable_order
from yoyu.risk.fault_trees.simplify import simplified

NODE_LIMIT = 32_000_000


def solve(
    logic: Logic, conjunctions: Sequence[tuple[int, ...]], node_limit: int, progress: Progress
) -> Diagram:
    """A diagram with one root for each conjunction of literals, or a MemoryError."""
    logic, renamed = simplified(logic, (literal for each in conjunctions for literal in each))
    conjunctions = [tuple(map(renamed.__getitem__, each)) for each in conjunctions]
    connectives = logic.under(renamed.values())
    modules = find_modules(
        connectives, {literal for each in conjunctions if len(each) > 1 for literal in each}
    )
    used = {abs(literal) for each in connectives.values() for literal in each.inputs}
    roots = sorted(renamed.values(), key=lambda literal: (abs(literal) not in used, abs(literal)))
    order = variable_order(connectives, modules, roots)
    nodes = 2**15
    while True:
        try:
            builder = Builder(order, modules, min(nodes, node_limit), progress)
            builder.build(connectives)
            return builder.diagram(conjunctions, node_limit // 4)
        except MemoryError:
            if nodes >= node_limit:
                raise
            nodes *= 32


def too_large(names: Sequence[str], node_limit: int) -> InputError:
    problem = tr(
        "“{names}” is too large to solve exactly: its decision diagram does not fit in {limit:,} nodes, "
        "or in memory; split it, or switch parts off with house events",
        names=shorten(" ∧ ".join(names), 120),
        limit=node_limit,
    )
    return InputError(problem, place=names[0])
