"""Shows a figure, reads it out under the pointer, and lets the user move its draggable marker."""

from functools import partial

from PySide6.QtCore import QEvent, QLineF, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QFocusEvent, QKeyEvent, QMouseEvent, QPainter, QResizeEvent, QShowEvent
from PySide6.QtWidgets import QApplication, QWidget

from yoyu_desktop.widgets import theme
from yoyu_desktop.widgets.charts.axes import Axes
from yoyu_desktop.widgets.charts.canvas import Canvas, Painting
from yoyu_desktop.widgets.charts.drag import Drag
from yoyu_desktop.widgets.charts.figure import Figure
from yoyu_desktop.widgets.charts.picture_view import PictureView
from yoyu_desktop.widgets.charts.plot import Plot
from yoyu_desktop.widgets.charts.readout import Readout, read_out

_GRIP_PX = 20
ARROW_STEPS: dict[int, tuple[int, int]] = {
    Qt.Key.Key_Left: (-1, 0),
    Qt.Key.Key_Right: (1, 0),
    Qt.Key.Key_Up: (0, 1),
    Qt.Key.Key_Down: (0, -1),
}


class ChartView(PictureView):
    """Signals carry axis values. A drag that has emitted `dragged` ends as either finished or cancelled."""

    clicked = Signal(float, float)
    dragged = Signal(float, float)
    drag_finished = Signal()
    drag_cancelled = Signal()
    nudged = Signal(int, int)

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._figure: Figure | None = None
        self._plot: Plot | None = None
        self._drag: Drag | None = None
        self._pointer: QPointF | None = None
        self._pressed: QPointF | None = None
        self.readout: Readout | None = None
        self._look = _look()
        self._canvas = Canvas(self)
        self.setMouseTracking(True)

    @property
    def picture(self) -> Figure | None:
        return self._figure

    def show_figure(self, figure: Figure | None) -> None:
        self._figure = figure
        self.setAccessibleName(figure.title if figure else "")
        self._redraw()

    def position_of(self, x: float, y: float) -> QPointF:
        """Where a pair of axis values lies in the widget."""
        return self._plot.axes.point(x, y) if self._plot else QPointF()

    def handle_position(self) -> QPointF | None:
        """Where the draggable marker is shown, if it is."""
        handle = self._plot.figure.handle if self._plot else None
        if self._plot and handle and self._plot.axes.covers(handle.x, handle.y):
            return self._plot.axes.point(handle.x, handle.y)
        return None

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._canvas.resize(self.size())
        self._redraw()

    def showEvent(self, event: QShowEvent) -> None:
        self._follow_look()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() in (QEvent.Type.PaletteChange, QEvent.Type.StyleChange, QEvent.Type.FontChange):
            self._follow_look()
        super().changeEvent(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() != Qt.MouseButton.LeftButton or self._plot is None:
            return
        self._pointer, handle = event.position(), self._plot.figure.handle
        if handle and self._grips():
            self._drag = Drag(self._plot.axes, self._heading(self._plot.figure), handle, self._pointer)
        else:
            self._pressed = self._pointer
        self._redraw_overlay()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self._pointer, shown = event.position(), self._plot
        if self._drag and self._drag.follow(self._pointer):
            self.dragged.emit(*self._drag.position)
            if self._plot is shown:  # Otherwise the page has answered with a new figure already.
                self._redraw()
        else:
            self._redraw_overlay()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if event.button() != Qt.MouseButton.LeftButton:
            return
        pressed, self._pressed, point = self._pressed, None, event.position()
        still = pressed is not None and QLineF(pressed, point).length() < QApplication.startDragDistance()
        if self._drag:
            self._end_drag(keep=True)
        elif still and self._plot and self._plot.axes.frame.contains(point):
            self.clicked.emit(*self._plot.axes.values(point))

    def leaveEvent(self, event: QEvent) -> None:
        self._pointer = None
        self._redraw_overlay()

    def focusInEvent(self, event: QFocusEvent) -> None:
        self._redraw_overlay()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self._end_drag(keep=True)  # The release may never arrive.
        self._redraw_overlay()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self._drag and event.key() == Qt.Key.Key_Escape:
            self._end_drag(keep=False)
        elif event.key() in ARROW_STEPS and self._figure and self._figure.handle and not self._drag:
            stride = 5 if event.modifiers() & Qt.KeyboardModifier.ShiftModifier else 1
            self.nudged.emit(*(stride * step for step in ARROW_STEPS[event.key()]))
        else:
            super().keyPressEvent(event)

    def _claims(self, event: QKeyEvent) -> bool:
        return self._drag is not None or super()._claims(event)  # No undo or save in the middle of a drag.

    def _grips(self) -> bool:
        centre = self.handle_position()
        if centre is None or self._pointer is None:
            return False
        return QLineF(centre, self._pointer).length() <= _GRIP_PX

    def _end_drag(self, *, keep: bool) -> None:
        drag, self._drag = self._drag, None
        if drag is None:
            return
        if drag.moved and self._figure:  # The marker stays put until the page shows its next figure.
            self._figure = self._figure.with_handle_at(*(drag.position if keep else drag.origin))
        self._redraw()
        if drag.moved:
            (self.drag_finished if keep else self.drag_cancelled).emit()

    def _follow_look(self) -> None:
        """A change of theme sends several events to every chart, hidden or not."""
        if self.isVisible() and _look() != self._look:
            self._redraw()

    def _redraw(self) -> None:
        self._look = _look()
        figure, colours, drag = self._figure, theme.current(), self._drag
        paintings: list[Painting] = [partial(_paint_ground, QRectF(self.rect()), colours["surface"])]
        self._plot = None
        if figure:
            heading = self._heading(figure)
            if drag:
                heading = heading if heading.bottom == drag.heading.bottom else drag.heading
                self._plot = Plot(figure.with_handle_at(*drag.position), drag.axes)
            else:
                self._plot = Plot(figure, Axes(figure, heading.body(self.height()), heading.sizes))
            paintings += [partial(part.paint, colours=colours) for part in (self._plot, heading)]
        self._canvas.plot.display(*paintings)
        self._redraw_overlay()

    def _redraw_overlay(self) -> None:
        plot, colours, sheet = self._plot, theme.current(), QRectF(self.rect())
        self.readout = self._read_out()
        paintings: list[Painting] = []
        if plot and self.hasFocus():
            paintings.append(partial(plot.paint_focus_ring, colours=colours))
        if plot and self.readout:
            size = plot.axes.sizes.text
            paintings.append(partial(self.readout.paint, sheet=sheet, size=size, colours=colours))
        self._canvas.overlay.display(*paintings)
        if self._drag or self._grips():
            self.setCursor(Qt.CursorShape.ClosedHandCursor if self._drag else Qt.CursorShape.OpenHandCursor)
        else:
            self.unsetCursor()

    def _read_out(self) -> Readout | None:
        point = self.handle_position() if self._drag or self._grips() else self._pointer
        if self._plot is None or point is None:
            return None
        within = self._plot.axes.frame.adjusted(-1, -1, 1, 1).contains(point)
        return read_out(self._plot.figure, self._plot.axes, point) if within else None


def _look() -> tuple[bool, str]:
    return theme.current().dark, QApplication.font().family()


def _paint_ground(rect: QRectF, colour: str, painter: QPainter) -> None:
    painter.fillRect(rect, QColor(colour))
