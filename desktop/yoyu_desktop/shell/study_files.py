"""New, Open, Save and their kin, none of which loses unsaved changes without asking."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from yoyu.common.errors import InputError
from yoyu.common.files import PathLike, safe_file_name
from yoyu.common.i18n import tr
from yoyu.study import storage
from yoyu.study.model import FORMAT, Study
from yoyu_desktop.shell import dialogs
from yoyu_desktop.shell.document import Document
from yoyu_desktop.shell.preferences import Preferences


def blank_study() -> Study:
    return Study(format=FORMAT)


def study_title(document: Document) -> str:
    return document.study.name or (document.path.stem if document.path else tr("Untitled study"))


class StudyFiles(QObject):
    announced = Signal(str)
    opened = Signal()

    def __init__(
        self, window: QWidget, document: Document, preferences: Preferences, may_leave: Callable[[], bool]
    ) -> None:
        """`may_leave` is asked before another study takes the place of the open one."""
        super().__init__(window)
        self._may_leave = may_leave
        self._window = window
        self._document = document
        self._preferences = preferences

    def open_first(self, source: PathLike | None) -> InputError | None:
        """Open `source`, or else the last study. If that fails, open the example and return why."""
        try:
            source = source or self._preferences.text("last_study") or storage.OPENING_EXAMPLE
            self._take(storage.load(source), source)
        except InputError as error:
            self._take(storage.load(storage.OPENING_EXAMPLE), storage.OPENING_EXAMPLE)
            return error
        return None

    def new(self) -> None:
        if self._may_leave() and self.may_discard():
            self._document.replace(blank_study())

    def choose_and_open(self) -> None:
        kind = f"{tr('Yoyu studies')} (*{storage.SUFFIX})"
        folder = self._preferences.folder("study")
        if path := dialogs.ask_file_to_open(self._window, tr("Open study"), folder, kind):
            self.open(path)

    def open(self, source: PathLike) -> None:
        try:
            storage.load(source)  # A bad file is refused before the question about unsaved changes.
            if self._may_leave() and self.may_discard():
                self._take(storage.load(source), source)  # The answer may have saved over this very file.
        except InputError as error:
            dialogs.tell(self._window, tr("The study could not be opened."), str(error))

    def save(self) -> bool:
        return self._write(self._document.path) if self._document.path else self.save_as()

    def save_as(self) -> bool:
        self._document.flush()
        name = safe_file_name(study_title(self._document)) + storage.SUFFIX
        suggestion = self._document.path or self._preferences.folder("study") / name
        path = dialogs.ask_file_to_save(
            self._window, tr("Save study"), suggestion.with_suffix(storage.SUFFIX), tr("Yoyu studies")
        )
        return path is not None and self._write(path)

    def rename(self) -> None:
        label = tr("The study's title, shown on every export:")
        name = dialogs.ask_text(self._window, tr("Rename study"), label, self._document.study.name)
        if name is None:
            return
        try:
            self._document.edit({"name": name.strip()}, tr("Rename study"))
        except InputError as error:
            dialogs.tell(self._window, tr("The study could not be renamed."), str(error))

    def may_discard(self) -> bool:
        """Whether the open study is saved, or the user has agreed to lose its changes."""
        self._document.flush()
        if not self._document.is_modified:
            return True
        answer = dialogs.ask_to_save(self._window, study_title(self._document))
        return self.save() if answer is dialogs.Button.Save else answer is dialogs.Button.Discard

    def _take(self, study: Study, source: PathLike) -> None:
        if storage.is_example(source):
            self._preferences.remember("last_study", str(source))
            self._document.replace(study)
        else:
            path = Path(source).absolute()
            self._preferences.remember_study(path)
            self._document.replace(study, path)
        self.opened.emit()

    def _write(self, path: Path) -> bool:
        try:
            self._document.save(path)
        except InputError as error:
            dialogs.tell(self._window, tr("The study could not be saved."), str(error))
            return False
        self._preferences.remember_study(path.absolute())
        self.announced.emit(tr("Saved {name}", name=path.name))
        return True
