"""Reading a study in a worker, and handing it over once the user is not in the middle of something."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, Qt, QTimer
from PySide6.QtWidgets import QApplication

from yoyu.common.errors import InputError
from yoyu.common.i18n import tr
from yoyu.study.storage import StoredStudy
from yoyu_desktop.shell.jobs import Job

_RETRY_MS = 50


class Opener(QObject):
    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.job = Job(self, tr("Opening the study"))
        self.job.delivered.connect(self._hold)
        self._sequel: Callable[[], None] | None = None
        self._retry = QTimer(self, singleShot=True, interval=_RETRY_MS)
        self._retry.timeout.connect(self._hand_over)

    def start(
        self,
        read: Callable[[], StoredStudy],
        take: Callable[[StoredStudy], None],
        refuse: Callable[[InputError], None],
    ) -> None:
        """`read` runs in the worker, and then one of the other two in the GUI thread."""

        def choose_sequel(_progress: object) -> Callable[[], None]:
            try:
                return partial(take, read())
            except InputError as error:
                return partial(refuse, error)

        self.stop()
        self.job.request(choose_sequel)

    def stop(self) -> None:
        self.job.reset()
        self._sequel = None

    def _hold(self, sequel: Callable[[], None]) -> None:
        self._sequel = sequel
        self._hand_over()

    def _hand_over(self) -> None:
        """An open dialog, a menu or a drag is about the old study, and must not end up in the new one."""
        if self._sequel is None:
            return
        dragging = QApplication.mouseButtons() != Qt.MouseButton.NoButton
        if dragging or QApplication.activeModalWidget() or QApplication.activePopupWidget():
            self._retry.start()
        else:
            sequel, self._sequel = self._sequel, None
            sequel()
