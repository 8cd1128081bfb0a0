"""Keeping one window's recovery file in step with its unsaved work."""

from datetime import UTC, datetime
from pathlib import Path

from PySide6.QtCore import QObject, QTimer, Signal

from yoyu.common.errors import InputError
from yoyu.common.i18n import tr
from yoyu.study.model import Study
from yoyu_desktop.shell.document import Document
from yoyu_desktop.shell.jobs import Job
from yoyu_desktop.shell.recovery.file import Heading, RecoveryFile

DELAY_MS = 2000  # From the first edit, not the last, so that steady work is kept too.
RETRY_MS = 30_000


class Keeper(QObject):
    announced = Signal(str)

    def __init__(self, parent: QObject, document: Document, folder: Path) -> None:
        super().__init__(parent)
        self._document = document
        self.folder = folder
        self._file = RecoveryFile.fresh(folder)
        self._kept: tuple[Study, str] | None = None
        self._closed = False
        self.job = Job(self)
        self.job.delivered.connect(self._follow)
        self.job.failed.connect(self._warn)
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self._update)
        document.stepped.connect(self._follow)

    def keep_now(self) -> None:
        """For when the program is about to be ended."""
        self.job.wait()
        self._update()
        self.job.wait()

    def adopt(self, file: RecoveryFile) -> None:
        """Carry on in the claimed `file` that the study came from, so that the work is never without one."""
        self._remove()
        self._file = file
        self._kept = self._document.study, self._document.fingerprint

    def close(self) -> None:
        """The work is saved, or the user has let it go."""
        self._closed = True
        self._remove()

    def _remove(self) -> None:
        self.job.wait()
        self._file.remove()
        self._kept = None

    def _follow(self) -> None:
        if not self._document.is_modified:
            self._timer.start(0)
        elif not 0 <= self._timer.remainingTime() <= DELAY_MS:
            self._timer.start(DELAY_MS)

    def _update(self) -> None:
        if self._closed or self.job.busy:  # The end of the job comes back here.
            return
        document, file = self._document, self._file
        study, fingerprint = document.study, document.fingerprint
        if not document.is_modified:
            self._remove()
        elif self._kept is None or self._kept[0] is not study or self._kept[1] != fingerprint:
            self._kept = study, fingerprint
            path, now = str(document.path or ""), datetime.now(UTC)
            heading = Heading(title=document.title, written=now, path=path, fingerprint=fingerprint)
            self.job.request(lambda _progress: file.write(heading, study))

    def _warn(self, error: BaseException) -> None:
        self._kept = None
        self._timer.start(RETRY_MS if self._document.is_modified else 0)
        if isinstance(error, InputError):
            self.announced.emit(tr("Unsaved work is not safe from a crash, so save it. {cause}", cause=error))
