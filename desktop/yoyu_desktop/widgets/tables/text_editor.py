"""The editor of a cell whose text wraps."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QPlainTextEdit, QWidget

_NEW_LINE = Qt.KeyboardModifier.ShiftModifier | Qt.KeyboardModifier.AltModifier


class TextEditor(QPlainTextEdit):
    """Enter ends the typing. With Shift or Alt it starts a new line, as in a spreadsheet."""

    entered = Signal()

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, tabChangesFocus=True)
        self.document().setDocumentMargin(0)

    def show_text(self, text: str) -> None:
        self.setPlainText(text)
        self.selectAll()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(event)
        elif event.modifiers() & _NEW_LINE:
            self.insertPlainText("\n")
        else:
            self.entered.emit()
