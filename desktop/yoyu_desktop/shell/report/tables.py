"""A table as strips: a header that repeats on every leaf, and a strip for each row."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter

from yoyu.common.i18n import sentences, tr
from yoyu.common.table import Table
from yoyu_desktop.shell.report.columns import PADDING, Band, bands_of, holds_numbers, inset_of
from yoyu_desktop.shell.report.headings import heading_lines
from yoyu_desktop.shell.report.paper import Bond, Strip, bonded, followed_by
from yoyu_desktop.shell.report.prose import CAPTION, SMALL, lines_of, paragraph
from yoyu_desktop.widgets.charts.painting import LEFT, RIGHT, draw_text
from yoyu_desktop.widgets.colours import LIGHT

MOST_ROWS = 200
_MOST_LINES, _MOST_HEADING_LINES = 34, 10  # Together they fit a sideways leaf, under a caption.
_SHORT_TABLE = 8  # Rows. It is kept on one leaf.
_ROW_PADDING = 3


@dataclass(frozen=True)
class _Cell:
    lines: Sequence[str]
    left: float
    width: float
    is_number: bool


def table_strips(table: Table, number: int, whole_in: str, *, turn_freely: bool = False) -> Iterator[Strip]:
    """`whole_in` is a sentence that says where to find the rows of a table that is cut.

    `turn_freely` suits a table among sideways pictures, where turning it wastes no paper.
    """
    count = len(table.rows)
    table = replace(table, rows=table.rows[:MOST_ROWS], depths=table.depths[:MOST_ROWS])
    words = tr("These are the first {shown} of {count:,} rows.", shown=MOST_ROWS, count=count)
    note = paragraph(sentences(words, whole_in), SMALL) if count > MOST_ROWS else []
    continued = paragraph(tr("Table {number} (continued)", number=number), CAPTION)
    for place, band in enumerate(bands_of(table, turn_freely=turn_freely)):
        if place:
            further = bonded(paragraph(tr("Further columns of the same rows:"), SMALL), Bond.FIRM)
            yield from (replace(line, headers=continued) for line in further)
        yield from followed_by(_band_strips(table, band, continued), note)


def _band_strips(table: Table, band: Band, continued: Sequence[Strip]) -> Iterator[Strip]:
    numbers = {index for index in band.widths if holds_numbers(table, index)}
    insets = {index: inset_of(table, index, 0) for index in band.widths}
    titles = _cells([column.heading for column in table.columns], band, numbers, insets, heading_lines)
    titles = [replace(cell, lines=_at_most(cell.lines, _MOST_HEADING_LINES)) for cell in titles]
    header = replace(_strip(titles, band, bold=True, is_header=True), gap=5, bond=Bond.FIRM)
    yield header
    count = len(table.rows)
    depths = [*(table.depths or [0] * count), 0]
    for place, row in enumerate(table.rows):
        leads = depths[place] == 0 < depths[place + 1] and bool(row[0])
        texts = [column.text(cell) for column, cell in zip(table.columns, row, strict=True)]
        own_insets = insets | {0: inset_of(table, 0, depths[place])}
        cells = _cells(texts, band, numbers, own_insets, partial(lines_of, bold=leads))
        has_parts = depths[place] < depths[place + 1]
        holds = place + 1 < count and (has_parts or count <= _SHORT_TABLE or place in (0, count - 2))
        # Only a row that is taller than a leaf is ever continued.
        for start in range(0, max([1, *(len(cell.lines) for cell in cells)]), _MOST_LINES):
            part = [replace(cell, lines=cell.lines[start : start + _MOST_LINES]) for cell in cells]
            strip = _strip(part, band, bold=leads)
            yield replace(strip, headers=(*continued, header), bond=Bond.LOOSE if holds else Bond.NONE)


def _at_most(lines: Sequence[str], count: int) -> Sequence[str]:
    return lines if len(lines) <= count else [*lines[: count - 1], "…"]


def _cells(
    texts: Sequence[str],
    band: Band,
    numbers: set[int],
    insets: dict[int, int],
    wrap: Callable[[str, float, int], Sequence[str]],
) -> list[_Cell]:
    cells, left = [], 0.0
    for index, width in band.widths.items():
        inset = insets[index]
        room = width - 2 * PADDING - inset
        lines = wrap(texts[index], room, band.size)
        cells.append(_Cell(lines, left + PADDING + inset, room, index in numbers))
        left += width
    return cells


def _strip(cells: Sequence[_Cell], band: Band, *, bold: bool, is_header: bool = False) -> Strip:
    height = max([1, *(len(cell.lines) for cell in cells)]) * _line_height(band) + 2 * _ROW_PADDING
    return Strip(height, partial(_paint, cells, band, height, bold, is_header), band.width)


def _line_height(band: Band) -> int:
    return band.size + 3


def _paint(
    cells: Sequence[_Cell], band: Band, height: float, bold: bool, is_header: bool, painter: QPainter
) -> None:
    if is_header:
        painter.fillRect(QRectF(0, 0, band.width, height), QColor(LIGHT["sunken"]))
    painter.fillRect(QRectF(0, height - 0.5, band.width, 0.5), QColor(LIGHT["border"]))
    step = _line_height(band)
    for cell in cells:
        top = height - _ROW_PADDING - step * len(cell.lines) if is_header else _ROW_PADDING
        for place, line in enumerate(cell.lines):
            box = QRectF(cell.left, top + place * step, cell.width, step)
            align = RIGHT if cell.is_number else LEFT
            draw_text(painter, box, line, LIGHT["text"], align=align, size=band.size, bold=bold)
