"""The small arrow on step buttons, folds, tree rows and sorted columns."""

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

_DEGREES = {
    Qt.ArrowType.DownArrow: 0,
    Qt.ArrowType.LeftArrow: 90,
    Qt.ArrowType.UpArrow: 180,
    Qt.ArrowType.RightArrow: 270,
}


def draw_chevron(
    painter: QPainter, centre: QPointF, arrow: Qt.ArrowType, colour: str, size: float = 3.5
) -> None:
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setPen(QPen(QColor(colour), 1.4, c=Qt.PenCapStyle.RoundCap, j=Qt.PenJoinStyle.RoundJoin))
    painter.translate(centre)
    painter.rotate(_DEGREES[arrow])
    painter.drawPolyline([QPointF(-size, -size / 2), QPointF(0, size / 2), QPointF(size, -size / 2)])
    painter.restore()
