"""A line for a number, with its unit and step buttons inside the frame."""

from PySide6.QtCore import QPointF, QSize, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QPainter, QPaintEvent, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QAbstractButton, QWidget

from yoyu.common.i18n import tr
from yoyu_desktop.widgets import theme
from yoyu_desktop.widgets.chevron import draw_chevron
from yoyu_desktop.widgets.fields.entry import Entry
from yoyu_desktop.widgets.fields.labels import scaled_font

_BUTTON_WIDTH = 16
_INSET = 2
_WHEEL_NOTCH = 120
_KEY_STEPS: dict[int, int] = {
    Qt.Key.Key_Up: 1,
    Qt.Key.Key_Down: -1,
    Qt.Key.Key_PageUp: 10,
    Qt.Key.Key_PageDown: -10,
}


class StepButton(QAbstractButton):
    def __init__(self, parent: QWidget, arrow: Qt.ArrowType, name: str) -> None:
        super().__init__(parent)
        self._arrow = arrow
        self.setAccessibleName(name)
        self.setAutoRepeat(True)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setCursor(Qt.CursorShape.ArrowCursor)
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)

    def paintEvent(self, event: QPaintEvent) -> None:
        colours = theme.current()
        hovered = self.isEnabled() and self.underMouse()
        with QPainter(self) as painter:
            if hovered:
                painter.setRenderHint(QPainter.RenderHint.Antialiasing)
                painter.setPen(Qt.PenStyle.NoPen)
                painter.setBrush(QColor(colours["border" if self.isDown() else "grid"]))
                painter.drawRoundedRect(self.rect(), 3, 3)
            towards_middle = 1 if self._arrow == Qt.ArrowType.UpArrow else -1
            centre = QPointF(self.width() / 2, self.height() / 2 + towards_middle)
            colour = colours["text" if hovered else "muted" if self.isEnabled() else "border"]
            draw_chevron(painter, centre, self._arrow, colour, 3)


class NumberEntry(Entry):
    step_asked = Signal(int)

    def __init__(self, unit: str, *, steps: bool = True) -> None:
        super().__init__()
        self.unit = unit
        self._steps = steps
        self._derived = False
        self._wheel = 0
        self.up = StepButton(self, Qt.ArrowType.UpArrow, tr("Increase"))
        self.down = StepButton(self, Qt.ArrowType.DownArrow, tr("Decrease"))
        for button in (self.up, self.down):
            button.setVisible(steps)
            button.clicked.connect(self._step_by_button)
        self.setInputMethodHints(Qt.InputMethodHint.ImhPreferNumbers)

    def show_as_derived(self, derived: bool) -> None:
        """Italics after an equals sign, like a formula's result."""
        if derived != self._derived:
            self._derived = derived
            font = self.font()
            font.setItalic(derived)
            self.setFont(font)
            self._make_room()

    def minimumSizeHint(self) -> QSize:
        digits = self.fontMetrics().horizontalAdvance("0" * 8)
        return QSize(digits + self._unit_width() + self._buttons_width(), super().minimumSizeHint().height())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self._steps and event.key() in _KEY_STEPS:
            self.step_asked.emit(_KEY_STEPS[event.key()])
        else:
            super().keyPressEvent(event)

    def wheelEvent(self, event: QWheelEvent) -> None:
        if not (self._steps and self.hasFocus()):
            event.ignore()
            return
        self._wheel += event.angleDelta().y()  # A touchpad sends parts of a notch.
        if notches := int(self._wheel / _WHEEL_NOTCH):
            self._wheel -= notches * _WHEEL_NOTCH
            self.step_asked.emit(notches)
        event.accept()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        left, height = self.width() - _BUTTON_WIDTH - _INSET, self.height() // 2 - _INSET
        self.up.setGeometry(left, _INSET, _BUTTON_WIDTH, height)
        self.down.setGeometry(left, self.height() - _INSET - height, _BUTTON_WIDTH, height)
        self._make_room()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        with QPainter(self) as painter:
            font = scaled_font(self.font(), 0.88)
            font.setItalic(False)
            painter.setFont(font)
            painter.setPen(QColor(theme.current()["muted"]))
            box = self.rect().adjusted(8, 0, -self._buttons_width(), 0)
            painter.drawText(box, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter, self.unit)
            if self._derived:
                painter.drawText(box, Qt.AlignmentFlag.AlignVCenter, "=")

    def _make_room(self) -> None:
        left = self.fontMetrics().horizontalAdvance("= ") if self._derived else 0
        self.setTextMargins(left, 0, self._unit_width() + self._buttons_width() - 4, 0)

    def _unit_width(self) -> int:
        return round(0.9 * self.fontMetrics().horizontalAdvance(self.unit))

    def _buttons_width(self) -> int:
        return _BUTTON_WIDTH + 2 * _INSET if self._steps else 8

    def _step_by_button(self) -> None:
        self.setFocus(Qt.FocusReason.MouseFocusReason)
        self.step_asked.emit(1 if self.sender() is self.up else -1)
