"""Building pages before they are asked for, so that a first visit has only to show them."""

from PySide6.QtCore import QObject, Qt, QTimer
from PySide6.QtWidgets import QApplication

from yoyu_desktop.shell.jobs import Job
from yoyu_desktop.shell.workspace import Workspace

_PAUSE_MS = 100


class HeadStart(QObject):
    """Builds one page at a time, and only while nothing else is going on."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._workspace = workspace
        self._timer = QTimer(self, interval=_PAUSE_MS)
        self._timer.timeout.connect(self._build_next)
        self._timer.start()
        workspace.document.changed.connect(self._timer.start)  # It may have gained a subject.

    def _build_next(self) -> None:
        keys = self._workspace.unbuilt_keys()
        if not keys:
            self._timer.stop()
        elif self._is_idle():
            self._workspace.page(keys[0])

    def _is_idle(self) -> bool:
        computing = any(job.busy for job in self._workspace.findChildren(Job))
        return not computing and QApplication.mouseButtons() == Qt.MouseButton.NoButton
