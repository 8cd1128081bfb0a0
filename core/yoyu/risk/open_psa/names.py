"""Unique names for things whose own names may clash, or be invalid where they are going."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import TypeVar

_Key = TypeVar("_Key", bound=Hashable)
_LONGEST_STEM = 980  # Leaves room for a number within the longest name of a study.


class Names:
    def __init__(
        self, separator: str = " ", valid: Callable[[str], str] = str, taken: Iterable[str] = ()
    ) -> None:
        """`valid` turns any text into a valid name, and leaves a valid one as it is."""
        self._separator = separator
        self._valid = valid
        self._taken = set(taken)
        self._clashes: Counter[str] = Counter()

    def new(self, wanted: str) -> str:
        name = stem = self._valid(wanted)
        while name in self._taken:
            self._clashes[stem] += 1
            name = self._valid(f"{stem[:_LONGEST_STEM]}{self._separator}{self._clashes[stem] + 1}")
        self._taken.add(name)
        return name

    def for_all(self, wanted: Mapping[_Key, str]) -> dict[_Key, str]:
        """Those that can keep their names choose first."""
        order = sorted(
            wanted, key=lambda key: self._valid(wanted[key]) != wanted[key] or wanted[key] in self._taken
        )
        chosen = {key: self.new(wanted[key]) for key in order}
        return {key: chosen[key] for key in wanted}
