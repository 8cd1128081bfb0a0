"""Finding a table of records, in which a row with a bad value must not pass for a title or a note."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from yoyu.tables.calendars import is_date
from yoyu.tables.delimiters import SPACES, find_delimiter
from yoyu.tables.layout import Layout
from yoyu.tables.meanings import Quantity, named_quantity
from yoyu.tables.named_layout import best_named_delimiter, holds_units, layout_by_names, names_a_column
from yoyu.tables.numerals import is_like_a_value, is_missing, numeral
from yoyu.tables.raw import Row

_SAMPLE_ROWS = 200
_SAMPLE_CHARACTERS = 50_000
_NO_DELIMITER = "\t"  # It leaves a single column whole.


def record_delimiter(text: str, quantities: Sequence[Quantity]) -> str:
    if named := best_named_delimiter(text, quantities):
        return named
    lines = [line for line in text[:_SAMPLE_CHARACTERS].split("\n")[:_SAMPLE_ROWS] if line.strip()]
    if _is_one_column(lines):
        return _NO_DELIMITER
    found = find_delimiter(text)
    return "\t" if found == SPACES and any("\t" in line.strip() for line in lines) else found


def record_layout(rows: Sequence[Row], quantities: Sequence[Quantity]) -> Layout:
    """Divide rows, of which none is empty: by the header's names, or else where numbers and dates start."""
    layout = _divided(rows, quantities)
    named = (named_quantity(cell, quantities) for row in layout.header for cell in row.cells)
    max_rows = min((each.max_rows for each in named if each and each.max_rows), default=None)
    return replace(layout, skips_totals=True, max_rows=max_rows)


def _divided(rows: Sequence[Row], quantities: Sequence[Quantity]) -> Layout:
    sample = rows[:_SAMPLE_ROWS]
    layout = layout_by_names(rows, quantities)
    # `Unit 1 | 120 | failed` names two columns, yet is a record.
    if layout.header and not any(_is_value(cell) for row in layout.header for cell in row.cells):
        return layout
    columns = _value_columns(sample)
    start = _first_record(sample, columns) if columns else 0
    above = range(start if columns else 1)
    named = [at for at in above if names_a_column(rows[at], quantities)]
    # Between a header and the first good value stand records with bad ones.
    full = [at for at in above if columns and _is_full(rows[at], columns)]
    is_single = all(len(row.cells) == 1 for row in sample)
    candidates = [at for at in named if at in full or not columns] or (full[-1:] if is_single else full[:1])
    if not candidates:
        return Layout(rows[:start], (), rows[start:], tuple(columns[:1]))
    top = max(candidates, key=lambda at: (sum(map(bool, rows[at].cells)), at))
    end = top + 1 + (top + 1 < start and holds_units(rows[top + 1], rows[top], quantities))
    return Layout(rows[:top], rows[top:end], rows[end:], ())


def _is_one_column(lines: list[str]) -> bool:
    """`17,88` is one number under one heading, or among numbers that have no comma."""
    is_value = [_is_value(line.strip()) for line in lines]
    if 2 * sum(is_value) < len(lines) or not lines:
        return False
    start = is_value.index(True)
    if start:
        return not re.search("[,;|\t]", lines[start - 1])
    values = [line for line, found in zip(lines, is_value, strict=True) if found]
    with_comma = sum("," in line for line in values)
    return is_date(values[0]) or (
        with_comma < len(values)
        and not all(line.rstrip().endswith((",0", ",1")) for line in values if "," in line)
    )


def _is_value(cell: str) -> bool:
    return numeral(cell) is not None or is_date(cell)


def _value_columns(rows: Sequence[Row]) -> list[int]:
    balance: Counter[int] = Counter()
    for row in rows:
        found = {at: _is_value(cell) for at, cell in enumerate(row.cells) if not is_missing(cell)}
        if any(found.values()):
            balance.update({at: 1 if is_value else -1 for at, is_value in found.items()})
    return [at for at, lead in balance.items() if lead > 0]


def _first_record(rows: Sequence[Row], columns: list[int]) -> int:
    """The first row with a value in its place, even a spoilt one such as `2024-13-01` or `#REF!`."""
    width = Counter(len(row.cells) for row in rows).most_common(1)[0][0]
    for start, row in enumerate(rows):
        cells = [row.cells[at] for at in columns if at < len(row.cells)]
        is_title = width > 1 and sum(map(bool, row.cells)) == 1 and _is_header_next(rows, start, columns)
        if not is_title and any(_is_value(cell) or is_like_a_value(cell) for cell in cells):
            return start
    return 0


def _is_header_next(rows: Sequence[Row], at: int, columns: list[int]) -> bool:
    below = rows[at + 1 : at + 2]
    return any(_is_full(row, columns) and not any(map(_is_value, row.cells)) for row in below)


def _is_full(row: Row, columns: list[int]) -> bool:
    """A title fills one cell, where headings stand over every column of values."""
    if len(row.cells) > 1 and sum(map(bool, row.cells)) == 1 and columns != [len(row.cells) - 1]:
        return False
    return all(at < len(row.cells) and not is_missing(row.cells[at]) for at in columns)
