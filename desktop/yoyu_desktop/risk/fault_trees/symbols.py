"""The standard symbols of a fault tree. Each is defined in a unit square, with its output at the top."""

from functools import cache

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPolygonF, QTransform

from yoyu_desktop.widgets.charts.painting import faded, pen
from yoyu_desktop.widgets.colours import Colours, Role

_ROLES: dict[str, Role] = {"basic": "green", "house": "orange", "undefined": "error", "transfer": "grey"}


def draw_symbol(painter: QPainter, rect: QRectF, colours: Colours, *, shape: str) -> None:
    """`shape` is a gate's kind, `basic`, `house`, `transfer` or `undefined`."""
    side, role = min(rect.width(), rect.height()), _ROLES.get(shape, "blue")
    place = QTransform(side, 0, 0, side, rect.center().x() - side / 2, rect.center().y() - side / 2)
    body = place.map(_body(shape))
    painter.save()
    painter.fillPath(body, QColor(colours["surface"]))
    painter.fillPath(body, faded(colours[role], 0.16))
    outline = pen(colours[role], 1.4)
    painter.strokePath(body, outline)
    if shape == "xor":
        painter.strokePath(place.map(_second_rim()), outline)
    painter.restore()


@cache
def _body(shape: str) -> QPainterPath:
    path = QPainterPath()
    match shape:
        case "and":
            path.moveTo(0, 1)
            path.arcTo(QRectF(0, 0, 1, 1), 180, -180)
            path.lineTo(1, 1)
        case "or" | "at_least" | "xor":
            foot = 0.84 if shape == "xor" else 1.0
            path.moveTo(0, foot)
            path.cubicTo(0, 0.45, 0.08, 0.2, 0.5, 0)
            path.cubicTo(0.92, 0.2, 1, 0.45, 1, foot)
            path.quadTo(0.5, foot - 0.3, 0, foot)
        case "not":
            path.addEllipse(QRectF(0.38, 0, 0.24, 0.24))
            path.addPolygon(_polygon((0.5, 0.24), (0.95, 1), (0.05, 1)))
        case "basic":
            path.addEllipse(QRectF(0.02, 0, 0.96, 0.96))
        case "house":
            path.addPolygon(_polygon((0.5, 0), (1, 0.38), (1, 0.96), (0, 0.96), (0, 0.38)))
        case "transfer":
            path.addPolygon(_polygon((0.5, 0), (1.02, 0.92), (-0.02, 0.92)))
        case _:
            path.addPolygon(_polygon((0.5, 0), (1, 0.5), (0.5, 1), (0, 0.5)))
    path.closeSubpath()
    return path


def _second_rim() -> QPainterPath:
    path = QPainterPath(QPointF(0, 1))
    path.quadTo(0.5, 0.7, 1, 1)
    return path


def _polygon(*corners: tuple[float, float]) -> QPolygonF:
    return QPolygonF([QPointF(x, y) for x, y in corners])
