"""A result's table, defined once for the screen, the terminal and CSV."""

import csv
import io
import math
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from yoyu.common.i18n import tr
from yoyu.common.numbers import percent, rounded
from yoyu.common.specs import FRACTION

Cell = str | int | float | None

# Text that a spreadsheet would run, or that already looks guarded and must survive being read back.
_FORMULA = re.compile(r"'*[=+\-@\t\r]|'+\n")


@dataclass(frozen=True)
class Column:
    title: str
    unit: str = ""
    show: Callable[[float], str] = rounded
    bar: bool = False  # A share from 0 to 1, drawn as a bar on screen.

    @property
    def heading(self) -> str:
        """On screen a fraction shows as percent, with its sign in each cell."""
        return self.title if self.unit == FRACTION else self.file_heading

    @property
    def file_heading(self) -> str:
        return f"{self.title} ({tr(self.unit)})" if self.unit else self.title

    def text(self, cell: Cell) -> str:
        if cell is None:
            return ""
        if not isinstance(cell, float):
            return str(cell)
        if not math.isfinite(cell):
            return rounded(cell)
        if self.bar and 0 < cell < 5e-4:
            return "< 0.1 %"
        return percent(cell) if self.unit == FRACTION else self.show(cell)


@dataclass(frozen=True)
class Table:
    name: str  # Of its file; never translated.
    title: str
    columns: tuple[Column, ...]
    rows: tuple[tuple[Cell, ...], ...]
    depths: tuple[int, ...] = ()  # In a tree, each row's level; a row belongs to the last one above it.

    def to_csv(self) -> bytes:
        """UTF-8 with a byte-order mark, so that Excel reads Japanese, and numbers at full precision."""
        headings = [column.file_heading for column in self.columns]
        return delimited([headings, *self.rows], ",").encode("utf-8-sig")


def delimited(rows: Iterable[Sequence[Cell]], delimiter: str) -> str:
    """Rows for a spreadsheet, in which text stays text."""
    buffer = io.StringIO()
    csv.writer(buffer, delimiter=delimiter).writerows(
        [guard_text(cell) if isinstance(cell, str) else cell for cell in row] for row in rows
    )
    return buffer.getvalue()


def guard_text(text: str) -> str:
    return "'" + text if _FORMULA.match(text) else text


def unguard_text(text: str) -> str:
    if text.startswith("'\n"):  # A guarded carriage return, after line ends have been made uniform.
        return "\r" + text[2:]
    return text[1:] if text.startswith("'") and _FORMULA.match(text) else text
