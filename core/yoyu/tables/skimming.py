"""The records of a long text, split but not checked, in a tenth of the time that reading them takes."""

import contextlib
import csv
from collections.abc import Iterator, Sequence
from itertools import islice, zip_longest

from yoyu.tables.cells import lines_of, pieces_of
from yoyu.tables.delimiters import SPACES, rows_of
from yoyu.tables.layout import is_total, mentions_total
from yoyu.tables.raw import RawTable, Row

Columns = Sequence[Sequence[str]]  # Of some rows. The cells may have spaces round them.

_BATCH_ROWS = 500  # So few that the garbage collector leaves them alone.


def skim(text: str, delimiter: str, opening: RawTable) -> Iterator[Columns]:
    """From the first row of the table's `opening` on, without totals."""
    body, width = text.split("\n", opening.lines[0] - 1)[-1], len(opening.headings)
    split = _by_rows if delimiter == SPACES or '"' in body else _by_pieces
    for columns in split(body, delimiter, width):
        if all(map(str.strip, columns[0])) and not mentions_total("\n".join(columns[0])):
            yield columns
        else:
            yield _columns(list(filter(_is_record, zip(*columns, strict=True))), width)


def _by_rows(text: str, delimiter: str, width: int) -> Iterator[Columns]:
    rows: Iterator[Sequence[str]] = csv.reader(lines_of(text), delimiter=delimiter, strict=True)
    if delimiter == SPACES:
        rows = (row.cells for row in rows_of(text, delimiter))
    with contextlib.suppress(csv.Error):  # The reader will name the line.
        while batch := list(islice(rows, _BATCH_ROWS)):
            yield _columns(batch, width)


def _by_pieces(text: str, delimiter: str, width: int) -> Iterator[Columns]:
    """Without quotation marks, many lines are split at once. Each line end becomes a cell."""
    for piece in pieces_of(text):
        cells = piece.replace("\n", f"{delimiter}\n{delimiter}").split(delimiter)[:-1]
        ends = cells[width :: width + 1]
        if piece.endswith("\n") and len(ends) == ends.count("\n") == piece.count("\n"):
            yield [cells[at :: width + 1] for at in range(width)]
        else:
            yield from _by_rows(piece, delimiter, width)


def _columns(rows: Sequence[Sequence[str]], width: int) -> Columns:
    columns = list(islice(zip_longest(*rows, fillvalue=""), width))
    return columns + [("",) * len(rows)] * (width - len(columns))


def _is_record(cells: Sequence[str]) -> bool:
    trimmed = tuple(map(str.strip, cells))
    return any(trimmed) and not is_total(Row(0, trimmed))
