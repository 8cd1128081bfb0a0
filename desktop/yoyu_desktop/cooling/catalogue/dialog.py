"""Fitting the air conditioners' curves to a pasted catalogue table."""

from collections.abc import Callable, Sequence
from pathlib import Path

from PySide6.QtCore import QSize
from PySide6.QtGui import QGuiApplication, QKeySequence, QShortcut
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFrame,
    QHBoxLayout,
    QPushButton,
    QStackedWidget,
    QVBoxLayout,
    QWidget,
)

from yoyu.common.errors import InputError
from yoyu.common.i18n import tr
from yoyu.common.numbers import percent
from yoyu.cooling.catalogue.fit import CurveFit, fit_curves
from yoyu.cooling.catalogue.table import (
    CATALOGUE_LIMITS,
    QUANTITIES,
    guess_columns,
    read_catalogue,
    stored_table,
)
from yoyu.cooling.inputs import AirConditioners
from yoyu.tables.files import PATTERNS, open_table
from yoyu.tables.raw import RawTable
from yoyu.tables.reading import read_table
from yoyu_desktop.cooling.catalogue.figures import capacity_figure, cop_figure
from yoyu_desktop.cooling.catalogue.guide import CatalogueGuide
from yoyu_desktop.shell import dialogs
from yoyu_desktop.shell.labels import Paragraph
from yoyu_desktop.widgets import theme
from yoyu_desktop.widgets.charts.chart_view import ChartView
from yoyu_desktop.widgets.import_preview import ImportPreview
from yoyu_desktop.widgets.sheet_box import SheetBox

_SIZE = QSize(1240, 680)


