"""Strokes that charts and drawings share. Text is always plain, except that U_T and T_d get subscripts."""

import math
import sys
from functools import lru_cache

from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QColor, QFont, QPainter, QPen, QPolygonF, QTransform

from yoyu_desktop.widgets.charts.typesetting import Face, font, line_width, runs, typeset
from yoyu_desktop.widgets.colours import SERIES, Colours, Role

Colour = str | QColor
TEXT_SIZE = 12
LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
CENTRE = Qt.AlignmentFlag.AlignCenter

_INKS = {*SERIES, "text", "muted", "accent", "good", "warning", "error"}


def pen(colour: Colour, width: float = 1.0, *, dashed: bool = False) -> QPen:
    result = QPen(QColor(colour), width)
    result.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
    result.setCapStyle(Qt.PenCapStyle.FlatCap if dashed else Qt.PenCapStyle.RoundCap)
    if dashed:
        result.setDashPattern([6 / width, 4 / width])
    return result


def faded(colour: Colour, opacity: float) -> QColor:
    result = QColor(colour)
    result.setAlphaF(opacity)
    return result


def tint(role: Role, colours: Colours) -> QColor:
    """The role as a ground: colours meant for lines are thinned, so that lines show on them."""
    return faded(colours[role], 0.16 if role in _INKS else 1.0)


def text_size(text: str, *, size: int = TEXT_SIZE, bold: bool = False, width: float = math.inf) -> QSizeF:
    """The room that `text` takes when wrapped to `width`."""
    return QSizeF(*_measured(text, Face(size, bold), width))


@lru_cache(maxsize=4096)
def _measured(text: str, face: Face, width: float) -> tuple[float, float]:
    lines = typeset(text, face, width, wrap=True, max_lines=sys.maxsize)
    return max((line_width(line, face) for line in lines), default=0), len(lines) * face.line_height


def draw_text(
    painter: QPainter,
    rect: QRectF,
    text: str,
    colour: Colour,
    *,
    align: Qt.AlignmentFlag = CENTRE,
    size: int = TEXT_SIZE,
    bold: bool = False,
    wrap: bool = False,
) -> None:
    """Write within `rect`, eliding what does not fit. `size` is in pixels."""
    if not text:
        return
    corner = rect.topLeft()
    painter.save()
    painter.setPen(QColor(colour))
    for part, own, offset in _placed(text, Face(size, bold), rect.width(), rect.height(), align, wrap):
        painter.setFont(own)
        painter.drawText(corner + offset, part)
    painter.restore()


@lru_cache(maxsize=8192)
def _placed(
    text: str, face: Face, width: float, height: float, align: Qt.AlignmentFlag, wrap: bool
) -> list[tuple[str, QFont, QPointF]]:
    """Each run of a text, with its font and its place in the box. A tree paints hundreds in each frame."""
    room = max(1, int((height + 1) // face.line_height))
    lines = typeset(text, face, round(width, 3), wrap=wrap, max_lines=room)
    flag = Qt.AlignmentFlag
    across = 1.0 if flag.AlignRight in align else 0.5 if flag.AlignHCenter in align else 0.0
    down = 1.0 if flag.AlignBottom in align else 0.0 if flag.AlignTop in align else 0.5
    top, placed = down * (height - len(lines) * face.line_height), []
    for row, line in enumerate(lines):
        x = across * (width - line_width(line, face))
        baseline = top + (row + 0.5) * face.line_height + 0.36 * face.size  # Centres capitals and digits.
        for part, own, advance in runs(line, face):
            placed.append((part, font(own), QPointF(x, baseline + 0.8 * (face.size - own.size))))
            x += advance
    return placed


def draw_box(
    painter: QPainter,
    rect: QRectF,
    fill: Colour | None,
    border: Colour | None = None,
    *,
    radius: float = 6.0,
    width: float = 1.0,
    dashed: bool = False,
) -> None:
    painter.save()
    painter.setBrush(Qt.BrushStyle.NoBrush if fill is None else QColor(fill))
    painter.setPen(Qt.PenStyle.NoPen if border is None else pen(border, width, dashed=dashed))
    painter.drawRoundedRect(rect, radius, radius)
    painter.restore()


def draw_arrow_head(painter: QPainter, tail: QPointF, tip: QPointF, colour: Colour, size: float = 9) -> None:
    """A head at `tip` that points away from `tail`."""
    painter.save()
    painter.translate(tip)
    painter.rotate(math.degrees(math.atan2(tip.y() - tail.y(), tip.x() - tail.x())))
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor(colour))
    outline = [(0, 0), (-1, 0.42), (-0.8, 0), (-1, -0.42)]
    painter.drawPolygon(QPolygonF([QPointF(size * x, size * y) for x, y in outline]))
    painter.restore()


def draw_arrow(
    painter: QPainter, tail: QPointF, tip: QPointF, colour: Colour, *, width: float = 1.5, size: float = 9
) -> None:
    length = math.hypot(tip.x() - tail.x(), tip.y() - tail.y())
    if length > size:
        painter.save()
        painter.setPen(pen(colour, width))
        painter.drawLine(tail, tip + (tail - tip) * (0.7 * size / length))  # The shaft would blunt the tip.
        painter.restore()
    draw_arrow_head(painter, tail, tip, colour, min(size, length))


def fit(size: QSizeF, rect: QRectF, max_scale: float = 1.4) -> QTransform:
    """Maps a fixed layout of `size` to the middle of `rect`. Its inverse maps the pointer back."""
    scale = max(0.01, min(rect.width() / size.width(), rect.height() / size.height(), max_scale))
    corner = rect.center() - QPointF(size.width(), size.height()) * (scale / 2)
    return QTransform(scale, 0, 0, scale, corner.x(), corner.y())
