"""A few words that float over the canvas."""

from PySide6.QtCore import QPointF, QRectF, QSizeF
from PySide6.QtGui import QPainter

from yoyu_desktop.widgets.charts.painting import LEFT, draw_box, draw_text, text_size
from yoyu_desktop.widgets.colours import Colours, Role

_WIDEST = 380


def chip_size(text: str) -> QSizeF:
    return text_size(text, width=_WIDEST) + QSizeF(18, 8)


def draw_chip(
    painter: QPainter, corner: QPointF, room: QRectF, text: str, role: Role, colours: Colours
) -> None:
    """With its top left at `corner`, or as near to that as `room` allows."""
    box = QRectF(corner, chip_size(text))
    box.moveLeft(max(room.left() + 2, min(box.left(), room.right() - box.width() - 2)))
    box.moveTop(max(room.top() + 2, min(box.top(), room.bottom() - box.height() - 2)))
    draw_box(painter, box, colours[role], radius=5)
    draw_text(painter, box.adjusted(9, 0, -8, 0), text, colours["on_accent"], align=LEFT, wrap=True)


def as_sentence(problem: str) -> str:
    return problem[:1].upper() + problem[1:]
