"""Text or bytes to a raw table."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import zip_longest

from yoyu.common.decoding import decode
from yoyu.common.errors import InputError
from yoyu.common.i18n import tr
from yoyu.common.numbers import shorten
from yoyu.tables.delimiters import find_delimiter, rows_of
from yoyu.tables.layout import Layout, find_layout, has_number
from yoyu.tables.raw import RawTable, Row, Skipped


@dataclass(frozen=True)
class Limits:
    lines: int = 2_000_000
    megabytes: int = 100
    columns: int = 1000


LIMITS = Limits()
_WORKBOOK_STARTS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


def read_table(content: str | bytes, source: str = "", limits: Limits = LIMITS) -> RawTable:
    """Read a pasted text or a file's bytes. Every line becomes a heading, a row or a skipped row."""
    try:
        return _table(_text(content, limits), source, limits)
    except InputError as error:
        raise error.within(source) from None


def _text(content: str | bytes, limits: Limits) -> str:
    if len(content) > limits.megabytes * 1_000_000:
        raise InputError(tr("the table is larger than the limit of {limit} MB", limit=limits.megabytes))
    data = content.encode("utf-8-sig", errors="replace") if isinstance(content, str) else content
    if data.startswith(_WORKBOOK_STARTS):
        raise InputError(
            tr("a workbook or an archive cannot be read; copy the cells and paste them, or save them as CSV")
        )
    text = decode(data)
    if text.startswith("%PDF") or "\0" in text:
        raise InputError(tr("this is not a table of text; copy the table and paste it, or save it as CSV"))
    if text.count("\n", 0, -1) >= limits.lines:
        raise InputError(tr("the table has more than the limit of {limit:,} lines", limit=limits.lines))
    return text


def _table(text: str, source: str, limits: Limits) -> RawTable:
    delimiter = find_delimiter(text)
    filled, skipped = [], []
    empty = tr("empty")
    for row in rows_of(text, delimiter):
        if len(row.cells) > limits.columns:
            problem = tr("has more than the limit of {limit:,} columns", limit=limits.columns)
            raise InputError(problem, place=tr("line {line}", line=row.line))
        if any(row.cells):
            filled.append(row)
        else:
            skipped.append(Skipped(row.line, empty))
    if not filled:
        raise InputError(tr("the table is empty"))

    layout = find_layout(filled)
    if not layout.body:
        raise InputError(tr("the table has no rows of values; it needs a header with rows under it"))
    headings = _headings(layout)
    rows, notes = _data(layout, len(headings))
    skipped += notes
    skipped += [Skipped(row.line, tr("title “{text}”", text=_gist(row))) for row in layout.titles]
    # Where commas separate the cells, they are not decimal marks.
    return RawTable(source, headings, rows, tuple(sorted(skipped)), "." if delimiter == "," else None)


def _headings(layout: Layout) -> tuple[str, ...]:
    """One line for each column, joining the name with the unit under it."""
    if not layout.header:
        return ("",) * len(layout.body[0].cells)
    stacks = zip_longest(*(row.cells for row in layout.header), fillvalue="")
    return tuple(" ".join(" ".join(stack).split()) for stack in stacks)


def _data(layout: Layout, width: int) -> tuple[tuple[Row, ...], list[Skipped]]:
    rows, skipped = [], []
    header = {row.cells for row in layout.header}
    for row in layout.body:
        if row.cells in header:
            skipped.append(Skipped(row.line, tr("the header again")))
        elif len(layout.number_columns) > 1 and not has_number(row, layout.number_columns):
            skipped.append(Skipped(row.line, tr("no numbers in “{text}”", text=_gist(row))))
        else:
            rows.append(row if len(row.cells) == width else _resized(row, width, layout.number_columns))
    return tuple(rows), skipped


def _resized(row: Row, width: int, number_columns: Sequence[int]) -> Row:
    """Add or drop blanks at the end, unless numbers may have slipped into the wrong columns."""
    if any(row.cells[width:]):
        problem = tr(
            "has {count} cells, but the table has {width} columns; give each column one heading and one "
            "value, and put quotation marks round a value that contains the separator",
            count=len(row.cells),
            width=width,
        )
    elif any(len(row.cells) <= at < width for at in number_columns):
        problem = tr(
            "fills only {count} of the {width} columns, and it is not clear which; give each column a value",
            count=len(row.cells),
            width=width,
        )
    else:
        return Row(row.line, (row.cells + ("",) * width)[:width])
    raise InputError(problem, place=tr("line {line}", line=row.line))


def _gist(row: Row) -> str:
    return shorten(" ".join(" ".join(row.cells).split()))
