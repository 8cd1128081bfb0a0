"""macOS hands a double-clicked file to the program as an event, not as an argument."""

import sys
from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QEvent, QObject, QTimer
from PySide6.QtGui import QFileOpenEvent
from PySide6.QtWidgets import QApplication

_ARE_SENT = sys.platform == "darwin"
_RETRY_MS = 200


class OpenRequests(QObject):
    def __init__(self, parent: QObject, open_file: Callable[[Path], None]) -> None:
        super().__init__(parent)
        self._open_file = open_file
        self._path = Path()
        self._retry = QTimer(self, singleShot=True, interval=_RETRY_MS)
        self._retry.timeout.connect(self._open_when_free)
        application = QApplication.instance()
        if _ARE_SENT and application:  # The filter sees every event, which costs time.
            application.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        # The program's own arguments can come this way too, such as example:NAME.
        if not isinstance(event, QFileOpenEvent) or not Path(event.file()).is_file():
            return False
        self._path = Path(event.file())
        self._open_when_free()
        return True

    def _open_when_free(self) -> None:
        """An open dialog is still working on the present study."""
        if QApplication.activeModalWidget():
            self._retry.start()
        else:
            self._open_file(self._path)
