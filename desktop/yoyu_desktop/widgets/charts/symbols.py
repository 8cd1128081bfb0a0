"""The symbols of points and markers."""

from pyqtgraph.graphicsItems.ScatterPlotItem import Symbols
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QTransform

from yoyu_desktop.widgets.charts.figure import Symbol
from yoyu_desktop.widgets.charts.painting import pen
from yoyu_desktop.widgets.colours import Colours, Role

# pyqtgraph's name for each outline, and a factor that makes them all look equally heavy.
_OUTLINES: dict[Symbol, tuple[str, float]] = {
    "circle": ("o", 1.0),
    "square": ("s", 0.9),
    "diamond": ("d", 1.35),
    "triangle": ("t1", 1.05),
    "cross": ("x", 1.25),
    "plus": ("+", 1.25),
    "star": ("star", 1.45),
}


def draw_symbols(
    painter: QPainter,
    centres: list[QPointF],
    symbol: Symbol,
    size: float,
    role: Role,
    colours: Colours,
    *,
    hollow: bool = False,
    rim: bool = False,
) -> None:
    """A `rim` in the colour of the ground sets a symbol off from the lines under it."""
    name, factor = _OUTLINES[symbol]
    across = factor * (size - 1.5 if hollow else size)
    outline: QPainterPath = QTransform.fromScale(across, across).map(Symbols[name])
    painter.save()
    painter.setPen(pen(colours[role], 1.8) if hollow else Qt.PenStyle.NoPen)
    painter.setBrush(QColor(colours["surface" if hollow else role]))
    for centre in centres:
        placed = outline.translated(centre)
        if rim:
            painter.strokePath(placed, pen(colours["surface"], 4 if hollow else 3))
        painter.drawPath(placed)
    painter.restore()
