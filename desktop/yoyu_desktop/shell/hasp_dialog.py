"""Asking for what a HASP file does not say: its site, and its unit of radiation."""

from dataclasses import replace
from pathlib import Path

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QVBoxLayout, QWidget

from yoyu.common.i18n import sentences, tr
from yoyu.weather.file import ELEVATION, LATITUDE, RADIATION_UNIT, WeatherFile
from yoyu.weather.hasp import ASSUMED_LATITUDE_DEG, HaspYear
from yoyu.weather.reading import ImportedWeather, interpret
from yoyu.weather.summary import summarise
from yoyu_desktop.shell import dialogs
from yoyu_desktop.shell.jobs import Job
from yoyu_desktop.shell.labels import Paragraph, describe_failure
from yoyu_desktop.widgets.fields.factory import field_for

_WIDTH_PX = 520


class HaspDialog(QDialog):
    def __init__(self, year: HaspYear, file: WeatherFile, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.weather: ImportedWeather | None = None
        self.job = Job(self)
        self._year, self._file = year, file
        self._is_wanted = False  # Accepted while the last change was still being worked out.
        self.latitude, self.elevation, self.unit = self._fields = tuple(
            map(field_for, (LATITUDE, ELEVATION, RADIATION_UNIT))
        )
        for field, value in zip(self._fields, (ASSUMED_LATITUDE_DEG, 0.0, year.likely_unit), strict=True):
            field.set_value(value)
            field.committed.connect(self._reread)
        self.outcome, self._buttons = Paragraph(), QDialogButtonBox()
        self._buttons.addButton(tr("Cancel"), QDialogButtonBox.ButtonRole.RejectRole)
        self.accept_button = self._buttons.addButton(
            tr("&Use this weather"), QDialogButtonBox.ButtonRole.AcceptRole
        )
        self.accept_button.setDefault(True)
        self._lay_out()
        self.accept_button.setFocus()  # A field would keep the Return key to itself.
        self._buttons.accepted.connect(self.accept)
        self._buttons.rejected.connect(self.reject)
        self.job.delivered.connect(self._show)
        self.job.failed.connect(self._show_error)
        self.finished.connect(self.job.reset)
        self._reread()

    def ask(self) -> ImportedWeather | None:
        return self.weather if dialogs.run(self) else None

    def accept(self) -> None:
        for field in self._fields:
            field.commit()
        self._is_wanted = not any(field.problem for field in self._fields)
        if self._is_wanted and self.weather:
            super().accept()

    def _reread(self) -> None:
        year, (latitude_deg, elevation_m, unit) = self._year, (field.value() for field in self._fields)
        file = replace(self._file, latitude_deg=latitude_deg, elevation_m=elevation_m, radiation_unit=unit)
        self.weather = None
        self.job.reset()
        self.job.request(lambda _progress: interpret(year, file))

    def _show(self, weather: ImportedWeather) -> None:
        self.weather, summary = weather, summarise(weather.climate)
        sun = tr("The mean irradiance is {sun:.0f} W/m².", sun=summary.mean_global_horizontal_w_m2)
        self.outcome.set_text(sentences(summary.sentence(), sun))
        if self._is_wanted:
            super().accept()

    def _show_error(self, error: Exception) -> None:
        self.outcome.set_text(describe_failure(error))

    def _lay_out(self) -> None:
        self.setWindowTitle(tr("Import weather"))
        self.setMinimumWidth(_WIDTH_PX)
        lead = tr(
            "A HASP file gives neither its site nor its unit of radiation. These values are assumed; "
            "correct them if you know better."
        )
        form, layout = QFormLayout(), QVBoxLayout(self)
        for field in self._fields:
            form.addRow(tr(field.spec.label), field)
        layout.setContentsMargins(16, 14, 16, 14)
        layout.setSpacing(10)
        layout.addWidget(Paragraph(tr("Where is {name} from?", name=Path(self._file.path).name), "headline"))
        layout.addWidget(Paragraph(lead, "note"))
        layout.addLayout(form)
        layout.addWidget(self.outcome)
        layout.addStretch(1)
        layout.addWidget(self._buttons)
