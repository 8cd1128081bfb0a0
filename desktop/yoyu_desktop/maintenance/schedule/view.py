"""The timeline on screen, where activities are moved, added and removed by mouse or keyboard."""

from collections.abc import Collection
from dataclasses import dataclass, replace

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import (
    QFocusEvent,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QApplication, QScrollBar

from yoyu.maintenance.schedule.checking import Work
from yoyu_desktop.maintenance.schedule.drawing import Layout, PlanDrawing
from yoyu_desktop.widgets import theme
from yoyu_desktop.widgets.charts.chart_view import ARROW_STEPS
from yoyu_desktop.widgets.charts.drawing_view import DrawingView
from yoyu_desktop.widgets.charts.heading import REGULAR
from yoyu_desktop.widgets.charts.readout import Readout

MOST_EDITABLE = 2000  # Activities. Beyond that an edit would stall the window.
_TOGGLES = (Qt.Key.Key_Space, Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Insert)
_REMOVES = (Qt.Key.Key_Delete, Qt.Key.Key_Backspace)


@dataclass
class _Drag:
    others: frozenset[Work]
    origin: Work
    now: Work
    grip_px: float  # From the pointer to the activity's centre.


class TimelineView(DrawingView):
    """Its signals carry the whole plan."""

    previewed = Signal(object)  # During a drag, and with None once it has ended.
    moved = Signal(object)
    nudged = Signal(object, object, object)  # Also the activity, as it was and as it is.
    added = Signal(object)
    removed = Signal(object)
    cursor_changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.spot: Work | None = None  # The cursor, on an activity or on an empty place.
        self._plan: PlanDrawing | None = None
        self._drag: _Drag | None = None
        self._pointer: QPointF | None = None
        self.scroll_bar = QScrollBar(Qt.Orientation.Vertical, self)
        self.scroll_bar.valueChanged.connect(self._redraw)
        self.setMouseTracking(True)

    @property
    def plan(self) -> Collection[Work]:
        return self._plan.stack.checked.plan if self._plan else ()

    @property
    def is_editable(self) -> bool:
        return self._plan is not None and bool(self._plan.tasks) and len(self.plan) <= MOST_EDITABLE

    def show_plan(self, drawing: PlanDrawing) -> None:
        self._plan, spot, stack = drawing, self.spot, drawing.stack
        if spot and (spot[1:] not in stack.periods_of or spot.period > stack.checked.schedule.periods):
            self.spot = self._drag = None
        self._redraw()

    def clear(self) -> None:
        self._plan = self.spot = self._drag = None
        self.show_drawing(None)
        self.scroll_bar.hide()

    def position_of(self, work: Work) -> QPointF:
        assert self._plan is not None
        return self._layout().centre(self._plan.tasks.index(work[1:]), work.period)

    def toggle(self) -> None:
        """Add an activity at the cursor, or remove the one there."""
        if self.spot is not None and self.is_editable:
            (self.removed if self.spot in self.plan else self.added).emit(set(self.plan) ^ {self.spot})

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton and (spot := self._spot_at(event.position())):
            if spot in self.plan and self.is_editable:
                grip_px = self.position_of(spot).x() - event.position().x()
                self._drag = _Drag(frozenset(self.plan) - {spot}, spot, spot, grip_px)
            self._go_to(spot)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton and (spot := self._spot_at(event.position())):
            self._go_to(spot)
            self.toggle()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self._pointer, drag = event.position(), self._drag
        if drag and self._plan:
            period = self._plan.period_at(self._pointer + QPointF(drag.grip_px, 0), self._layout())
            if (work := drag.now._replace(period=period)) != drag.now and work not in drag.others:
                self.spot = drag.now = work
                self.previewed.emit(drag.others | {work})
        elif self.is_editable and self._spot_at(self._pointer) in self.plan:
            self.setCursor(Qt.CursorShape.SizeHorCursor)
        else:
            self.unsetCursor()
        self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self._end_drag(keep=True)

    def leaveEvent(self, event: QEvent) -> None:
        self._pointer = None
        self.update()

    def wheelEvent(self, event: QWheelEvent) -> None:
        QApplication.sendEvent(self.scroll_bar, event)

    def focusInEvent(self, event: QFocusEvent) -> None:
        by_tab = event.reason() in (Qt.FocusReason.TabFocusReason, Qt.FocusReason.BacktabFocusReason)
        if by_tab and self.spot is None:
            self._go_to_start()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self._end_drag(keep=False)  # The release may never arrive.

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = event.key()
        if self._drag:
            if key == Qt.Key.Key_Escape:
                self._end_drag(keep=False)
        elif key in ARROW_STEPS:
            self._step(*ARROW_STEPS[key], event.modifiers())
        elif key in (_REMOVES if self.spot in self.plan else _TOGGLES):
            self.toggle()
        elif key == Qt.Key.Key_Escape:
            self._go_to(None)
        else:
            super().keyPressEvent(event)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._redraw()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self._plan is None or self._pointer is None or self._drag:
            return
        if (layout := self._layout()).axes.frame.contains(self._pointer):
            text = self._plan.stack.describe(self._plan.period_at(self._pointer, layout))
            with QPainter(self) as painter:
                painter.setRenderHint(QPainter.RenderHint.Antialiasing)
                Readout(text, self._pointer).paint(
                    painter, QRectF(self.rect()), REGULAR.text, theme.current()
                )

    def copy_picture(self) -> None:
        self.show_drawing(self._plan)  # Without the cursor.
        super().copy_picture()
        self._redraw()

    def _claims(self, event: QKeyEvent) -> bool:
        return self._drag is not None or super()._claims(event)  # No undo or save in the middle of a drag.

    def _step(self, across: int, up: int, modifiers: Qt.KeyboardModifier) -> None:
        drawing, spot = self._plan, self.spot
        if drawing is None or spot is None:
            self._go_to_start()
        elif up:
            lane = max(0, min(drawing.tasks.index(spot[1:]) - up, len(drawing.tasks) - 1))
            self._go_to(Work(spot.period, *drawing.tasks[lane]))
        else:
            end = drawing.stack.checked.schedule.periods + 1 if across > 0 else 0
            ahead, taken = (
                list(range(spot.period + across, end, across)),
                set(drawing.stack.periods_of[spot[1:]]),
            )
            carries = (
                Qt.KeyboardModifier.ShiftModifier in modifiers and spot.period in taken and self.is_editable
            )
            if carries or Qt.KeyboardModifier.ControlModifier in modifiers:
                ahead = [period for period in ahead if (period in taken) != carries]
            if ahead:
                self._go_to(target := spot._replace(period=ahead[0]))
                if carries:
                    self.nudged.emit(set(self.plan) ^ {spot, target}, spot, target)

    def _go_to_start(self) -> None:
        if self._plan and self._plan.tasks:
            self._go_to(min(self.plan, default=Work(1, *self._plan.tasks[0])))

    def _go_to(self, spot: Work | None) -> None:
        self.spot, bar = spot, self.scroll_bar
        if spot is not None and self._plan is not None:
            lane = self._plan.tasks.index(spot[1:])
            bar.setValue(min(lane, max(bar.value(), lane - bar.pageStep() + 1)))
        self._redraw()
        self.cursor_changed.emit()

    def _end_drag(self, *, keep: bool) -> None:
        drag, self._drag = self._drag, None
        if drag is not None:
            self.spot = drag.now if keep else drag.origin
            if keep and drag.now != drag.origin:
                self.moved.emit(drag.others | {drag.now})
            self.previewed.emit(None)

    def _layout(self) -> Layout:
        assert isinstance(self.picture, PlanDrawing)
        return self.picture.layout(self.drawing_rect())

    def _spot_at(self, point: QPointF) -> Work | None:
        return self._plan.spot_at(point, self._layout()) if self._plan else None

    def _redraw(self) -> None:
        bar = self.scroll_bar
        if self._plan is not None:
            origin = self._drag.origin if self._drag else None
            self.show_drawing(replace(self._plan, first_lane=bar.value(), cursor=self.spot, origin=origin))
            layout, width = self._layout(), bar.sizeHint().width()
            bar.setGeometry(self.width() - width, int(layout.area.top()), width, int(layout.area.height()))
            bar.setPageStep(len(layout.lanes))
            bar.setMaximum(len(self._plan.tasks) - len(layout.lanes))
        bar.setVisible(self._plan is not None and bar.maximum() > 0)
