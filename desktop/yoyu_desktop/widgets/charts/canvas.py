"""The pyqtgraph scene of a chart: the plot, which is cached, under an overlay that follows the pointer."""

from collections.abc import Callable

import pyqtgraph as pg
from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QGraphicsItem, QStyleOptionGraphicsItem, QWidget

Painting = Callable[[QPainter], None]


class Canvas:
    """Paintings must not refer to the widget, or the cycle would leave it to the garbage collector."""

    def __init__(self, parent: QWidget) -> None:
        self._view = pg.GraphicsView(parent, background=None)
        self._view.setAntialiasing(True)
        self._view.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self._view.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._view.setAcceptDrops(False)  # A dropped file is for the window.
        self.plot, self.overlay = _Sheet(), _Sheet()
        self.plot.setCacheMode(QGraphicsItem.CacheMode.DeviceCoordinateCache)
        self._view.addItem(self.plot)
        self._view.addItem(self.overlay)

    def resize(self, size: QSize) -> None:
        self._view.resize(size)
        for sheet in (self.plot, self.overlay):
            sheet.cover(QRectF(0, 0, size.width(), size.height()))


class _Sheet(QGraphicsItem):
    def __init__(self) -> None:
        super().__init__()
        self._rect = QRectF()
        self._paintings: tuple[Painting, ...] = ()

    def cover(self, rect: QRectF) -> None:
        self.prepareGeometryChange()
        self._rect = rect

    def display(self, *paintings: Painting) -> None:
        if paintings or self._paintings:
            self._paintings = paintings
            self.update()

    def boundingRect(self) -> QRectF:
        return self._rect

    def paint(
        self, painter: QPainter, option: QStyleOptionGraphicsItem, widget: QWidget | None = None
    ) -> None:
        for painting in self._paintings:
            painting(painter)
