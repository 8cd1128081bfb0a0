"""The FMEA's way in from a spreadsheet, and out to one."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, QPoint, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QPushButton, QWidget

from yoyu.common.errors import InputError
from yoyu.common.files import write_atomically
from yoyu.common.i18n import tr
from yoyu.common.numbers import shorten
from yoyu.common.progress import Progress
from yoyu.risk.fmea.export import FORMATS, sheet_file
from yoyu.risk.inputs import Risk
from yoyu_desktop.risk.fmea.import_dialog import FMEA_SHEET, ImportDialog
from yoyu_desktop.shell import dialogs
from yoyu_desktop.shell.document import Document
from yoyu_desktop.shell.jobs import Job
from yoyu_desktop.shell.preferences import Preferences
from yoyu_desktop.shell.table_import import ask_table_file


class Spreadsheets(QObject):
    imported = Signal()
    announced = Signal(str)

    def __init__(self, document: Document, page: QWidget) -> None:
        super().__init__(page)
        self._document, self._page = document, page
        self.job = Job(self)
        self.import_button = QPushButton(tr("Import…"), flat=True)
        self.import_button.setToolTip(tr("Read an FMEA from a workbook, a CSV file or the clipboard"))
        self.export_button = QPushButton(tr("Export…"), flat=True)
        self.export_button.setToolTip(tr("Write the FMEA as a spreadsheet that Yoyu can read back"))
        self.import_menu, self.export_menu = QMenu(page), QMenu(page)
        self.import_menu.addAction(tr("From a &file…"), self.import_file)
        self.import_menu.addAction(tr("From the &clipboard"), self.import_clipboard)
        for suffix, kind in FORMATS.items():
            self.export_menu.addAction(f"{tr(kind)} ({suffix})").setData(suffix)
        self.import_button.clicked.connect(partial(_open_under, self.import_menu, self.import_button))
        self.export_button.clicked.connect(partial(_open_under, self.export_menu, self.export_button))
        self.export_menu.triggered.connect(self._export)
        self.job.delivered.connect(self._announce)
        self.job.failed.connect(self._refuse)

    def import_file(self) -> None:
        if path := ask_table_file(self._page, FMEA_SHEET):
            dialog = ImportDialog(self._risk(), self._page)
            dialog.open_file(path)
            self._run(dialog)

    def import_clipboard(self) -> None:
        dialog = ImportDialog(self._risk(), self._page)
        dialog.paste()
        self._run(dialog)

    def _run(self, dialog: ImportDialog) -> None:
        if dialogs.run(dialog):
            self._document.edit({"risk": dialog.risk}, tr("Import an FMEA"))
            self.imported.emit()

    def _export(self, action: QAction) -> None:
        suffix, risk = action.data(), self._risk()
        suggestion = Preferences().folder(FMEA_SHEET.folder) / f"fmea{suffix}"
        if path := dialogs.ask_file_to_save(
            self._page, tr("Export the FMEA"), suggestion, tr(FORMATS[suffix])
        ):
            Preferences().remember_folder(FMEA_SHEET.folder, path.parent)
            self.export_button.setEnabled(False)  # A second request would cancel this one.
            self.announced.emit(tr("Writing {name}…", name=shorten(path.name)))
            self.job.request(partial(_write, risk, path, suffix))

    def _announce(self, message: str) -> None:
        self.export_button.setEnabled(True)
        self.announced.emit(message)

    def _refuse(self, error: Exception) -> None:
        self._announce("")
        if isinstance(error, InputError):
            dialogs.tell(self._page, tr("Nothing was exported."), str(error))

    def _risk(self) -> Risk:
        self._document.flush()
        assert self._document.study.risk is not None
        return self._document.study.risk


def _open_under(menu: QMenu, button: QWidget) -> None:
    menu.popup(button.mapToGlobal(button.rect().bottomRight() - QPoint(menu.sizeHint().width(), 0)))
    menu.setActiveAction(menu.actions()[0])


def _write(risk: Risk, path: Path, suffix: str, progress: Progress) -> str:
    """A suffix that was typed overrules the one that was chosen."""
    typed = path.suffix.lower()
    write_atomically(path, sheet_file(risk, typed if typed in FORMATS else suffix))
    return tr("Exported {name}", name=shorten(path.name))
