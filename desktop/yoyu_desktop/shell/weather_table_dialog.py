"""The preview of a table of weather, with its station and elevation."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from PySide6.QtWidgets import QLabel, QWidget

from yoyu.common.i18n import mark, tr
from yoyu.common.progress import Progress
from yoyu.tables.meanings import Meanings
from yoyu.tables.raw import RawTable, Skipped
from yoyu.weather.daily import ImportedWeather, to_daily
from yoyu.weather.file import ELEVATION
from yoyu.weather.summary import summarise
from yoyu.weather.table import agency
from yoyu.weather.table.guessing import first_station, guess_columns
from yoyu.weather.table.quantities import QUANTITIES
from yoyu.weather.table.reading import read_weather_table
from yoyu_desktop.shell.table_dialog import TableDialog
from yoyu_desktop.shell.table_import import TableImport
from yoyu_desktop.widgets.fields.choice import ComboBox
from yoyu_desktop.widgets.fields.factory import field_for

_FIELD_WIDTH_PX = 150


@dataclass(frozen=True)
class TableWeather:
    weather: ImportedWeather
    skipped: tuple[Skipped, ...]

    @property
    def notes(self) -> tuple[str, ...]:
        return (*self.weather.warnings, *self.weather.climate.coverage_warnings())


def _read(table: RawTable, meanings: Meanings, progress: Progress, elevation_m: float = 0) -> TableWeather:
    records, skipped = read_weather_table(table, meanings, elevation_m, progress)
    return TableWeather(to_daily(records, table.source), skipped)


WEATHER_TABLE = TableImport(
    title=mark("Import weather"),
    lead=mark(
        "One row for each hour or day: a date, a temperature, and a wet bulb, dew point or relative "
        "humidity. Pressure and irradiance are optional."
    ),
    accept=mark("&Use this weather"),
    folder="weather",
    quantities=QUANTITIES,
    guess=guess_columns,
    read=_read,
    verdict=lambda reading: summarise(reading.weather.climate).sentence(),
    own_layout=agency.layout,
)


class WeatherTableDialog(TableDialog[TableWeather]):
    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(WEATHER_TABLE, parent)
        self.elevation, self.station_box = field_for(ELEVATION), ComboBox()
        self.elevation.set_value(0.0)
        self.elevation.setFixedWidth(_FIELD_WIDTH_PX)
        self.elevation.committed.connect(self._change_elevation)
        self.station_box.setAccessibleName(tr("Station"))
        self.station_box.setSizeAdjustPolicy(ComboBox.SizeAdjustPolicy.AdjustToContents)
        self.station_box.textActivated.connect(self._change_station)
        self._station_label = QLabel(tr("Station"))
        for widget in (QLabel(tr(ELEVATION.label)), self.elevation, self._station_label, self.station_box):
            self.options.addWidget(widget)
        self._show_stations(())

    def show_table(self, table: RawTable, meanings: Meanings) -> None:
        self._show_stations(agency.stations(table))
        self.station_box.setCurrentText(first_station(table))
        super().show_table(table, meanings)

    def reader(self) -> Callable[[RawTable, Meanings, Progress], TableWeather]:
        return partial(_read, elevation_m=self.elevation.value())

    def accept(self) -> None:
        self.elevation.commit()
        if self.reading and not self.elevation.problem:
            super().accept()

    def _show_stations(self, stations: tuple[str, ...]) -> None:
        self.station_box.clear()
        self.station_box.addItems(stations)
        for widget in (self._station_label, self.station_box):
            widget.setVisible(len(stations) > 1)

    def _change_station(self, station: str) -> None:
        super().show_table(self.preview.table, guess_columns(self.preview.table, station))

    def _change_elevation(self) -> None:
        if self.has_table:
            self.reread()
