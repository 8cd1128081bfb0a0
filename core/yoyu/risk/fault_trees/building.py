"""From logic to a binary decision diagram (Bryant, 1986; for fault trees, Rauzy, 1993)."""

from collections.abc import Mapping, Sequence

from oxidd.bcdd import BCDDFunction, BCDDManager

from yoyu.common.progress import Progress
from yoyu.risk.fault_trees.diagram import Diagram, read_diagram
from yoyu.risk.fault_trees.logic import ALL, ODD, TRUE, Connective
from yoyu.risk.fault_trees.managers import new_manager


class Builder:
    def __init__(self, order: list[int], modules: set[int], most_nodes: int, progress: Progress) -> None:
        self._manager = new_manager(BCDDManager, most_nodes, len(order))
        self._order, self._progress = order, progress
        self._functions = {node: self._manager.var(level) for level, node in enumerate(order)}
        self._true = self._functions[TRUE] = self._manager.true()
        self._is_module = modules.__contains__
        self._modules: dict[int, BCDDFunction] = {}
        # With no garbage to collect, the limit on nodes also bounds the time, and is the same on every run.
        self._steps: list[BCDDFunction] = []

    def build(self, connectives: Mapping[int, Connective]) -> None:
        for node, (needs, literals) in connectives.items():
            # Adding a function above another is cheap, and adding it below copies the other.
            inputs = sorted(map(self._function, literals), key=lambda each: -(each.node_level() or 0))
            function = self._fold(needs, inputs) if needs in (ALL, ODD) else self._at_least(needs, inputs)
            if not self._is_module(node) or function.node_level() is None:
                self._functions[node] = function
            elif _holds_without_failures(function):
                # Cut sets need a variable that stands for failures, so it stands for the negation.
                self._modules[node], self._functions[node] = ~function, ~self._functions[node]
            else:
                self._modules[node] = function

    def diagram(self, conjunctions: Sequence[tuple[int, ...]], most_nodes: int) -> Diagram:
        known: dict[tuple[int, ...], BCDDFunction] = {(): self._true}
        for conjunction in conjunctions:
            length = len(conjunction)
            while conjunction[:length] not in known:
                length -= 1
            function = known[conjunction[:length]]
            for literal in conjunction[length:]:
                function = self._step(function & self._function(literal))
            known[conjunction] = function
        roots = [known[conjunction] for conjunction in conjunctions]
        terminals = (~self._true, self._true)
        return read_diagram(terminals, roots, self._modules, self._order, most_nodes, self._progress)

    def _function(self, literal: int) -> BCDDFunction:
        return self._functions[literal] if literal > 0 else ~self._functions[-literal]

    def _fold(self, needs: int, inputs: list[BCDDFunction]) -> BCDDFunction:
        function = inputs[0]
        for other in inputs[1:]:
            function = self._step(function & other if needs == ALL else function ^ other)
        return function

    def _at_least(self, count: int, inputs: list[BCDDFunction]) -> BCDDFunction:
        reached = [self._true] + [~self._true] * count  # At least 0, 1, 2… of the inputs so far.
        for seen, function in enumerate(inputs, 1):
            for least in range(min(count, seen), max(0, count - 1 - (len(inputs) - seen)), -1):
                reached[least] = self._step(function.ite(reached[least - 1], reached[least]))
        return reached[count]

    def _step(self, function: BCDDFunction) -> BCDDFunction:
        self._progress.check()
        self._steps.append(function)
        return function


def _holds_without_failures(function: BCDDFunction) -> bool:
    while (low := function.cofactor_false()) is not None:
        function = low
    return function.valid()
