"""View → Language. Every part of it can be read by someone who cannot read the language in use."""

from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtGui import QAction, QActionGroup
from PySide6.QtWidgets import QMenu

from yoyu.common.i18n import tr
from yoyu.common.languages import LANGUAGES, language, system_language
from yoyu_desktop.shell.preferences import Preferences


class LanguageMenu(QMenu):
    chosen = Signal(str)
    """A language's code, or nothing for the system's."""

    def __init__(self, parent: QMenu, preferences: Preferences) -> None:
        super().__init__(tr("&Language / 言語"), parent)
        self._preferences = preferences
        self._choices: dict[str, QAction] = {}
        group = QActionGroup(self)
        for code, name in {"": tr("&System"), **LANGUAGES}.items():
            action = self._choices[code] = group.addAction(self.addAction(name))
            action.setCheckable(True)
            action.triggered.connect(partial(self._choose, code))
        self.aboutToShow.connect(self._tick)
        self._tick()

    def _choose(self, code: str, _checked: bool = True) -> None:
        self.chosen.emit(code)

    def _tick(self) -> None:
        """`--language` may have overruled the choice that is remembered."""
        follows_system = not self._preferences.language() and language() == system_language()
        self._choices["" if follows_system else language()].setChecked(True)
