"""Shows a drawing under its title and legend."""

import math

from PySide6.QtCore import QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from yoyu_desktop.widgets import theme
from yoyu_desktop.widgets.charts.heading import REGULAR, Heading
from yoyu_desktop.widgets.charts.picture import Drawing
from yoyu_desktop.widgets.charts.picture_view import PictureView


class DrawingView(PictureView):
    def __init__(self, parent: QWidget | None = None, *, shrinks: bool = True) -> None:
        """A view that never `shrinks` below the drawing's natural size suits a scroll area."""
        super().__init__(parent)
        self._drawing: Drawing | None = None
        self._shrinks = shrinks

    @property
    def picture(self) -> Drawing | None:
        return self._drawing

    def show_drawing(self, drawing: Drawing | None) -> None:
        self._drawing = drawing
        self.setAccessibleName(drawing.title if drawing else "")
        self.updateGeometry()
        self.update()

    def drawing_rect(self) -> QRectF:
        """The rectangle that the drawing is painted into, in the coordinates of mouse events."""
        return self._heading(self._drawing).body(self.height()) if self._drawing else QRectF()

    def sizeHint(self) -> QSize:
        if self._drawing is None:
            return super().sizeHint()
        natural = self._drawing.natural_size()
        width = math.ceil(natural.width()) + 2 * REGULAR.margin
        height = Heading(self._drawing, REGULAR, width).bottom + natural.height() + REGULAR.margin
        return QSize(width, math.ceil(height))

    def minimumSizeHint(self) -> QSize:
        least = super().minimumSizeHint()
        return least if self._shrinks else least.expandedTo(self.sizeHint())

    def paintEvent(self, event: QPaintEvent) -> None:
        colours = theme.current()
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(colours["surface"]))
            if self._drawing is None:
                return
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            heading = self._heading(self._drawing)
            heading.paint(painter, colours)
            painter.setPen(QColor(colours["text"]))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            self._drawing.paint(painter, heading.body(self.height()), colours)

    def _tooltip_at(self, point: QPointF) -> str:
        rect = self.drawing_rect()
        if self._drawing and rect.contains(point):
            return self._drawing.tooltip_at(point, rect)
        return super()._tooltip_at(point)
