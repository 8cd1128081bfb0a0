"""The line of text that opens over a diagram."""

from PySide6.QtCore import QEvent, QRectF, QStringListModel, Qt, Signal
from PySide6.QtGui import QFocusEvent, QGuiApplication, QInputMethodEvent, QKeyEvent
from PySide6.QtWidgets import QCompleter, QLineEdit, QWidget

from yoyu.risk.inputs.kinds import MAX_EXPRESSION_LENGTH
from yoyu_desktop.risk.canvas.actions import Typing
from yoyu_desktop.widgets.fields.entry import is_undo_or_redo

_NARROWEST = 130


class InPlace(QLineEdit):
    """It only reports keys. The canvas decides whether the text is taken, and closes it."""

    entered = Signal()
    tabbed = Signal(bool)  # Whether backwards.
    abandoned = Signal()
    left = Signal()
    composed = Signal()  # An input method has changed the text that it has not yet handed over.

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, maxLength=MAX_EXPRESSION_LENGTH)
        self.typing: Typing | None = None
        self.problem = ""
        self._composing = ""
        self._suggestions = QStringListModel(self)
        completer = QCompleter(self._suggestions, self)
        completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        completer.setFilterMode(Qt.MatchFlag.MatchContains)
        self.setCompleter(completer)
        self.hide()

    def open(self, typing: Typing, first_key: str = "") -> None:
        self.typing, self.problem = typing, ""
        self._suggestions.setStringList(list(typing.suggestions))
        self.setAccessibleName(typing.prompt)
        self.setText(typing.text)
        self.show()
        self.setFocus()
        self.setSelection(typing.keep, len(typing.text))
        if first_key:
            self.insert(first_key)

    def typed(self) -> str:
        """With what an input method is still composing, which a click elsewhere would otherwise lose."""
        if self._composing:
            QGuiApplication.inputMethod().commit()
        text, at = self.text().encode("utf-16-le"), 2 * self.cursorPosition()  # As Qt counts.
        return (text[:at].decode("utf-16-le") + self._composing + text[at:].decode("utf-16-le")).strip()

    def shut(self) -> None:
        self.typing = None
        super().inputMethodEvent(QInputMethodEvent())  # Drops what was being composed.
        self._composing = ""
        if popup := self.completer().popup():
            popup.hide()
        self.hide()

    def place(self, view_rect: QRectF, room: QRectF) -> None:
        needed = self.fontMetrics().horizontalAdvance(self.text() + self._composing) + 30
        width = min(max(view_rect.width(), needed, _NARROWEST), room.width())
        height = self.sizeHint().height()
        left = max(0, min(view_rect.left(), room.right() - width))
        top = max(0, min(view_rect.center().y() - height / 2, room.bottom() - height))
        self.setGeometry(QRectF(left, top, width, height).toRect())

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress:
            if event.key() in (Qt.Key.Key_Tab, Qt.Key.Key_Backtab):
                self.tabbed.emit(event.key() == Qt.Key.Key_Backtab)
            elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
                self.entered.emit()
            elif event.key() == Qt.Key.Key_Escape:
                self.abandoned.emit()
            else:
                super().event(event)
            event.accept()  # Or the canvas would take an arrow key for its own.
            return True
        if (
            isinstance(event, QKeyEvent)
            and self.typing
            and self.text() == self.typing.text
            and is_undo_or_redo(event)
        ):
            event.ignore()  # With nothing typed, it is the window's.
            return True
        return super().event(event)

    def inputMethodEvent(self, event: QInputMethodEvent) -> None:
        self._composing = event.preeditString()
        super().inputMethodEvent(event)
        self.composed.emit()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        if event.reason() not in (Qt.FocusReason.PopupFocusReason, Qt.FocusReason.ActiveWindowFocusReason):
            self.left.emit()
