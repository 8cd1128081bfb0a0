"""A Boolean formula as a graph without repeats. A literal is a node's number, negative for its negation."""

import itertools
from collections.abc import Iterable, Iterator
from typing import NamedTuple

TRUE, FALSE = 1, -1
ALL, ODD = 0, -1


class Connective(NamedTuple):
    needs: int  # ALL of the inputs, an ODD number of them, or at least this many.
    inputs: tuple[int, ...]


class Logic:
    """OR is written as a negated AND of negations. A node without a connective is an event."""

    def __init__(self, numbers: Iterator[int] | None = None) -> None:
        self.connectives: dict[int, Connective] = {}  # Each comes after its inputs.
        self._nodes: dict[Connective, int] = {}
        self._numbers = numbers or itertools.count(TRUE + 1)

    def over_same_events(self) -> "Logic":
        return Logic(self._numbers)

    def new_event(self) -> int:
        return next(self._numbers)

    def any_of(self, literals: Iterable[int]) -> int:
        return -self.all_of(-literal for literal in literals)

    def all_of(self, literals: Iterable[int]) -> int:
        inputs = dict.fromkeys(literals)
        inputs.pop(TRUE, None)
        if FALSE in inputs or any(-literal in inputs for literal in inputs):
            return FALSE
        return self._node(ALL, tuple(inputs)) if len(inputs) > 1 else next(iter(inputs), TRUE)

    def at_least(self, count: int, literals: list[int]) -> int:
        count -= literals.count(TRUE)
        inputs = [literal for literal in literals if abs(literal) != TRUE]
        if not 0 < count <= len(inputs):
            return FALSE if count > 0 else TRUE
        if count == len(inputs):
            return self.all_of(inputs)
        return self.any_of(inputs) if count == 1 else self._node(count, tuple(inputs))

    def odd(self, literals: list[int]) -> int:
        sign = -1 if literals.count(TRUE) % 2 else 1
        inputs = tuple(literal for literal in literals if abs(literal) != TRUE)
        return sign * (self._node(ODD, inputs) if len(inputs) > 1 else next(iter(inputs), FALSE))

    def connect(self, needs: int, literals: list[int]) -> int:
        if needs == ALL:
            return self.all_of(literals)
        return self.odd(literals) if needs == ODD else self.at_least(needs, literals)

    def under(self, literals: Iterable[int]) -> dict[int, Connective]:
        """The connectives that `literals` depend on, each after its inputs."""
        needed = set(map(abs, literals))
        for node in reversed(self.connectives):
            if node in needed:
                needed.update(map(abs, self.connectives[node].inputs))
        return {node: connective for node, connective in self.connectives.items() if node in needed}

    def _node(self, needs: int, inputs: tuple[int, ...]) -> int:
        key = Connective(needs, tuple(sorted(inputs)))
        if key not in self._nodes:
            self._nodes[key] = next(self._numbers)
            self.connectives[self._nodes[key]] = Connective(needs, inputs)
        return self._nodes[key]
