"""The records of a long text, split but not checked, in a tenth of the time that reading them takes."""

import contextlib
import csv
from collections.abc import Iterator, Sequence
from itertools import islice, zip_longest

from yoyu.tables.cells import lines_of
from yoyu.tables.delimiters import SPACES, rows_of
from yoyu.tables.layout import is_total, mentions_total
from yoyu.tables.raw import RawTable, Row

Columns = Sequence[Sequence[str]]  # Of some rows. The cells may have spaces round them.

_BATCH_ROWS = 500  # So few that the garbage collector leaves them alone.


def skim(text: str, delimiter: str, opening: RawTable) -> Iterator[Columns]:
    """From the first row of the table's `opening` on, without totals."""
    lines, width = islice(lines_of(text), opening.lines[0] - 1, None), len(opening.headings)
    rows: Iterator[Sequence[str]] = csv.reader(lines, delimiter=delimiter, strict=True)
    if delimiter == SPACES:
        rows = (row.cells for row in rows_of("".join(lines), delimiter))
    with contextlib.suppress(csv.Error):  # The reader will name the line.
        while batch := list(islice(rows, _BATCH_ROWS)):
            columns = _columns(batch, width)
            if not all(map(str.strip, columns[0])) or mentions_total("\n".join(columns[0])):
                columns = _columns(list(filter(_is_record, batch)), width)
            yield columns


def _columns(rows: Sequence[Sequence[str]], width: int) -> Columns:
    columns = list(zip_longest(*rows, fillvalue=""))
    return columns + [("",) * len(rows)] * (width - len(columns))


def _is_record(cells: Sequence[str]) -> bool:
    trimmed = tuple(map(str.strip, cells))
    return any(trimmed) and not is_total(Row(0, trimmed))
