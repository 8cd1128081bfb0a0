"""The frame of a chart: where it lies, its ticks and grid, and the labels around it."""

from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QPainter

from yoyu.common.arrays import Bools, Floats
from yoyu_desktop.widgets.charts.figure import Figure
from yoyu_desktop.widgets.charts.heading import Sizes
from yoyu_desktop.widgets.charts.painting import RIGHT, draw_text, faded, pen, text_size
from yoyu_desktop.widgets.charts.scales import Scale, Tick, scale_of
from yoyu_desktop.widgets.colours import Colours


class Axes:
    def __init__(self, figure: Figure, body: QRectF, sizes: Sizes) -> None:
        self.sizes, self._body = sizes, body
        self._line = line = text_size("X", size=sizes.text).height()
        self._tick_gap = sizes.text // 2 + 1
        x, y = scale_of(figure, "x"), scale_of(figure, "y")

        # The frame's edges lie in the middle of a pixel, so that hairlines are sharp.
        top = round(body.top() + line / 2) + 0.5
        bottom = (
            round(body.bottom() - line - self._tick_gap - (line + sizes.gap if x.axis.label else 0)) - 0.5
        )
        self.y = replace(y, start=max(bottom, top + 1), end=top)
        self.y_ticks = _fitting(self.y, 3.2 * sizes.text, lambda _: line + 1)

        self._y_label_width = min(
            2 * line, text_size(y.axis.label, size=sizes.text, width=body.height()).height()
        )
        widest = max((self._width(text) for _, text in self.y_ticks), default=0)
        self._y_tick_width = min(widest, body.width() / 3)
        left = (
            round(body.left() + self._y_label_width + sizes.gap + 2 + self._y_tick_width + self._tick_gap)
            + 0.5
        )
        right = round(body.right() - sizes.text) - 0.5
        self.x = replace(x, start=left, end=max(right, left + 1))
        self.x_ticks = _fitting(self.x, 5.5 * sizes.text, lambda text: self._width(text) + 0.7 * sizes.text)
        self.frame = QRectF(QPointF(left, top), QPointF(self.x.end, self.y.start))

    def point(self, x: float, y: float) -> QPointF:
        return QPointF(self.x.pixel(x), self.y.pixel(y))

    def pixels(self, x: ArrayLike, y: ArrayLike) -> Floats:
        return np.column_stack([self.x.pixels(x), self.y.pixels(y)])

    def values(self, point: QPointF) -> tuple[float, float]:
        """The values at `point`, clamped to the frame."""
        return self.x.value(point.x()), self.y.value(point.y())

    def covers(self, x: float, y: float) -> bool:
        return self.x.covers(x) and self.y.covers(y)

    def inside(self, pixels: Floats) -> Bools:
        x, y, frame = pixels[:, 0], pixels[:, 1], self.frame.adjusted(-0.5, -0.5, 0.5, 0.5)
        return (x >= frame.left()) & (x <= frame.right()) & (y >= frame.top()) & (y <= frame.bottom())

    def paint_grid(self, painter: QPainter, colours: Colours) -> None:
        frame = self.frame
        across = [self.x.pixel(value) // 1 + 0.5 for value, _ in self.x_ticks]
        up = [self.y.pixel(value) // 1 + 0.5 for value, _ in self.y_ticks]
        painter.setPen(pen(faded(colours["text"], 0.09)))  # Translucent, so that it shows on any fill.
        painter.drawLines([QLineF(x, frame.top(), x, frame.bottom()) for x in across])
        painter.drawLines([QLineF(frame.left(), y, frame.right(), y) for y in up])
        painter.setPen(pen(colours["border"]))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawRect(frame)

    def paint_labels(self, painter: QPainter, colours: Colours) -> None:
        frame, body, line, size = self.frame, self._body, self._line, self.sizes.text
        for value, text in self.x_ticks:
            width = min(self._width(text), body.width())
            left = min(self.x.pixel(value) - width / 2, body.right() + self.sizes.margin - 2 - width)
            rect = QRectF(max(left, body.left()), frame.bottom() + self._tick_gap, width, line)
            draw_text(painter, rect, text, colours["muted"], size=size)
        for value, text in self.y_ticks:
            left = frame.left() - self._tick_gap - self._y_tick_width
            rect = QRectF(left, self.y.pixel(value) - line / 2, self._y_tick_width, line)
            draw_text(painter, rect, text, colours["muted"], align=RIGHT, size=size)

        left, width = _centred(self._width(self.x.axis.label), frame.center().x(), body.left(), body.right())
        rect = QRectF(left, body.bottom() - line, width, line)
        draw_text(painter, rect, self.x.axis.label, colours["text"], size=size)
        length = text_size(self.y.axis.label, size=size, width=body.height()).width()
        top, length = _centred(length + size, frame.center().y(), body.top(), body.bottom())
        painter.save()
        painter.translate(body.left(), top + length)
        painter.rotate(-90)
        rect = QRectF(0, 0, length, self._y_label_width)
        draw_text(painter, rect, self.y.axis.label, colours["text"], size=size, wrap=True)
        painter.restore()

    def _width(self, text: str) -> float:
        return text_size(text, size=self.sizes.text).width()


def _fitting(scale: Scale, spacing: float, room_for: Callable[[str], float]) -> list[Tick]:
    """The densest ticks, about `spacing` pixels apart or more, whose texts keep clear of one another."""
    for ticks in scale.tick_choices(at_most=min(10, max(5, int(abs(scale.end - scale.start) / spacing)))):
        spans = [(scale.pixel(value), room_for(text)) for value, text in ticks]
        if all(abs(a - b) >= (room_a + room_b) / 2 for (a, room_a), (b, room_b) in pairwise(spans)):
            return ticks
    return []


def _centred(length: float, centre: float, low: float, high: float) -> tuple[float, float]:
    """The start and length of a span about `centre`, shifted or shortened to lie within `low` and `high`."""
    length = min(length, high - low)
    return max(low, min(centre - length / 2, high - length)), length
