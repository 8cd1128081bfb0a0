"""The line of text inside a field."""

from PySide6.QtCore import QEvent, QRectF, QSize, Qt, Signal
from PySide6.QtGui import QColor, QFocusEvent, QKeyEvent, QKeySequence, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QLineEdit

from yoyu_desktop.widgets import theme

_UNDO_KEYS = ("Ctrl+Z", "Ctrl+Shift+Z", "Ctrl+Y")


class Entry(QLineEdit):
    """Leaves undo and Escape to the window, unless it holds uncommitted typing."""

    entered = Signal()
    left = Signal()
    abandoned = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._shown = ""
        self.is_bad = False

    @property
    def is_edited(self) -> bool:
        return self.text() != self._shown

    def show_text(self, text: str) -> None:
        if text != self.text():
            self.setText(text)
        self._shown = self.text()
        self.setModified(False)
        if not self.hasFocus():
            self.setCursorPosition(0)  # Long text shows its start.

    def mark(self, bad: bool) -> None:
        if bad != self.is_bad:
            self.is_bad = bad
            self.update()

    def sizeHint(self) -> QSize:
        return QSize(self.fontMetrics().horizontalAdvance("0" * 17), super().sizeHint().height())

    def event(self, event: QEvent) -> bool:
        if (
            event.type() == QEvent.Type.ShortcutOverride
            and isinstance(event, QKeyEvent)
            and (is_undo_or_redo(event) or event.key() == Qt.Key.Key_Escape)
        ):
            event.setAccepted(self.is_edited)
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        undo = event.matches(QKeySequence.StandardKey.Undo)
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.entered.emit()
            self.selectAll()
        elif self.is_edited and (event.key() == Qt.Key.Key_Escape or undo):
            self.show_text(self._shown)
            self.abandoned.emit()
            self.selectAll()
        elif is_undo_or_redo(event):
            event.ignore()
        else:
            super().keyPressEvent(event)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        if event.reason() != Qt.FocusReason.PopupFocusReason:  # Its own menu, opened to paste.
            self.left.emit()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self.is_bad:
            with QPainter(self) as painter:
                outline_problem(painter, QRectF(self.rect()))


def outline_problem(painter: QPainter, box: QRectF) -> None:
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setPen(QPen(QColor(theme.current()["error"]), 2))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.drawRoundedRect(box.adjusted(1, 1, -1, -1), 4, 4)


def is_undo_or_redo(event: QKeyEvent) -> bool:
    standard = (QKeySequence.StandardKey.Undo, QKeySequence.StandardKey.Redo)
    return any(map(event.matches, standard)) or QKeySequence(event.keyCombination()).toString() in _UNDO_KEYS
