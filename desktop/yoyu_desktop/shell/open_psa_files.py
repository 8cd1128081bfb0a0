"""Importing Open-PSA files into the open study, as one undo step, and exporting its trees."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from yoyu.common.errors import InputError
from yoyu.common.files import safe_file_name, write_atomically
from yoyu.common.i18n import tr, tr_count
from yoyu.common.progress import Progress
from yoyu.risk.inputs import Risk
from yoyu.risk.merging import merged
from yoyu.study.model import Study
from yoyu.study.open_psa import OpenPsaImport, format_open_psa, read_open_psa
from yoyu_desktop.shell import dialogs
from yoyu_desktop.shell.document import Document
from yoyu_desktop.shell.jobs import Job, LastStep
from yoyu_desktop.shell.labels import describe_failure
from yoyu_desktop.shell.preferences import Preferences

_FOLDER = "open_psa"
_MOST_WARNINGS = 8


class OpenPsaFiles(QObject):
    announced = Signal(str)
    page_wanted = Signal(str)

    def __init__(self, window: QWidget, document: Document, preferences: Preferences) -> None:
        super().__init__(window)
        self._window = window
        self._document = document
        self._preferences = preferences
        self.import_job = Job(self, tr("Reading the Open-PSA model"))
        self.import_job.delivered.connect(self._apply)
        self.import_job.failed.connect(self._refuse_import)
        self.export_job = Job(self, tr("Writing the Open-PSA model"))
        self.export_job.delivered.connect(self._announce_export)
        self.export_job.failed.connect(self._refuse_export)
        document.replaced.connect(self.import_job.reset)  # The model was meant for the study that has gone.

    def choose_and_read(self) -> None:
        title, kind = tr("Import Open-PSA: choose all files of the model"), f"{tr('Open-PSA files')} (*.xml)"
        if paths := dialogs.ask_files_to_open(self._window, title, self._preferences.folder(_FOLDER), kind):
            self.read(paths)

    def read(self, paths: Sequence[Path]) -> None:
        self._preferences.remember_folder(_FOLDER, paths[0].absolute().parent)
        self.import_job.reset()
        self.import_job.request(partial(read_open_psa, paths))

    def choose_and_write(self) -> None:
        self._document.flush()
        suggestion = self._preferences.folder(_FOLDER) / f"{safe_file_name(self._document.title)}.xml"
        if path := dialogs.ask_file_to_save(
            self._window, tr("Export Open-PSA"), suggestion, tr("Open-PSA files")
        ):
            self._preferences.remember_folder(_FOLDER, path.parent)
            self.export_job.request(partial(_write, self._document.study, path))

    def _apply(self, imported: OpenPsaImport) -> None:
        self._document.flush()
        study, added = self._document.study, imported.study.risk or Risk()
        try:
            risk, notes = merged(study.risk, added)
            name = study.name or ("" if self._document.path else imported.study.name)
            self._document.edit({"risk": risk, "name": name}, tr("Import Open-PSA"))
        except InputError as error:
            self._refuse_import(error)
            return
        self.page_wanted.emit("event_trees" if added.event_trees else "fault_trees")
        self.announced.emit(summary := _summary(added))
        if warnings := [*notes, *imported.warnings]:
            if (more := len(warnings) - _MOST_WARNINGS) > 0:
                warnings[_MOST_WARNINGS:] = [tr("And {count:,} more.", count=more)]
            dialogs.tell(self._window, summary, "\n\n".join(warnings))

    def _announce_export(self, path: Path) -> None:
        self.announced.emit(tr("Exported {name}", name=path.name))

    def _refuse_import(self, error: Exception) -> None:
        if isinstance(error, InputError):
            dialogs.tell(self._window, tr("The model could not be imported."), describe_failure(error))

    def _refuse_export(self, error: Exception) -> None:
        if isinstance(
            error, InputError
        ):  # The problem names its tree or gate; a key path would not help here.
            detail = str(error) if error.source else error.problem[:1].upper() + error.problem[1:]
            dialogs.tell(self._window, tr("The model could not be exported."), detail)


def _write(study: Study, path: Path, progress: Progress) -> LastStep:
    data = format_open_psa(study, progress)

    def write() -> Path:
        write_atomically(path, data)
        return path

    return LastStep(write)


def _summary(added: Risk) -> str:
    return tr(
        "Imported {event_trees}, {fault_trees} and {events}.",
        event_trees=tr_count("{count} event tree", "{count:,} event trees", len(added.event_trees)),
        fault_trees=tr_count("{count} fault tree", "{count:,} fault trees", len(added.fault_trees)),
        events=tr_count("{count} basic event", "{count:,} basic events", len(added.basic_events)),
    )
