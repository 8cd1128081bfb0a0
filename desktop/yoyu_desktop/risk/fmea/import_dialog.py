"""Importing an FMEA from a spreadsheet's file or from the clipboard."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QSize
from PySide6.QtGui import QGuiApplication, QKeySequence, QShortcut
from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QDialogButtonBox,
    QFrame,
    QHBoxLayout,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from yoyu.common.errors import InputError
from yoyu.common.i18n import tr, tr_count
from yoyu.common.progress import Progress
from yoyu.risk.fmea.headings import HEADER_NAMES, QUANTITIES, guess_columns, is_own_sheet
from yoyu.risk.fmea.importing import FMEA_LIMITS, SheetReading, read_sheet
from yoyu.risk.inputs import Risk
from yoyu.tables.files import PATTERNS, open_table
from yoyu.tables.raw import RawTable
from yoyu.tables.reading import read_table
from yoyu_desktop.shell import dialogs
from yoyu_desktop.shell.jobs import Job
from yoyu_desktop.shell.labels import Paragraph, describe_failure
from yoyu_desktop.shell.preferences import Preferences
from yoyu_desktop.widgets import theme
from yoyu_desktop.widgets.import_preview import ImportPreview
from yoyu_desktop.widgets.sheet_box import SheetBox

FOLDER = "fmea"
_SIZE = QSize(1240, 680)
Button = QDialogButtonBox.ButtonRole


def ask_sheet_to_open(parent: QWidget) -> Path | None:
    folder, kind = Preferences().folder(FOLDER), f"{tr('Tables')} ({PATTERNS})"
    if path := dialogs.ask_file_to_open(parent, tr("Open an FMEA sheet"), folder, kind):
        Preferences().remember_folder(FOLDER, path.parent)
    return path


class ImportDialog(QDialog):
    """Once it is accepted, `risk` holds the imported rows."""

    def __init__(self, risk: Risk, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.risk = risk
        self.reading: SheetReading | None = None
        self._path = Path()
        self._job = Job(self)
        self.headline, self.message = Paragraph(name="headline"), Paragraph()
        self.paste_button = QPushButton(tr("&Paste"), autoDefault=False)
        self.open_button = QPushButton(tr("&Open file…"), autoDefault=False)
        self.sheet_box, self.preview = SheetBox(), ImportPreview(QUANTITIES)
        self.fill_blanks = QCheckBox(tr("A &blank function or failure mode means “as above”"))
        self._notice, self._buttons = QFrame(), QDialogButtonBox()
        self._buttons.addButton(tr("Cancel"), Button.RejectRole)
        self.replace_button = self._buttons.addButton(tr("&Replace the FMEA"), Button.ActionRole)
        self.add_button = self._buttons.addButton(tr("&Add to the FMEA"), Button.ActionRole)
        self._lay_out()

        QShortcut(QKeySequence.StandardKey.Paste, self).activated.connect(self.paste)
        self.paste_button.clicked.connect(self.paste)
        self.open_button.clicked.connect(self.choose_file)
        self.sheet_box.textActivated.connect(self._open_sheet)
        self.preview.changed.connect(self._read_rows)
        self.fill_blanks.clicked.connect(self._read_rows)
        self._job.delivered.connect(self._show_answer)
        self._job.failed.connect(self._show_error)
        self.add_button.clicked.connect(self._add)
        self.replace_button.clicked.connect(self._replace)
        self._buttons.rejected.connect(self.reject)
        self.finished.connect(self._job.reset)

    def paste(self) -> None:
        contents = QGuiApplication.clipboard().mimeData()
        if files := [url.toLocalFile() for url in contents.urls() if url.isLocalFile()] if contents else []:
            self.open_file(Path(files[0]))
        else:
            self.sheet_box.hide()
            self._load(partial(read_table, QGuiApplication.clipboard().text(), tr("Clipboard")))

    def choose_file(self) -> None:
        if path := ask_sheet_to_open(self):
            self.open_file(path)

    def open_file(self, path: Path) -> None:
        self._path = path
        self.sheet_box.hide()
        self._open_sheet(None)

    def _open_sheet(self, sheet: str | None) -> None:
        self._load(partial(open_table, self._path, sheet=sheet))

    def _load(self, read: Callable[..., RawTable]) -> None:
        self._show_table(None)
        self._start(lambda progress: read(limits=FMEA_LIMITS, headed_by=HEADER_NAMES, progress=progress))

    def _read_rows(self) -> None:
        read = partial(
            read_sheet, self.preview.table, self.preview.meanings, fill_blanks=self.fill_blanks.isChecked()
        )
        self._start(lambda progress: read(progress=progress))

    def _start(self, work: Callable[[Progress], RawTable | SheetReading]) -> None:
        self._job.reset()
        self._offer(None)
        self.headline.set_text(tr("Reading…"))
        self._job.request(work)

    def _show_answer(self, answer: RawTable | SheetReading) -> None:
        if isinstance(answer, RawTable):
            self._show_table(answer)
            return
        self._offer(answer)
        rows = tr_count("{count} failure mode", "{count:,} failure modes", len(answer.rows))
        functions = tr_count("{count} function", "{count:,} functions", len(answer.functions.chains))
        self._say(
            tr("The sheet has {rows} and {functions}", rows=rows, functions=functions),
            "\n".join(answer.notes),
        )
        self.preview.show_read(answer.skipped)

    def _show_table(self, table: RawTable | None) -> None:
        self._offer(None)
        self.preview.setVisible(table is not None)
        self.fill_blanks.setVisible(table is not None)
        if table is not None:
            self.sheet_box.show_sheets(table)
            self.fill_blanks.setChecked(not is_own_sheet(table))
            self.preview.show_table(table, guess_columns(table))
            self.preview.view.setFocus()

    def _show_error(self, error: Exception) -> None:
        self._say(tr("This sheet cannot be used yet"), describe_failure(error), is_error=True)
        if isinstance(error, InputError) and not self.preview.isHidden():
            self.preview.show_error(error)

    def _say(self, headline: str, message: str = "", *, is_error: bool = False) -> None:
        self.headline.set_text(headline)
        self.message.set_text(message)
        theme.set_tone(self.message, "error" if is_error else "text")
        self._notice.setVisible(bool(message))

    def _offer(self, reading: SheetReading | None) -> None:
        self.reading = reading
        self.add_button.setEnabled(reading is not None)
        self.replace_button.setEnabled(reading is not None)

    def _add(self) -> None:
        self._finish(SheetReading.added_to)

    def _replace(self) -> None:
        self._finish(SheetReading.replacing)

    def _finish(self, combine: Callable[[SheetReading, Risk], Risk]) -> None:
        assert self.reading is not None
        try:
            self.risk = combine(self.reading, self.risk)
        except InputError as error:
            self._say(tr("This sheet cannot be added"), str(error), is_error=True)
        else:
            self.accept()

    def _lay_out(self) -> None:
        self.setWindowTitle(tr("Import an FMEA"))
        self.resize(_SIZE.boundedTo(self.screen().availableSize() * 0.95))
        self.replace_button.setVisible(bool(self.risk.functions or self.risk.failure_modes))
        self.replace_button.setAutoDefault(False)
        self.add_button.setDefault(True)
        self._notice.setObjectName("notice")
        self._notice.hide()
        QVBoxLayout(self._notice).addWidget(self.message)
        lead = tr(
            "One row for each failure mode, with headings in English or Japanese. Several columns of "
            "functions make the tree, from the mission on the left."
        )
        words, top, bottom = QVBoxLayout(), QHBoxLayout(), QHBoxLayout()
        words.setSpacing(2)
        words.addWidget(self.headline)
        words.addWidget(Paragraph(lead, "note"))
        top.addLayout(words, 1)
        for widget in (self.sheet_box, self.paste_button, self.open_button):
            top.addWidget(widget)
        bottom.addWidget(self.fill_blanks)
        bottom.addWidget(self._buttons, 1)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(16, 14, 16, 14)
        layout.setSpacing(10)
        layout.addLayout(top)
        layout.addWidget(self.preview, 1)
        layout.addWidget(self._notice)
        layout.addStretch()
        layout.addLayout(bottom)
