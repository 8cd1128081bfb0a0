"""What lies under the pointer, and the bubble that says it."""

from dataclasses import dataclass

import numpy as np
from PySide6.QtCore import QPointF, QRectF, QSizeF
from PySide6.QtGui import QPainter

from yoyu.common.i18n import tr
from yoyu_desktop.widgets.charts.axes import Axes
from yoyu_desktop.widgets.charts.figure import Axis, Figure, Line, Marker, Points
from yoyu_desktop.widgets.charts.geometry import trace
from yoyu_desktop.widgets.charts.painting import LEFT, draw_box, draw_text, faded, text_size
from yoyu_desktop.widgets.charts.scales import value_text
from yoyu_desktop.widgets.charts.symbols import draw_symbols
from yoyu_desktop.widgets.colours import Colours, Role

_PAD_X, _PAD_Y, _OFFSET = 8, 5, 18


@dataclass(frozen=True)
class Readout:
    text: str
    anchor: QPointF
    dot: Role | None = None  # The colour of the data point that it describes.

    def paint(self, painter: QPainter, sheet: QRectF, size: int, colours: Colours) -> None:
        if self.dot:
            draw_symbols(painter, [self.anchor], "circle", 8, self.dot, colours, rim=True)
        words = text_size(self.text, size=size, width=min(420, sheet.width() - 2 * _PAD_X - 4))
        box = QSizeF(words.width() + 2 * _PAD_X, words.height() + 2 * _PAD_Y)
        left = _beside(self.anchor.x(), box.width(), sheet.width())
        rect = QRectF(QPointF(left, _beside(self.anchor.y(), box.height(), sheet.height())), box)
        draw_box(painter, rect.adjusted(-1, 0, 1, 2), faded("black", 0.1), radius=6)
        draw_box(painter, rect, colours["surface"], colours["border"], radius=5)
        inner = rect.adjusted(_PAD_X, _PAD_Y, -_PAD_X, -_PAD_Y)
        draw_text(painter, inner, self.text, colours["text"], align=LEFT, size=size, wrap=True)


def read_out(figure: Figure, axes: Axes, pointer: QPointF) -> Readout | None:
    if figure.readout:
        text = figure.readout(*axes.values(pointer))
        return Readout(text, pointer) if text else None
    nearest, least = None, np.inf
    for layer in figure.layers:
        if isinstance(layer, Line | Points | Marker):
            points = trace(layer, axes)
            distances = np.hypot(*(points - (pointer.x(), pointer.y())).T)
            distances[~axes.inside(points)] = np.inf
            if distances.size and np.isfinite(distances.min()) and distances.min() <= least:
                nearest, least = (layer, int(distances.argmin())), distances.min()
    return _describe(*nearest, figure, axes) if nearest else None


def _name(layer: Line | Points | Marker) -> str:
    if isinstance(layer, Marker):
        return layer.label or layer.text
    return layer.label or (layer.inline_label if isinstance(layer, Line) else "")


def _describe(layer: Line | Points | Marker, index: int, figure: Figure, axes: Axes) -> Readout:
    x, y = float(np.ravel(layer.x)[index]), float(np.ravel(layer.y)[index])
    lines = [_name(layer), _named(figure.x, x), _named(figure.y, y)]
    return Readout(
        "\n".join(filter(None, lines)), axes.point(x, y), None if isinstance(layer, Marker) else layer.colour
    )


def _named(axis: Axis, value: float) -> str:
    text = value_text(axis, value)
    return tr("{axis}: {value}", axis=axis.label, value=text) if axis.label else text


def _beside(anchor: float, length: float, room: float) -> float:
    """Where a span starts that follows `anchor`, or else precedes it, or else lies mid-room."""
    starts = (anchor + _OFFSET, anchor - _OFFSET - length)
    start = next((start for start in starts if 1 <= start <= room - length - 2), (room - length) / 2)
    return round(max(1, start)) + 0.5
