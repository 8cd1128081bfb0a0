"""From logic to a binary decision diagram (Bryant, 1986; for fault trees, Rauzy, 1993)."""

import operator
import time
from collections.abc import Callable, Generator, Iterator, Mapping, Sequence
from dataclasses import dataclass

from oxidd.bcdd import BCDDFunction, BCDDManager

from yoyu.common.progress import Progress
from yoyu.risk.fault_trees.diagram import Diagram, read_diagram
from yoyu.risk.fault_trees.logic import ALL, ODD, TRUE, Connective
from yoyu.risk.fault_trees.managers import new_manager

_Steps = Generator[None, None, BCDDFunction]
_PATIENCE_S, _NODES_COLLECTED_PER_S = 2, 4e6


@dataclass(frozen=True)
class Task:
    connectives: Mapping[int, Connective]
    modules: set[int]
    conjunctions: Sequence[tuple[int, ...]]  # Of literals. Each is a root of the diagram.


class Builder:
    """Builds one operation at a time, so that several orders can take turns.

    Garbage is collected only when the nodes run out, and at most `collections` times. The limit on nodes thus
    bounds the time too.
    """

    def __init__(self, task: Task, order: list[int], most_nodes: int, collections: int = 0) -> None:
        self._task, self._order = task, order
        self._most_nodes, self._collections = most_nodes, collections
        self._manager = new_manager(BCDDManager, most_nodes, len(order))
        self._functions = {node: self._manager.var(level) for level, node in enumerate(order)}
        self._true = self._functions[TRUE] = self._manager.true()
        self._modules: dict[int, BCDDFunction] = {}
        self._conjunctions: dict[tuple[int, ...], BCDDFunction] = {(): self._true}
        self._uncollected: list[BCDDFunction] = []
        self._last_defined = TRUE  # Connectives are numbered in their order.
        self.operations = 0

    @property
    def nodes(self) -> int:
        return self._manager.approx_num_inner_nodes()

    def steps(self) -> Iterator[None]:
        for node, (needs, literals) in self._task.connectives.items():
            # Adding a function above another is cheap, and adding it below copies the other.
            inputs = sorted(map(self._function, literals), key=lambda each: -(each.node_level() or 0))
            combine = self._fold if needs in (ALL, ODD) else self._at_least
            self._define(node, (yield from combine(needs, inputs)))
        for conjunction in self._task.conjunctions:
            known = len(conjunction)
            while conjunction[:known] not in self._conjunctions:
                known -= 1
            inputs = [self._conjunctions[conjunction[:known]], *map(self._function, conjunction[known:])]
            self._conjunctions[conjunction] = yield from self._fold(ALL, inputs)

    def diagram(self, node_limit: int, progress: Progress) -> Diagram:
        roots = [self._conjunctions[conjunction] for conjunction in self._task.conjunctions]
        return read_diagram(
            (~self._true, self._true), roots, self._modules, self._order, node_limit, progress
        )

    def _function(self, literal: int) -> BCDDFunction:
        return self._functions[literal] if literal > 0 else ~self._functions[-literal]

    def _define(self, node: int, function: BCDDFunction) -> None:
        self._last_defined = node
        if node not in self._task.modules or function.node_level() is None:
            self._functions[node] = function
        elif _holds_without_failures(function):
            # Cut sets need a variable that stands for failures, so this one stands for the negation.
            self._modules[node], self._functions[node] = ~function, ~self._functions[node]
        else:
            self._modules[node] = function

    def _fold(self, needs: int, inputs: list[BCDDFunction]) -> _Steps:
        function = inputs[0]
        for other in inputs[1:]:
            function = self._apply(operator.and_ if needs == ALL else operator.xor, function, other)
            yield
        return function

    def _at_least(self, count: int, inputs: list[BCDDFunction]) -> _Steps:
        reached = [self._true] + [~self._true] * count  # At least 0, 1, 2… of the inputs so far.
        for seen, function in enumerate(inputs, 1):
            still_useful = max(1, count - (len(inputs) - seen))
            for least in range(min(count, seen), still_useful - 1, -1):
                reached[least] = self._apply(BCDDFunction.ite, function, reached[least - 1], reached[least])
                yield
        return reached[count]

    def _apply(self, operation: Callable[..., BCDDFunction], *operands: BCDDFunction) -> BCDDFunction:
        while True:
            try:
                function = operation(*operands)
                break
            except MemoryError:
                if not self._made_room():
                    raise
        self._uncollected.append(function)
        self.operations += 1
        return function

    def _made_room(self) -> bool:
        if not self._collections:
            return False
        self._collections -= 1
        self._uncollected.clear()
        self._forget_used_gates()
        # `gc` does nothing while oxidd's own collector is at work, as it often is by now, so wait for that.
        give_up_at = time.monotonic() + _PATIENCE_S + self._most_nodes / _NODES_COLLECTED_PER_S
        while not self._manager.gc() and not self._has_room() and time.monotonic() < give_up_at:
            time.sleep(0.002)
        return self._has_room()

    def _has_room(self) -> bool:
        return self._manager.num_inner_nodes() < self._most_nodes // 2

    def _forget_used_gates(self) -> None:
        connectives = self._task.connectives
        needed = {abs(literal) for conjunction in self._task.conjunctions for literal in conjunction}
        for node, connective in connectives.items():
            if node > self._last_defined:
                needed.update(map(abs, connective.inputs))
        for node in connectives.keys() - needed - self._task.modules:
            self._functions.pop(node, None)


def _holds_without_failures(function: BCDDFunction) -> bool:
    while (low := function.cofactor_false()) is not None:
        function = low
    return function.valid()
