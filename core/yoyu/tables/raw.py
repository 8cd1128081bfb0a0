"""A table as it was read: headings and cells of text, which have no meaning yet."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeVar

from yoyu.common.errors import InputError
from yoyu.common.i18n import tr
from yoyu.common.progress import Progress

DecimalMark = Literal[".", ","]
DateOrder = Literal["day", "month", "year"]  # Which comes first.
BATCH_ROWS = 2000  # Some milliseconds of work.
_Item = TypeVar("_Item")


class Row(NamedTuple):
    line: int  # In the text or the sheet, counted from 1.
    cells: tuple[str, ...]


class Skipped(NamedTuple):
    """A row that was left out. `reason` is translated."""

    line: int
    reason: str

    def __str__(self) -> str:
        return tr("line {line}: {reason}", line=self.line, reason=self.reason)


class CellError(InputError):
    """A fault in one cell, which a preview can point at. `column` counts from 0."""

    def __init__(self, problem: str, line: int, column: int, source: str) -> None:
        place = tr("line {line}, column {column}", line=line, column=column + 1)
        super().__init__(problem, place=place, source=source)
        self.line = line
        self.column = column


@dataclass(frozen=True)
class RawTable:
    source: str
    headings: tuple[str, ...]  # One per column; all empty in a table without a header.
    rows: tuple[Row, ...]  # Each has one cell per heading.
    skipped: tuple[Skipped, ...] = ()
    decimal_mark: DecimalMark | None = None  # Settles 1,234 where no other number does.
    sheet: str = ""
    sheets: tuple[str, ...] = ()  # All that its workbook has.
    date_order: DateOrder | None = None  # Settles 1/4/2024 where no other date does.
    counts_from_1904: bool = False  # As the serial dates of some workbooks do.
    header_line: int = 0
    notes: tuple[str, ...] = ()  # What the reader assumed, for the user to check.

    @property
    def has_header(self) -> bool:
        return any(self.headings)

    def column(self, index: int) -> list[str]:
        return [row.cells[index] for row in self.rows]


def in_batches(items: Sequence[_Item], progress: Progress) -> Iterator[tuple[int, Sequence[_Item]]]:
    """Each batch with the position of its first item, reporting progress between them."""
    for start in range(0, len(items), BATCH_ROWS):
        progress.reach(start / len(items))
        yield start, items[start : start + BATCH_ROWS]
