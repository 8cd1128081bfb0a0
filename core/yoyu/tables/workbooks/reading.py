"""A workbook's sheets as rows of text, as if they had been saved as CSV with every digit."""

import contextlib
import datetime
import html
import io
import re
import warnings
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from typing import Any

from openpyxl.cell.read_only import ReadOnlyCell
from openpyxl.reader.excel import ExcelReader
from openpyxl.styles.stylesheet import apply_stylesheet
from openpyxl.utils.cell import column_index_from_string
from openpyxl.worksheet._reader import WorkSheetParser
from openpyxl.worksheet.worksheet import Worksheet
from openpyxl.xml.constants import SHARED_STRINGS

from yoyu.common.errors import Cancelled, InputError
from yoyu.common.i18n import tr
from yoyu.common.progress import UNWATCHED, Progress
from yoyu.tables.containers import damaged
from yoyu.tables.excerpts import excerpt_of
from yoyu.tables.limits import MEGABYTE, Limits
from yoyu.tables.raw import Row
from yoyu.tables.workbooks.escapes import unescaped
from yoyu.tables.workbooks.parts import LAST_LINE, Parts
from yoyu.tables.workbooks.texts import SharedTexts

_Grid = dict[int, list[str]]  # By line, and only the lines that hold something.
# openpyxl gives these two only in its other mode, which builds an object for every cell of every sheet.
_MERGED = re.compile(rb"""mergeCell\s+ref=["']([A-Z]{1,3})(\d{1,7}):[A-Z]{1,3}(\d{1,7})["']""")
_NEVER_CALCULATED = re.compile(
    rb'<c r="([A-Z]{1,3})(\d{1,7})"(?![^<>]*t="str")[^<>]*><f[^<>]*>([^<]*)</f>(?:<v ?/>|<v></v>)?</c>'
)
_ROW = re.compile(rb'<row r="(\d{1,7})"')
_LITERAL = re.compile(r'"[^"]*"|\\.')


