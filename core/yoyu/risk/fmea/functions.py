"""The tree of functions as a list of chains, and the names by which rows refer to them."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from operator import attrgetter
from typing import Any

from yoyu.risk.inputs.fmea import INSIDE, MAX_LEVELS, FailureMode, Function, one_line, too_deep

Chain = tuple[str, ...]  # A function's name, after those of the functions that it serves.
TOP: Chain = ()


def chain_of(text: str) -> Chain:
    return tuple(filter(None, map(one_line, text.split(INSIDE))))


def chain_text(chain: Chain) -> str:
    return f" {INSIDE} ".join(chain)


def is_within(chain: Chain, outer: Chain) -> bool:
    return chain[: len(outer)] == outer


class FunctionTree:
    """Functions keep the order in which `chains` first name them. Parents need not be listed."""

    def __init__(self, chains: Iterable[Chain]) -> None:
        self.children: dict[Chain, list[Chain]] = {TOP: []}
        for chain in chains:
            if len(chain) > MAX_LEVELS:
                raise too_deep()
            for level in range(1, len(chain) + 1):
                if chain[:level] not in self.children:
                    self.children[chain[:level]] = []
                    self.children[chain[: level - 1]].append(chain[:level])
        self.chains = list(self._below(TOP))
        self._endings: dict[Chain, list[Chain]] = {}
        for chain in self.chains:
            for start in range(len(chain)):
                self._endings.setdefault(chain[start:], []).append(chain)

    @classmethod
    def of(cls, functions: Sequence[Function]) -> "FunctionTree":
        return cls(_chains(functions, TOP))

    def __contains__(self, chain: Chain) -> bool:
        return chain in self.children

    def matches(self, ending: Chain) -> list[Chain]:
        """The functions whose chains end so. A whole chain means that function alone."""
        return [ending] if ending and ending in self else self._endings.get(ending, [])

    def find(self, reference: str) -> Chain | None:
        found = self.matches(chain_of(reference))
        return found[0] if len(found) == 1 else None

    def reference(self, chain: Chain) -> str:
        """The shortest text by which `find` finds it: its name alone, unless that repeats."""
        endings = (chain[start:] for start in reversed(range(len(chain))))
        return chain_text(next((ending for ending in endings if self.matches(ending) == [chain]), TOP))

    def sibling(self, chain: Chain, step: int) -> Chain | None:
        """The function `step` places further down under the same parent."""
        siblings = self.children[chain[:-1]]
        index = siblings.index(chain) + step
        return siblings[index] if 0 <= index < len(siblings) else None

    def places(self, rows: Sequence[FailureMode]) -> list[Chain]:
        """Each row's function, or `TOP` for one that names none that can be found."""
        found = {text: self.find(text) or TOP for text in {row.function for row in rows}}
        return [found[row.function] for row in rows]

    def counts(self, rows: Sequence[FailureMode]) -> Counter[Chain]:
        """The rows of each function, with those of its sub-functions. `TOP` has the rows of none."""
        counts: Counter[Chain] = Counter()
        for reference, count in Counter(map(attrgetter("function"), rows)).items():
            chain = self.find(reference) or TOP
            for level in range(bool(chain), len(chain) + 1):
                counts[chain[:level]] += count
        return counts

    def as_data(self, parent: Chain = TOP) -> list[dict[str, Any]]:
        """As a study file has it."""
        return [{"name": chain[-1], "functions": self.as_data(chain)} for chain in self.children[parent]]

    def _below(self, parent: Chain) -> Iterator[Chain]:
        for chain in self.children[parent]:
            yield chain
            yield from self._below(chain)


def _chains(functions: Sequence[Function], parent: Chain) -> Iterator[Chain]:
    for function in functions:
        yield (chain := (*parent, function.name))
        yield from _chains(function.functions, chain)
