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

from openpyxl.reader.excel import ExcelReader
from openpyxl.utils.cell import column_index_from_string

from yoyu.common.errors import Cancelled, InputError
from yoyu.common.progress import Progress
from yoyu.tables.containers import damaged
from yoyu.tables.limits import Limits
from yoyu.tables.raw import Row
from yoyu.tables.workbooks.escapes import unescaped

_Grid = dict[int, list[str]]  # By line, and only the lines that hold something.
_LAST_LINE = 1_048_576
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
        with _guarded():
            self._reader = ExcelReader(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
            self._reader.read()
            self._parts = {sheet.name: link.target for sheet, link in self._reader.parser.find_sheets()}
            sheets = sorted(self._reader.wb.worksheets, key=lambda sheet: sheet.sheet_state != "visible")
        self._sheets: dict[str, Any] = {sheet.title: sheet for sheet in sheets}
        self.counts_from_1904 = self._reader.wb.epoch.year == 1904
        if not sheets:
            raise damaged()

    @property
    def sheet_names(self) -> tuple[str, ...]:
        """Hidden sheets come last."""
        return tuple(self._sheets)

    def rows(self, name: str, progress: Progress) -> list[Row]:
        """All equally wide, down to the last that holds something. A merged cell repeats downward."""
        with _guarded():
            markup = self._reader.archive.read(self._parts[name])
            self._limits.check_lines(last_line := _last_line(markup))
            grid = self._grid(self._sheets[name], last_line, progress)
            for letters, line, formula in _NEVER_CALCULATED.findall(markup):
                self._put(grid, int(line), _column(letters), "=" + html.unescape(formula.decode()))
            self._repeat_merged(grid, markup)
        width = max(map(len, grid.values()), default=0)
        return [
            Row(line, (*grid[line], *[""] * (width - len(grid[line]))) if line in grid else ())
            for line in range(1, max(grid, default=0) + 1)
        ]

    def _grid(self, sheet: Any, last_line: int, progress: Progress) -> _Grid:
        grid: _Grid = {}
        sheet.reset_dimensions()  # Some programs write them wrongly.
        for line, cells in enumerate(sheet.iter_rows(), 1):
            if line > _LAST_LINE:
                raise damaged()
            if cells:
                progress.reach(min(1, line / last_line))
            for column, cell in enumerate(cells):
                if cell.value is not None and (text := _text(cell)):
                    self._put(grid, line, column, text)
        return grid

    def _put(self, grid: _Grid, line: int, column: int, text: str) -> None:
        cells = grid.setdefault(line, [])
        cells += [""] * (column + 1 - len(cells))
        cells[column] = text
        if line > self._limits.lines or column >= self._limits.columns:
            self._limits.check_lines(line)
            self._limits.check_width(Row(line, tuple(cells)))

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
    value = max(markup.rfind(b"</v>"), markup.rfind(b"</is>"), 0)
    row = _ROW.match(markup, max(0, markup.rfind(b"<row ", 0, value)))
    return min(max(1, int(row[1])), _LAST_LINE) if row else 1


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