class Workbook:
    def __init__(self, data: bytes, limits: Limits) -> None:
        self._limits = limits
        self._characters = self._width = 0
        with _guarded():
            # Step by step, since openpyxl's `read` would also parse sheets and charts that are not wanted.
            self._reader: Any = ExcelReader(io.BytesIO(data), data_only=True, keep_links=False)
            self._reader.archive = self._parts = Parts(data, limits)
            self._reader.read_manifest()
            manifest: Any = self._reader.package
            texts = manifest.find(SHARED_STRINGS)
            self._texts = SharedTexts(self._parts.texts(texts.PartName[1:]) if texts else b"")
            self._reader.read_workbook()
            apply_stylesheet(self._parts, self._reader.wb)
            stored = set(self._parts.namelist())
            sheets = {
                link.target: sheet
                for sheet, link in self._reader.parser.find_sheets()
                if link.target in stored and "chartsheet" not in link.Type
            }
        in_order = sorted(sheets, key=lambda part: sheets[part].state != "visible")
        self._sheets: dict[str, str] = {sheets[part].name: part for part in in_order}
        self.counts_from_1904 = self._reader.wb.epoch.year == 1904
        if not sheets:
            raise damaged()

    @property
    def sheet_names(self) -> tuple[str, ...]:
        """Hidden sheets come last."""
        return tuple(self._sheets)

    def sheet(self, name: str) -> bytes:
        """Its markup."""
        with _guarded():
            markup = self._parts.sheet(self._sheets[name])
        self._limits.check_lines(_last_line(markup))
        return markup

    def excerpt(self, markup: bytes) -> list[Row]:
        """Some of the rows that hold something, or none if the sheet is short."""
        row_start = b"<x:row" if b"</x:worksheet>" in markup[-100:] else b"<row"
        row_end = row_start.replace(b"<", b"</") + b">"
        end, closing = markup.find(row_end, _last_value(markup)), markup.rfind(row_end)
        pieces = excerpt_of(markup, row_start, max(end, 0))
        if sum(piece.stop - piece.start for piece in pieces) > end / 3:  # Then it would save little.
            return []
        return self.filled_rows(b"".join(markup[piece] for piece in pieces) + markup[closing:])

    def filled_rows(self, markup: bytes, most: int = LAST_LINE) -> list[Row]:
        """The first rows that hold something."""
        with _guarded():
            self._width, characters = 0, self._characters
            grid = self._grid(markup, _last_line(markup), UNWATCHED, most)
            self._repeat_merged(grid, markup)
            self._characters = characters  # They will be counted again.
        return [self._row(grid, line) for line in sorted(grid)]

    def rows(self, markup: bytes, progress: Progress) -> list[Row]:
        """All equally wide, down to the last that holds something. A merged cell repeats downward."""
        with _guarded():
            self._width = 0
            grid = self._grid(markup, _last_line(markup), progress)
            for letters, line, formula in _NEVER_CALCULATED.findall(markup):
                self._put(grid, int(line), _column(letters), "=" + html.unescape(formula.decode()))
            self._repeat_merged(grid, markup)
        return [self._row(grid, line) for line in range(1, max(grid, default=0) + 1)]

    def _row(self, grid: _Grid, line: int) -> Row:
        return Row(line, (*grid[line], *[""] * (self._width - len(grid[line]))) if line in grid else ())

    def _grid(self, markup: bytes, last_line: int, progress: Progress, most: int = LAST_LINE) -> _Grid:
        """From the cells that are written, whatever size the sheet declares."""
        grid: _Grid = {}
        book = self._reader.wb
        sheet = Worksheet(book)
        parser = WorkSheetParser(
            io.BytesIO(markup),
            self._texts,
            data_only=True,
            epoch=book.epoch,
            date_formats=book._date_formats,
            timedelta_formats=book._timedelta_formats,
        )
        for line, cells in parser.parse():
            if not 1 <= line <= LAST_LINE:
                raise damaged()
            progress.reach(min(1, line / last_line))
            parser.row_dimensions.clear()
            for cell in cells:
                if cell["value"] is not None and (text := _text(ReadOnlyCell(sheet, **cell))):
                    self._put(grid, line, cell["column"] - 1, text)
            self._limits.check_cells(last_line, self._width)
            if len(grid) >= most:
                break
        return grid

    def _put(self, grid: _Grid, line: int, column: int, text: str) -> None:
        cells = grid.setdefault(line, [])
        if column >= len(cells):
            if column >= self._limits.columns:
                raise self._limits.too_wide(line)
            self._width = max(self._width, column + 1)
            self._limits.check_lines(line)
            self._limits.check_cells(len(grid), self._width)
            cells += [""] * (column + 1 - len(cells))
        cells[column] = text
        self._characters += len(text)  # A shared text may stand in any number of cells.
        if self._characters > (limit_mb := self._limits.unpacked_megabytes) * MEGABYTE:
            raise InputError(tr("the workbook unpacks to more than the limit of {limit} MB", limit=limit_mb))

    def _repeat_merged(self, grid: _Grid, markup: bytes) -> None:
        """A line with nothing of its own is only the lower part of a tall row, and stays empty."""
        lines = sorted(grid)
        reached: dict[int, int] = {}
        ranges = {(_column(letters), int(top), int(end)) for letters, top, end in _MERGED.findall(markup)}
        for column, top, end in sorted(ranges):
            if top > reached.get(column, 0) and (text := "".join(grid.get(top, [])[column : column + 1])):
                reached[column] = end
                for line in lines[bisect_left(lines, top) : bisect_right(lines, end)]:
                    self._put(grid, line, column, text)


@contextlib.contextmanager
def _guarded() -> Iterator[None]:
    """openpyxl warns of features that do not matter here, and meets damage with errors of every kind."""
    warnings.filterwarnings("ignore", module="openpyxl")
    try:
        yield
    except (InputError, Cancelled):
        raise
    except Exception:
        raise damaged() from None


def _last_line(markup: bytes) -> int:
    """That of the last value, so that a sheet that is too long is refused before it is parsed."""
    row = _ROW.match(markup, max(0, markup.rfind(b"<row ", 0, _last_value(markup))))
    return min(max(1, int(row[1])), LAST_LINE) if row else 1


def _last_value(markup: bytes) -> int:
    last = 0
    for closing in (b"</v>", b"</is>", b"</x:v>", b"</x:is>"):
        last = max(last, markup.rfind(closing, last))
    return last


def _column(letters: bytes) -> int:
    return column_index_from_string(letters.decode()) - 1


def _text(cell: Any) -> str:
    value = cell.value
    if isinstance(value, str):
        return unescaped(value).replace("\r\n", "\n").replace("\r", "\n").strip()
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, datetime.datetime):
        return value.isoformat(" ").removesuffix(" 00:00:00")
    if isinstance(value, int | float):
        if "%" in _LITERAL.sub("", cell.number_format):
            return f"{100 * value:.15g}%"
        return repr(value).removesuffix(".0")
    return str(value)
