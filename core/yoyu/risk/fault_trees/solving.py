"""The diagram of any number of conjunctions, within a limit on its nodes."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import cache, partial

from yoyu.common.errors import InputError
from yoyu.common.i18n import tr
from yoyu.common.numbers import shorten
from yoyu.common.progress import Progress
from yoyu.risk.fault_trees.building import Builder, Task
from yoyu.risk.fault_trees.diagram import Diagram
from yoyu.risk.fault_trees.logic import Logic
from yoyu.risk.fault_trees.modules import find_modules
from yoyu.risk.fault_trees.ordering import RULES, Rule, find_regions, variable_order
from yoyu.risk.fault_trees.simplify import simplified

NODE_LIMIT = 32_000_000
_FEW_NODES = 2**15  # A manager of this size takes a fraction of a millisecond to make.
_RACE_NODES = 4_000_000
_HEAD_START_NODES = 60_000  # Of each rule over the next, since finding an order takes time too.
_COLLECTIONS = 3


def solve(
    logic: Logic, conjunctions: Sequence[tuple[int, ...]], node_limit: int, progress: Progress
) -> Diagram:
    """A diagram with one root for each conjunction of literals, or a MemoryError."""
    logic, renamed = simplified(logic, (literal for each in conjunctions for literal in each))
    progress.check()
    conjunctions = [tuple(map(renamed.__getitem__, each)) for each in conjunctions]
    connectives = logic.under(renamed.values())
    joined = {literal for each in conjunctions if len(each) > 1 for literal in each}
    task = Task(connectives, find_modules(connectives, joined), conjunctions)
    # Later conditions go on top, where each adds one node to the conjunction before it.
    regions = find_regions(connectives, task.modules, reversed(renamed.values()))
    builder = _build(task, cache(partial(variable_order, regions)), node_limit, progress)
    progress.reach(0.5)
    return builder.diagram(node_limit, progress)


def _build(task: Task, order_by: Callable[[Rule], list[int]], node_limit: int, progress: Progress) -> Builder:
    """Most trees need few nodes. For the others the rules race, and the one that gets furthest gets all."""
    with suppress(MemoryError):
        return _finished(Builder(task, order_by(RULES[0]), min(_FEW_NODES, node_limit)), progress)
    winner = _race(task, order_by, min(_RACE_NODES, node_limit), progress)
    if isinstance(winner, Builder):
        return winner
    if node_limit <= _RACE_NODES:
        raise MemoryError
    progress.reach(0.1)
    return _finished(Builder(task, order_by(winner), node_limit, _COLLECTIONS), progress)


def _finished(builder: Builder, progress: Progress) -> Builder:
    for _ in builder.steps():
        progress.check()
    return builder


def _race(
    task: Task, order_by: Callable[[Rule], list[int]], nodes: int, progress: Progress
) -> Builder | Rule:
    """The first builder to finish, or else the rule that got furthest. The least spent goes next."""
    spent = {rule: place * _HEAD_START_NODES for place, rule in enumerate(RULES)}
    running: dict[Rule, tuple[Builder, Iterator[None]]] = {}
    reached: dict[Rule, int] = {}
    while spent:
        progress.check()
        rule = min(spent, key=spent.__getitem__)
        if rule not in running:
            builder = Builder(task, order_by(rule), nodes)
            running[rule] = builder, builder.steps()
        builder, steps = running[rule]
        try:
            next(steps)
        except StopIteration:
            return builder
        except MemoryError:
            reached[rule] = builder.operations
            del spent[rule], running[rule]
        else:
            spent[rule] = builder.nodes + RULES.index(rule) * _HEAD_START_NODES
    return max(reached, key=reached.__getitem__)


def too_large(names: Sequence[str], node_limit: int) -> InputError:
    problem = tr(
        "“{names}” is too large to solve exactly: its decision diagram does not fit in {limit:,} nodes, "
        "or in memory; split it, or switch parts off with house events",
        names=shorten(" ∧ ".join(names), 120),
        limit=node_limit,
    )
    return InputError(problem, place=names[0])
