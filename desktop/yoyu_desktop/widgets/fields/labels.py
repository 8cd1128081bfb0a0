"""The words around a field."""

import re

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QFont
from PySide6.QtWidgets import QLabel, QSizePolicy

from yoyu_desktop.widgets import theme
from yoyu_desktop.widgets.colours import Role
from yoyu_desktop.widgets.text import rich


def scaled_font(font: QFont, scale: float) -> QFont:
    scaled = QFont(font)
    if font.pixelSize() > 0:
        scaled.setPixelSize(round(font.pixelSize() * scale))
    else:
        scaled.setPointSizeF(font.pointSizeF() * scale)
    return scaled


class Caption(QLabel):
    """Wraps to the width that it is given, and never asks for more."""

    def __init__(self, text: str) -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.RichText)
        self.setText(rich(text))
        self.setWordWrap(True)
        policy = self.sizePolicy()
        policy.setHorizontalPolicy(QSizePolicy.Policy.Ignored)
        self.setSizePolicy(policy)


class Note(Caption):
    """Small print in a theme colour."""

    def __init__(self, text: str = "", role: Role = "muted") -> None:
        self._words, self._role = "", role
        super().__init__("")
        self.setFont(scaled_font(self.font(), 0.92))
        self.set_words(text)

    def set_words(self, text: str) -> None:
        self._words = text
        self.setText(
            f'<span style="color: {theme.current()[self._role]}">{rich(text)}</span>' if text else ""
        )

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if self._words and event.type() in (QEvent.Type.PaletteChange, QEvent.Type.StyleChange):
            self.set_words(self._words)


class ProblemLabel(Note):
    """Takes no room until there is something to say."""

    def __init__(self) -> None:
        super().__init__(role="error")
        self.problem = ""
        self.hide()

    def show_problem(self, problem: str) -> None:
        if problem != self.problem:
            self.problem = problem
            sentence = problem[:1].upper() + problem[1:]
            self.set_words(re.sub(r"(?<=\d) ", "\N{NO-BREAK SPACE}", sentence))  # Keeps units with numbers.
            self.setVisible(bool(problem))
