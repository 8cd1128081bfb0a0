"""Sorting rows by their real values."""

import re
from collections.abc import Iterable, Sequence

from yoyu.common.table import Cell

_DIGITS = re.compile(r"(\d{1,30})")


def sorted_rows(rows: Iterable[int], cells: Sequence[Cell], descending: bool) -> list[int]:
    """`rows` in the order of their `cells`: numbers, then text, and empty cells last either way."""
    numbers: dict[int, float] = {}
    texts: dict[int, list[str | int]] = {}
    empty = []
    for row in rows:
        cell = cells[row]
        if cell is None or cell == "" or cell != cell:  # Only NaN differs from itself.
            empty.append(row)
        elif isinstance(cell, str):
            texts[row] = _natural(cell)
        else:
            numbers[row] = cell
    return [
        *sorted(numbers, key=numbers.__getitem__, reverse=descending),
        *sorted(texts, key=texts.__getitem__, reverse=descending),
        *empty,
    ]


def _natural(text: str) -> list[str | int]:
    """So that "2 down" comes before "10 down"."""
    return [int(part) if place % 2 else part for place, part in enumerate(_DIGITS.split(text.casefold()))]
