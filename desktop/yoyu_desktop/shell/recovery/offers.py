"""Offering the work that ended windows left behind. A file is deleted only at the user's word."""

from functools import partial

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from yoyu.common.errors import InputError
from yoyu.common.i18n import sentences, tr
from yoyu.study.storage import StoredStudy
from yoyu_desktop.shell import dialogs
from yoyu_desktop.shell.document import Document
from yoyu_desktop.shell.recovery.file import Heading, RecoveryFile
from yoyu_desktop.shell.recovery.keeper import Keeper
from yoyu_desktop.shell.study_files import StudyFiles


class Recovery(QObject):
    announced = Signal(str)

    def __init__(self, window: QWidget, document: Document, files: StudyFiles, keeper: Keeper) -> None:
        super().__init__(window)
        self._window = window
        self._document = document
        self._files = files
        self.keeper = keeper
        self.keeper.announced.connect(self.announced)

    def offer(self) -> bool:
        """Ask about each file until one is recovered. Returns whether there was any."""
        return self._offer(RecoveryFile.all_in(self.keeper.folder))

    def offer_on_request(self) -> None:
        if not self.offer():
            self.announced.emit(tr("There is no unsaved work to recover."))

    def _offer(self, files: list[RecoveryFile]) -> bool:
        found = False
        for index, file in enumerate(files):
            if not file.claim():
                continue
            found = True
            if self._is_wanted(file):
                rest = files[index + 1 :]
                take, refuse = partial(self._take, file, rest), partial(self._refuse, file, rest)
                self._files.opener.start(file.read, take, refuse)
                break
        return found

    def _is_wanted(self, file: RecoveryFile) -> bool:
        try:
            heading = file.heading()
            answer = dialogs.ask_to_recover(self._window, heading.title, _describe(heading))
            if answer is dialogs.Button.Discard:
                file.remove()
            return answer is dialogs.Button.Yes
        except InputError as error:
            self._report_damage(file, error)
            return False
        finally:
            file.release()

    def _take(self, file: RecoveryFile, rest: list[RecoveryFile], stored: StoredStudy) -> None:
        if not file.claim():
            self.announced.emit(tr("Another window has taken over that work."))
        elif not self._files.may_replace():
            file.release()
        else:
            self._files.take(stored)
            self._document.mark_unsaved()
            self.keeper.adopt(file)
            more = tr("There is more under File > Recover Unsaved Work.") if any(map(_is_left, rest)) else ""
            self.announced.emit(sentences(tr("Recovered, but not saved yet."), more))

    def _refuse(self, file: RecoveryFile, rest: list[RecoveryFile], error: InputError) -> None:
        if file.claim():
            self._report_damage(file, error)
            file.release()
        self._offer(rest)

    def _report_damage(self, file: RecoveryFile, error: InputError) -> None:
        if dialogs.ask_to_delete_unreadable(self._window, str(error)):
            file.remove()


def _is_left(file: RecoveryFile) -> bool:
    left = file.claim()
    file.release()
    return left


def _describe(heading: Heading) -> str:
    time = heading.written.astimezone().strftime("%Y-%m-%d %H:%M")
    lines = (
        tr("Yoyu ended before this work was saved. It is from {time}.", time=time),
        tr("Its file stays as it is until you save: {path}", path=heading.path)
        if heading.path
        else tr("The study has no file yet."),
    )
    return "\n\n".join(lines)
