"""The legend: its entries, flowed into rows, and their swatches."""

from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from yoyu.common.i18n import tr
from yoyu_desktop.widgets.charts.figure import Arrow, Band, Figure, Layer, Line, Marker, Points, Region, Rule
from yoyu_desktop.widgets.charts.painting import (
    LEFT,
    draw_arrow,
    draw_box,
    draw_text,
    faded,
    pen,
    text_size,
    tint,
)
from yoyu_desktop.widgets.charts.picture import LegendEntry, Picture
from yoyu_desktop.widgets.charts.symbols import draw_symbols
from yoyu_desktop.widgets.colours import Colours

_SWATCH_GAP = 5


def entries_of(picture: Picture) -> list[LegendEntry]:
    entries = map(_entry, picture.layers) if isinstance(picture, Figure) else picture.legend
    first: dict[str, LegendEntry] = {}
    for entry in entries:
        if entry.label:
            first.setdefault(entry.label, entry)
    return list(first.values())


def _entry(layer: Layer) -> LegendEntry:
    match layer:
        case Line() | Rule():
            return LegendEntry(layer.label, layer.colour, "dashed" if layer.dashed else "line")
        case Region() | Band():
            return LegendEntry(layer.label, layer.colour, "tint")
        case Points():
            return LegendEntry(layer.label, layer.colour, layer.symbol)
        case Marker():
            return LegendEntry(layer.label, layer.colour, layer.symbol, layer.hollow)
        case Arrow():
            return LegendEntry(layer.label, layer.colour, "arrow")


class Legend:
    """Entries flowed into `room`. Those that find no place are counted at the end of the last row."""

    def __init__(self, entries: Sequence[LegendEntry], room: QRectF, size: int) -> None:
        self._size, self._room = size, room
        self._row_height, self._gap = round(1.5 * size), 1.2 * size
        self.cells = self._flowed(entries)
        self._more: tuple[str, QRectF] | None = None
        floor = room.top() + max(room.height(), self._row_height)
        if self.cells and self.cells[-1][1].bottom() > floor:
            self.cells = [cell for cell in self.cells if cell[1].bottom() <= floor]
            self._more = self._count_the_rest(len(entries))
        self.height = self.cells[-1][1].bottom() - room.top() if self.cells else 0.0

    @property
    def is_cut(self) -> bool:
        return self._more is not None or any(cell.width() >= self._room.width() for _, cell in self.cells)

    def paint(self, painter: QPainter, colours: Colours) -> None:
        for entry, cell in self.cells:
            width = self._swatch_width(entry)
            swatch = QRectF(cell.left(), cell.center().y() - self._size / 2, width, self._size)
            _paint_swatch(painter, swatch, entry, colours)
            words = cell.adjusted(width + _SWATCH_GAP, 0, 0, 0)
            draw_text(painter, words, entry.label, colours["text"], align=LEFT, size=self._size)
        if self._more:
            draw_text(painter, self._more[1], self._more[0], colours["muted"], align=LEFT, size=self._size)

    def _swatch_width(self, entry: LegendEntry) -> float:
        return 16 if entry.swatch in ("line", "dashed", "arrow") else self._size

    def _flowed(self, entries: Sequence[LegendEntry]) -> list[tuple[LegendEntry, QRectF]]:
        cells, x, y = [], self._room.left(), self._room.top()
        for entry in entries:
            words = text_size(entry.label, size=self._size).width()
            width = min(self._swatch_width(entry) + _SWATCH_GAP + words, self._room.width())
            if x > self._room.left() and x + width > self._room.right():
                x, y = self._room.left(), y + self._row_height
            cells.append((entry, QRectF(x, y, width, self._row_height)))
            x += round(width + self._gap)
        return cells

    def _count_the_rest(self, total: int) -> tuple[str, QRectF]:
        while True:
            text = tr("+{count} more", count=total - len(self.cells))
            width, last = text_size(text, size=self._size).width(), self.cells[-1][1]
            limit = self._room.right() - width - self._gap
            if last.right() <= limit or last.left() == self._room.left():
                last.setRight(min(last.right(), limit))
                return text, QRectF(last.right() + self._gap, last.top(), width, last.height())
            self.cells.pop()


def _paint_swatch(painter: QPainter, rect: QRectF, entry: LegendEntry, colours: Colours) -> None:
    left, right = QPointF(rect.left(), rect.center().y()), QPointF(rect.right(), rect.center().y())
    match entry.swatch:
        case "fill" | "tint":
            fill = tint(entry.colour, colours) if entry.swatch == "tint" else colours[entry.colour]
            draw_box(
                painter, rect.adjusted(0.5, 0.5, -0.5, -0.5), fill, faded(colours["text"], 0.25), radius=2
            )
        case "line" | "dashed":
            painter.setPen(pen(colours[entry.colour], 2, dashed=entry.swatch == "dashed"))
            painter.drawLine(left, right)
        case "arrow":
            draw_arrow(painter, left, right, colours[entry.colour], size=7)
        case symbol:
            size = 0.8 * rect.height()
            draw_symbols(painter, [rect.center()], symbol, size, entry.colour, colours, hollow=entry.hollow)
