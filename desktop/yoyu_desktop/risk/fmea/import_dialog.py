"""Importing an FMEA from a spreadsheet's file or from the clipboard."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import (
    QCheckBox,
    QDialogButtonBox,
    QWidget,
)

from yoyu.common.errors import InputError
from yoyu.common.i18n import mark, tr, tr_count
from yoyu.common.progress import Progress
from yoyu.risk.fmea.headings import HEADER_NAMES, QUANTITIES, guess_columns, is_own_sheet
from yoyu.risk.fmea.importing import FMEA_LIMITS, SheetReading, read_sheet
from yoyu.risk.inputs import Risk
from yoyu.tables.meanings import Meanings
from yoyu.tables.raw import RawTable
from yoyu_desktop.shell.labels import describe_failure
from yoyu_desktop.shell.table_dialog import TableDialog
from yoyu_desktop.shell.table_import import TableImport


def _read(
    table: RawTable, meanings: Meanings, progress: Progress, fill_blanks: bool | None = None
) -> SheetReading:
    return read_sheet(table, meanings, fill_blanks=fill_blanks, progress=progress)


def _verdict(reading: SheetReading) -> str:
    rows = tr_count("{count} failure mode", "{count:,} failure modes", len(reading.rows))
    functions = tr_count("{count} function", "{count:,} functions", len(reading.functions.chains))
    return tr("The sheet has {rows} and {functions}", rows=rows, functions=functions)


FMEA_SHEET = TableImport(
    title=mark("Import an FMEA"),
    lead=mark(
        "One row for each failure mode, with headings in English or Japanese. Several columns of "
        "functions make the tree, from the mission on the left."
    ),
    accept=mark("&Add to the FMEA"),
    folder="fmea",
    quantities=QUANTITIES,
    guess=guess_columns,
    read=_read,
    verdict=_verdict,
    limits=FMEA_LIMITS,
    holds_records=False,
    headed_by=HEADER_NAMES,
)


class ImportDialog(TableDialog[SheetReading]):
    """Once it is accepted, `risk` holds the imported rows."""

    def __init__(self, risk: Risk, parent: QWidget | None = None) -> None:
        super().__init__(FMEA_SHEET, parent)
        self.risk = risk
        self.fill_blanks = QCheckBox(tr("A &blank function or failure mode means “as above”"))
        self.fill_blanks.clicked.connect(self.reread)
        self.options.addWidget(self.fill_blanks)
        self.replace_button = self.buttons.addButton(
            tr("&Replace the FMEA"), QDialogButtonBox.ButtonRole.ActionRole
        )
        self.replace_button.setVisible(bool(risk.functions or risk.failure_modes))
        self.replace_button.setAutoDefault(False)
        self.replace_button.clicked.connect(self._replace)

    def show_table(self, table: RawTable, meanings: Meanings) -> None:
        self.fill_blanks.setChecked(not is_own_sheet(table))
        super().show_table(table, meanings)

    def reader(self) -> Callable[[RawTable, Meanings, Progress], SheetReading]:
        return partial(_read, fill_blanks=self.fill_blanks.isChecked())

    def show_reading(self, reading: SheetReading | None) -> None:
        super().show_reading(reading)
        self.replace_button.setEnabled(reading is not None)
        self.fill_blanks.setVisible(self.has_table)

    def accept(self) -> None:
        self._finish(SheetReading.added_to)

    def _replace(self) -> None:
        self._finish(SheetReading.replacing)

    def _finish(self, combine: Callable[[SheetReading, Risk], Risk]) -> None:
        if self.reading is None:
            return
        try:
            self.risk = combine(self.reading, self.risk)
        except InputError as error:
            self.say(tr("This sheet cannot be added"), describe_failure(error), is_error=True)
        else:
            super().accept()
