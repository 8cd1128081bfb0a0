"""Which rows are the title, the header and the data."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from yoyu.tables.numerals import is_like_a_value, is_missing, numeral
from yoyu.tables.raw import Row

_MAX_HEADER_ROWS = 3  # A group, a name and a unit.
_SAMPLE_ROWS = 200
_TOTALS = {
    "total",
    "totals",
    "subtotal",
    "grand total",
    "sum",
    "average",
    "mean",
    "合計",
    "小計",
    "総計",
    "平均",
}


@dataclass(frozen=True)
class Layout:
    titles: Sequence[Row]
    header: Sequence[Row]
    body: Sequence[Row]
    number_columns: tuple[int, ...]  # A row must reach them all.
    skips_notes: bool = False  # A row without numbers is a note, not a record with bad values.
    skips_totals: bool = False
    max_rows: int | None = None


OwnLayout = Callable[[Sequence[Row]], Layout | None]  # None for rows that are not in its format.


def find_layout(rows: Sequence[Row]) -> Layout:
    """Divide rows, of which none is empty. The data start where the numbers do."""
    sample = rows[:_SAMPLE_ROWS]
    columns = number_columns(sample)
    start = _first_numbers(sample, columns) if columns else _first_full_row(sample) + 1
    top = start
    while top > max(0, start - _MAX_HEADER_ROWS) and _is_heading(
        rows[top - 1], rows[min(start, len(rows) - 1)]
    ):
        top -= 1
    if top < start and len(rows[start - 1].cells) == 1:
        top = start - 1  # Above a single column, a title looks just like a heading.
    return Layout(rows[:top], rows[top:start], rows[start:], columns, skips_notes=len(columns) > 1)


def number_columns(rows: Sequence[Row]) -> tuple[int, ...]:
    """The columns that hold mostly numbers, in the rows that hold any."""
    balance: Counter[int] = Counter()
    for row in rows[:_SAMPLE_ROWS]:
        is_number = {at: bool(numeral(cell)) for at, cell in enumerate(row.cells) if not is_missing(cell)}
        if any(is_number.values()):
            balance.update({at: 1 if number else -1 for at, number in is_number.items()})
    return tuple(sorted(at for at, lead in balance.items() if lead > 0))


def is_total(row: Row) -> bool:
    """A sum under a list of lifetimes would pass for one more."""
    first = row.cells[0] or next(filter(None, row.cells))
    return first.casefold().rstrip(":： ") in _TOTALS


def mentions_total(text: str) -> bool:
    return any(map(text.casefold().__contains__, _TOTALS))


def is_note(row: Row, columns: Sequence[int]) -> bool:
    """It has no number in these columns. A row of spoilt numbers is no note, but a fault to be shown."""
    cells = [row.cells[at] for at in columns if at < len(row.cells)]
    return not any(map(numeral, cells)) and sum(map(is_like_a_value, cells)) < 2


def _has_number(row: Row, column: int) -> bool:
    return column < len(row.cells) and numeral(row.cells[column]) is not None


def _first_numbers(rows: Sequence[Row], columns: Sequence[int]) -> int:
    counts = [sum(_has_number(row, at) for at in columns) for row in rows]
    start = next(index for index, count in enumerate(counts) if 2 * count > max(counts))
    # Rows with gaps just above are data too, and must not pass for a header.
    while start > 0 and counts[start - 1] and len(_filled(rows[start - 1])) > 1:
        start -= 1
    return start


def _first_full_row(rows: Sequence[Row]) -> int:
    widths = [len(_filled(row)) for row in rows]
    return next(index for index, width in enumerate(widths) if 2 * width > max(widths))


def _is_heading(row: Row, first_data: Row) -> bool:
    """A title fills one cell, or two as in `Model: | X-200`. Headings reach further to the right."""
    data = _filled(first_data)
    return _filled(row)[-1] >= min(data[0] + 2, data[-1])


def _filled(row: Row) -> list[int]:
    return [at for at, cell in enumerate(row.cells) if cell]
