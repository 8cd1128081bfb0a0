"""Saving in a worker. The user may go on editing: what is written is the study as it was at the command."""

from dataclasses import dataclass
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from yoyu.common.errors import InputError
from yoyu.common.files import is_same_file, safe_file_name
from yoyu.common.i18n import tr
from yoyu.common.progress import Progress
from yoyu.study import storage
from yoyu.study.model import Study
from yoyu_desktop.shell import dialogs
from yoyu_desktop.shell.document import Document
from yoyu_desktop.shell.jobs import Job
from yoyu_desktop.shell.preferences import Preferences


@dataclass(frozen=True)
class _Outcome:
    study: Study
    path: Path
    fingerprint: str | None
    """None if nothing was written, because the file has changed on disk."""


class Saver(QObject):
    announced = Signal(str)

    def __init__(self, window: QWidget, document: Document, preferences: Preferences) -> None:
        super().__init__(window)
        self._window = window
        self._document = document
        self._preferences = preferences
        self._succeeded = False
        self.job = Job(self, tr("Saving the study"), cancellable=False)
        self.job.delivered.connect(self._conclude)
        self.job.failed.connect(self._refuse)

    def save(self) -> None:
        self.job.wait()  # The save before this one decides the path, and what the file should hold.
        if self._document.path:
            self._write(self._document.path, self._document.fingerprint)
        else:
            self.save_as()

    def save_as(self) -> None:
        self.job.wait()
        self._document.flush()
        own = self._document.path
        name = safe_file_name(self._document.title) + storage.SUFFIX
        suggestion = (own or self._preferences.folder("study") / name).with_suffix(storage.SUFFIX)
        if path := dialogs.ask_file_to_save(self._window, tr("Save study"), suggestion, tr("Yoyu studies")):
            is_own = own is not None and is_same_file(path, own)
            self._write(path.absolute(), self._document.fingerprint if is_own else None)

    def save_and_wait(self) -> bool:
        """Whether the study was written, after any questions on the way."""
        self._succeeded = False
        self.save()
        self.job.wait()
        return self._succeeded

    def _write(self, path: Path, expected: str | None) -> None:
        self._document.flush()
        study = self._document.study

        def work(_progress: Progress) -> _Outcome:
            return _Outcome(study, path, storage.save_unless_changed(study, path, expected))

        self.job.request(work)

    def _conclude(self, outcome: _Outcome) -> None:
        if outcome.fingerprint is None:
            self._resolve_conflict(outcome.path)
            return
        self._succeeded = True
        self._document.mark_saved(outcome.study, outcome.path, outcome.fingerprint)
        self._preferences.remember_study(outcome.path)
        self.announced.emit(tr("Saved {name}", name=outcome.path.name))

    def _resolve_conflict(self, path: Path) -> None:
        answer = dialogs.ask_to_overwrite(self._window, path.name)
        if answer is dialogs.Button.Yes:
            self._write(path, None)
        elif answer is dialogs.Button.Save:
            self.save_as()

    def _refuse(self, error: BaseException) -> None:
        self.announced.emit(summary := tr("The study could not be saved."))
        if isinstance(error, InputError):
            advice = tr("Your changes are still here. Save As can put them somewhere else.")
            dialogs.tell(self._window, summary, f"{error}\n\n{advice}")
