"""Importing a weather file into the open study, as one undo step."""

from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from yoyu.common.errors import InputError
from yoyu.common.i18n import tr, tr_count
from yoyu.weather.reading import ImportedWeather, read_weather
from yoyu.weather.summary import typical_year_advice
from yoyu_desktop.shell import dialogs
from yoyu_desktop.shell.document import Document
from yoyu_desktop.shell.jobs import Job
from yoyu_desktop.shell.preferences import Preferences


class WeatherImport(QObject):
    announced = Signal(str)

    def __init__(self, window: QWidget, document: Document, preferences: Preferences) -> None:
        super().__init__(window)
        self._window = window
        self._document = document
        self._preferences = preferences
        self.job = Job(self, tr("Reading the weather"))
        self.job.delivered.connect(self._apply)
        self.job.failed.connect(self._refuse)
        document.replaced.connect(self.job.reset)  # The weather was meant for the study that has gone.

    def choose_and_read(self) -> None:
        kind = f"{tr('Weather files')} (*.epw *.zip)"
        folder = self._preferences.folder("weather")
        if path := dialogs.ask_file_to_open(self._window, tr("Import weather"), folder, kind):
            self.read(path)

    def read(self, path: Path) -> None:
        self._preferences.remember_folder("weather", path.parent)
        self.job.reset()
        self.job.request(lambda _progress: read_weather(path))

    def _apply(self, weather: ImportedWeather) -> None:
        climate = weather.climate
        try:
            if self._document.study.cooling is None:
                raise InputError(tr("This study has no room to cool yet. Start one on a Cooling page first."))
            self._document.edit({"cooling.climate": climate}, tr("Import weather"))
        except InputError as error:
            self._refuse(error)
            return
        summary = tr_count(
            "Imported {count} day of weather for {place}.",
            "Imported {count} days of weather for {place}.",
            climate.days,
            place=climate.name or climate.source,
        )
        self.announced.emit(" ".join([summary, *typical_year_advice(climate)]))
        if warnings := dict.fromkeys((*weather.warnings, *climate.coverage_warnings())):
            dialogs.tell(self._window, summary, "\n\n".join(warnings))

    def _refuse(self, error: Exception) -> None:
        if isinstance(error, InputError):
            dialogs.tell(self._window, tr("The weather could not be imported."), str(error))
