"""Fitting the air conditioners' curves to a pasted catalogue table."""

from dataclasses import dataclass

from PySide6.QtWidgets import QFrame, QVBoxLayout, QWidget

from yoyu.common.i18n import mark, tr
from yoyu.common.numbers import percent
from yoyu.common.progress import Progress
from yoyu.cooling.catalogue.fit import CurveFit, fit_curves
from yoyu.cooling.catalogue.table import (
    CATALOGUE_LIMITS,
    QUANTITIES,
    guess_columns,
    read_catalogue,
    stored_table,
)
from yoyu.cooling.inputs import AirConditioners
from yoyu.tables.meanings import Meanings
from yoyu.tables.raw import RawTable, Skipped
from yoyu_desktop.cooling.catalogue.figures import capacity_figure, cop_figure
from yoyu_desktop.cooling.catalogue.guide import CatalogueGuide
from yoyu_desktop.shell.labels import Paragraph
from yoyu_desktop.shell.table_dialog import TableDialog
from yoyu_desktop.shell.table_import import TableImport
from yoyu_desktop.widgets.charts.chart_view import ChartView


@dataclass(frozen=True)
class _Fitted:
    fit: CurveFit
    skipped: tuple[Skipped, ...]
    notes: tuple[str, ...]


class CatalogueDialog(TableDialog[_Fitted]):
    def __init__(self, air_conditioners: AirConditioners, parent: QWidget | None = None) -> None:
        super().__init__(_catalogue_import(air_conditioners.min_water_c), parent, CatalogueGuide())
        self.capacity_chart, self.cop_chart = ChartView(), ChartView()
        self._charts = self._make_charts()
        self.body.addWidget(self._charts, 1)
        self.show_reading(None)
        self.say(tr("Fit the curves to your air conditioner"))
        if air_conditioners.catalogue is not None:
            self.show_table(*stored_table(air_conditioners.catalogue))

    @property
    def fit(self) -> CurveFit | None:
        return self.reading.fit if self.reading else None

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

    def show_reading(self, reading: _Fitted | None) -> None:
        super().show_reading(reading)
        self.capacity_chart.show_figure(capacity_figure(reading.fit) if reading else None)
        self.cop_chart.show_figure(cop_figure(reading.fit) if reading else None)
        self._charts.setVisible(reading is not None)

    def _make_charts(self) -> QFrame:
        frame = QFrame()
        frame.setObjectName("card")
        key = Paragraph(
            tr("Lines are the fit, dashed beyond the table. One COP serves every room temperature."), "note"
        )
        key.setContentsMargins(12, 0, 12, 0)
        layout = QVBoxLayout(frame)
        layout.setContentsMargins(4, 4, 4, 8)
        layout.setSpacing(0)
        for widget in (self.capacity_chart, self.cop_chart, key):
            layout.addWidget(widget)
        return frame


def _catalogue_import(min_water_c: float) -> TableImport[_Fitted]:
    def read(table: RawTable, meanings: Meanings, _progress: Progress) -> _Fitted:
        reading = read_catalogue(table, meanings)
        fit = fit_curves(reading.catalogue, min_water_c)
        return _Fitted(fit, reading.skipped, (*fit.warnings, *reading.notes))

    return TableImport(
        title=mark("Curves from a catalogue"),
        lead=mark(
            "Give one row for each pair of room and entering water temperatures, with one unit's sensible "
            "capacity and input power."
        ),
        accept=mark("Use these curves"),
        folder="catalogue",
        quantities=QUANTITIES,
        guess=guess_columns,
        read=read,
        verdict=_verdict,
        limits=CATALOGUE_LIMITS,
        holds_records=False,
    )


def _verdict(fitted: _Fitted) -> str:
    return tr(
        "The curves follow capacity within {capacity} and COP within {cop}",
        capacity=percent(max(fitted.fit.capacity_error, 0.001)),
        cop=percent(max(fitted.fit.cop_error, 0.001)),
    )
