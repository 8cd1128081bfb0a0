"""Text, or a file's bytes, to a raw table."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import groupby, zip_longest

from yoyu.common.decoding import decode
from yoyu.common.errors import InputError
from yoyu.common.i18n import tr
from yoyu.common.numbers import shorten
from yoyu.common.progress import UNWATCHED, Progress
from yoyu.tables.containers import check_workbook, is_packed
from yoyu.tables.delimiters import find_delimiter, rows_of
from yoyu.tables.layout import Layout, find_layout, has_number, number_columns
from yoyu.tables.limits import LIMITS, Limits
from yoyu.tables.meanings import Quantity
from yoyu.tables.named_layout import delimiter_by_names, layout_by_names, names_a_column
from yoyu.tables.raw import RawTable, Row, Skipped
from yoyu.tables.record_layout import record_delimiter, record_layout


@dataclass(frozen=True)
class _Wanted:
    """The kind of table that is looked for: of records, of words or, with neither, of numbers."""

    headed_by: Sequence[Quantity]
    records_of: Sequence[Quantity]

    def delimiter(self, text: str) -> str:
        if self.records_of:
            return record_delimiter(text, self.records_of)
        return delimiter_by_names(text, self.headed_by) if self.headed_by else find_delimiter(text)

    def layout(self, rows: Sequence[Row]) -> Layout:
        if self.records_of:
            return record_layout(rows, self.records_of)
        return layout_by_names(rows, self.headed_by) if self.headed_by else find_layout(rows)

    def is_met_by(self, table: RawTable) -> bool:
        if self.records_of:
            return names_a_column(Row(0, table.headings), self.records_of)
        return table.has_header if self.headed_by else len(number_columns(table.rows)) > 1


def read_table(
    content: str | bytes,
    source: str = "",
    limits: Limits = LIMITS,
    *,
    sheet: str | None = None,
    headed_by: Sequence[Quantity] = (),
    records_of: Sequence[Quantity] = (),
    progress: Progress = UNWATCHED,
) -> RawTable:
    """Read a pasted text or a file's bytes. Every line becomes a heading, a row or a skipped row.

    A table of numbers starts where they do. A table of words is found by the columns that it is `headed_by`.
    A table with `records_of` some quantities is found in either way, and keeps every row under its header.
    Without a `sheet`, a workbook gives the first that holds such a table.
    """
    wanted = _Wanted(headed_by, records_of)
    try:
        limits.check_size(len(content))
        if isinstance(content, bytes) and is_packed(content):
            table = _from_workbook(content, limits, sheet, wanted, progress)
        else:
            table = _from_text(_text(content, limits), limits, wanted)
    except InputError as error:
        raise error.within(source) from None
    return replace(table, source=source)


def _text(content: str | bytes, limits: Limits) -> str:
    text = decode(content.encode("utf-8-sig", errors="replace") if isinstance(content, str) else content)
    if text.startswith("%PDF") or "\0" in text:
        raise InputError(tr("this is not a table of text; copy the table and paste it, or save it as CSV"))
    limits.check_lines(text.count("\n", 0, -1) + 1)
    return text


def _from_text(text: str, limits: Limits, wanted: _Wanted) -> RawTable:
    delimiter = wanted.delimiter(text)
    table = _table(rows_of(text, delimiter), limits, wanted)
    # Where commas separate the cells, they are not decimal marks.
    return replace(table, decimal_mark="." if delimiter == "," else None)


def _from_workbook(
    data: bytes, limits: Limits, sheet: str | None, wanted: _Wanted, progress: Progress
) -> RawTable:
    check_workbook(data, limits)
    from yoyu.tables.workbooks.reading import Workbook

    book = Workbook(data, limits)
    if sheet is not None and sheet not in book.sheet_names:
        names = shorten(", ".join(book.sheet_names), 200)
        raise InputError(tr("there is no sheet “{name}”; the sheets are {names}", name=sheet, names=names))
    passed_over: list[RawTable] = []
    errors = []
    for name in book.sheet_names if sheet is None else [sheet]:
        try:
            table = _table(book.rows(name, progress), limits, wanted)
        except _NoTable as error:
            errors.append(error)
            continue
        table = replace(
            table,
            decimal_mark=".",
            sheet=name,
            sheets=book.sheet_names,
            counts_from_1904=book.counts_from_1904,
        )
        if wanted.is_met_by(table):
            return table
        passed_over.append(table)
    if not passed_over:
        raise errors[0]
    return max(passed_over, key=lambda table: len(table.rows))


class _NoTable(InputError):
    """Another sheet may hold one."""


def _table(lines: Iterable[Row], limits: Limits, wanted: _Wanted) -> RawTable:
    filled, skipped = [], []
    empty = tr("empty")
    for row in lines:
        limits.check_width(row)
        if any(row.cells):
            filled.append(row)
        else:
            skipped.append(Skipped(row.line, empty))
    if not filled:
        raise _NoTable(tr("the table is empty"))

    layout = wanted.layout(filled)
    if not layout.body:
        raise _NoTable(tr("the table has no rows of values; it needs a header with rows under it"))
    headings = _headings(layout)
    rows, notes = _data(layout, len(headings))
    skipped += notes
    skipped += [Skipped(row.line, tr("title “{text}”", text=_gist(row))) for row in layout.titles]
    return RawTable(
        "", headings, rows, tuple(sorted(skipped)), header_line=layout.header[0].line if layout.header else 0
    )


def _headings(layout: Layout) -> tuple[str, ...]:
    """One line for each column, joining the name with the unit under it. A merged cell counts once."""
    if not layout.header:
        sample = layout.body[:1] if layout.number_columns else layout.body  # Words may leave out blanks.
        return ("",) * max(len(row.cells) for row in sample)
    stacks = zip_longest(*(row.cells for row in layout.header), fillvalue="")
    return tuple(" ".join(" ".join(cell for cell, _ in groupby(stack)).split()) for stack in stacks)


def _data(layout: Layout, width: int) -> tuple[tuple[Row, ...], list[Skipped]]:
    rows, skipped = [], []
    header = {row.cells for row in layout.header}
    for row in layout.body:
        if row.cells in header:
            skipped.append(Skipped(row.line, tr("the header again")))
        elif layout.skips_notes and not has_number(row, layout.number_columns):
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