class CatalogueDialog(QDialog):
    def __init__(self, air_conditioners: AirConditioners, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.fit: CurveFit | None = None
        self.folder = Path.home()  # Where Open file starts.
        self._path = Path()
        self._min_water_c = air_conditioners.min_water_c

        self.headline = Paragraph(name="headline")
        self.message = Paragraph()
        self.paste_button = QPushButton(tr("&Paste"), autoDefault=False)
        self.open_button = QPushButton(tr("&Open file…"), autoDefault=False)
        self.sheet_box = SheetBox()
        self.guide, self.preview = CatalogueGuide(), ImportPreview(QUANTITIES)
        self.capacity_chart, self.cop_chart = ChartView(), ChartView()
        self._pages = QStackedWidget()
        self._notice, self._charts = QFrame(), QFrame()
        self._buttons = QDialogButtonBox()
        self._buttons.addButton(tr("Cancel"), QDialogButtonBox.ButtonRole.RejectRole)
        self.use_button = self._buttons.addButton(
            tr("Use these curves"), QDialogButtonBox.ButtonRole.AcceptRole
        )
        self._lay_out()

        QShortcut(QKeySequence.StandardKey.Paste, self).activated.connect(self.paste)
        self.paste_button.clicked.connect(self.paste)
        self.open_button.clicked.connect(self._choose_file)
        self.sheet_box.textActivated.connect(self._open_sheet)
        self.preview.changed.connect(self._refit)
        self._buttons.accepted.connect(self.accept)
        self._buttons.rejected.connect(self.reject)

        self._show_fit(None)
        if air_conditioners.catalogue is not None:
            self._pages.setCurrentWidget(self.preview)
            self.preview.show_table(*stored_table(air_conditioners.catalogue))

    def changes(self) -> dict[str, object]:
        """The fitted curves and their table, for `Study.with_changes`. Empty while there is no fit."""
        if self.fit is None:
            return {}
        return {
            "cooling.air_conditioners.capacity_a": self.fit.curves.capacity_a,
            "cooling.air_conditioners.capacity_b": self.fit.curves.capacity_b,
            "cooling.air_conditioners.cop_c": self.fit.curves.cop_c,
            "cooling.air_conditioners.catalogue": self.fit.catalogue,
        }

    def paste(self) -> None:
        contents = QGuiApplication.clipboard().mimeData()
        files = [url.toLocalFile() for url in contents.urls() if url.isLocalFile()] if contents else []
        if files:
            self.open_file(Path(files[0]))
        else:
            self.sheet_box.hide()
            self._load(_pasted_table)

    def open_file(self, path: Path) -> None:
        self._path, self.folder = path, path.parent
        self.sheet_box.hide()
        self._open_sheet(None)

    def _open_sheet(self, sheet: str | None) -> None:
        self._load(lambda: open_table(self._path, CATALOGUE_LIMITS, sheet=sheet))

    def _choose_file(self) -> None:
        kind = f"{tr('Tables')} ({PATTERNS})"
        if path := dialogs.ask_file_to_open(self, tr("Open a catalogue table"), self.folder, kind):
            self.open_file(path)

    def _load(self, read: Callable[[], RawTable]) -> None:
        try:
            table = read()
        except InputError as error:
            self._pages.setCurrentWidget(self.guide)
            self._show_error(error)
        else:
            self._pages.setCurrentWidget(self.preview)
            self.sheet_box.show_sheets(table)
            self.preview.show_table(table, guess_columns(table))

    def _refit(self) -> None:
        try:
            reading = read_catalogue(self.preview.table, self.preview.meanings)
        except InputError as error:
            self._show_error(InputError(error.problem, place=error.place))  # The preview names the source.
            self.preview.show_error(error)
        else:
            fit = fit_curves(reading.catalogue, self._min_water_c)
            self._show_fit(fit, (*fit.warnings, *reading.notes))
            self.preview.show_read(reading.skipped)

    def _show_error(self, error: InputError) -> None:
        self._show_fit(None)
        self.headline.set_text(tr("This table cannot be used yet"))
        text = str(error)
        self._show_message(text if error.source else f"{text[:1].upper()}{text[1:]}.", is_error=True)

    def _show_fit(self, fit: CurveFit | None, warnings: Sequence[str] = ()) -> None:
        self.fit = fit
        self.headline.set_text(_verdict(fit) if fit else tr("Fit the curves to your air conditioner"))
        self._show_message("\n".join(warnings), is_error=False)
        self.capacity_chart.show_figure(capacity_figure(fit) if fit else None)
        self.cop_chart.show_figure(cop_figure(fit) if fit else None)
        self._charts.setVisible(fit is not None)
        self.use_button.setEnabled(fit is not None)
        has_table = self._pages.currentWidget() is self.preview
        self.paste_button.setDefault(not has_table)
        self.use_button.setDefault(has_table)

    def _show_message(self, text: str, *, is_error: bool) -> None:
        self.message.set_text(text)
        theme.set_tone(self.message, "error" if is_error else "text")
        self._notice.setVisible(bool(text))

    def _lay_out(self) -> None:
        self.setWindowTitle(tr("Curves from a catalogue"))
        self.resize(_SIZE.boundedTo(self.screen().availableSize() * 0.95))
        lead = tr(
            "Give one row for each pair of room and entering water temperatures, with one unit's sensible "
            "capacity and input power."
        )
        words = QVBoxLayout()
        words.setSpacing(2)
        words.addWidget(self.headline)
        words.addWidget(Paragraph(lead, "note"))
        top = QHBoxLayout()
        top.addLayout(words, 1)
        top.addWidget(self.sheet_box)
        top.addWidget(self.paste_button)
        top.addWidget(self.open_button)

        self._notice.setObjectName("notice")
        self._charts.setObjectName("card")
        QVBoxLayout(self._notice).addWidget(self.message)
        self._pages.addWidget(self.guide)
        self._pages.addWidget(self.preview)
        table = QVBoxLayout()
        table.addWidget(self._pages, 1)
        table.addWidget(self._notice)
        charts = QVBoxLayout(self._charts)
        charts.setContentsMargins(4, 4, 4, 8)
        charts.setSpacing(0)
        charts.addWidget(self.capacity_chart)
        charts.addWidget(self.cop_chart)
        key = Paragraph(
            tr("Lines are the fit, dashed beyond the table. One COP serves every room temperature."), "note"
        )
        key.setContentsMargins(12, 0, 12, 0)
        charts.addWidget(key)
        body = QHBoxLayout()
        body.addLayout(table, 2)
        body.addWidget(self._charts, 1)

        layout = QVBoxLayout(self)
        layout.setContentsMargins(16, 14, 16, 14)
        layout.setSpacing(10)
        layout.addLayout(top)
        layout.addLayout(body, 1)
        layout.addWidget(self._buttons)


def _pasted_table() -> RawTable:
    text = QGuiApplication.clipboard().text()
    if not text.strip():
        raise InputError(
            tr("the clipboard holds no text; select the table with its header and copy it first")
        )
    return read_table(text, limits=CATALOGUE_LIMITS)


def _verdict(fit: CurveFit) -> str:
    return tr(
        "The curves follow capacity within {capacity} and COP within {cop}",
        capacity=percent(max(fit.capacity_error.worst, 0.001)),
        cop=percent(max(fit.cop_error.worst, 0.001)),
    )
