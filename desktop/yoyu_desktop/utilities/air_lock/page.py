"""How cold an air lock gets in a staged decompression, and the heater that prevents it."""

from yoyu.common.i18n import mark, sentences, tr, tr_as
from yoyu.study.model import Study
from yoyu.study.sections import air_lock_section
from yoyu.utilities.air_lock.heating import AirLockResult, size_heater
from yoyu.utilities.air_lock.inputs import Measurement, Stage
from yoyu.utilities.air_lock.physics import fitted_exponent
from yoyu.utilities.air_lock.pressures import PressureScale
from yoyu_desktop.shell.document import Document
from yoyu_desktop.shell.exhibit import Exhibit
from yoyu_desktop.shell.forms import Form
from yoyu_desktop.shell.forms.converted_list import ConvertedList
from yoyu_desktop.shell.page import Page, Request
from yoyu_desktop.utilities.air_lock.figures import exponent_figure, pressure_figure, temperature_figure
from yoyu_desktop.utilities.air_lock.rows import on_scale
from yoyu_desktop.utilities.air_lock.start_field import StartField
from yoyu_desktop.widgets.charts.chart_view import ChartView
from yoyu_desktop.widgets.panels import ChartsOverTabs
from yoyu_desktop.widgets.tables import TableView


class AirLockPage(Page[AirLockResult]):
    key = "air_lock"
    chapter = "air-lock"
    title = mark("Air lock")
    purpose = mark("See how cold an air lock gets as it is vented, and size the heater that prevents it.")

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.left, self.right = ChartView(), ChartView()
        self.stages = ConvertedList(document, "air_lock.stages")
        self.measurements = ConvertedList(document, "air_lock.measurements")
        self.heats, self.exponents = TableView(), TableView()
        tabs = {
            tr("Stages"): self.stages,
            tr("Heat by stage"): self.heats,
            tr("Measurements"): self.measurements,
            tr("Exponents"): self.exponents,
        }
        self.panels, self.start = ChartsOverTabs([self.left, self.right], tabs), StartField(document)
        self.form = self._form()
        self.set_content(self.panels, self.form, results=[self.left, self.right, self.heats, self.exponents])
        self.panels.tabs.currentChanged.connect(self.refresh)

    def request(self, study: Study) -> Request[AirLockResult]:
        lock = air_lock_section(study)
        return Request(lock, lambda _progress: size_heater(lock))

    def show_study(self, study: Study) -> None:
        lock = air_lock_section(study)
        self.start.follow(lock)
        self.stages.follow(on_scale(Stage, PressureScale.of(lock)))
        self.measurements.follow(on_scale(Measurement, PressureScale.of(lock)))

    def show_result(self, result: AirLockResult) -> None:
        is_fitting = self.panels.tabs.currentIndex() >= 2
        self.left.show_figure(exponent_figure(result) if is_fitting else pressure_figure(result))
        self.right.show_figure(temperature_figure(result))
        self.heats.show_table(result.stage_table())
        self.exponents.show_table(result.measurement_table())

    def headline(self, result: AirLockResult) -> str:
        return result.sentence()

    def notes(self, result: AirLockResult) -> list[str]:
        return [sentences(*result.warnings, *result.notes())]

    def warnings(self, result: AirLockResult) -> tuple[str, ...]:
        return result.warnings

    def exhibits(self, result: AirLockResult) -> list[Exhibit]:
        note, measured = sentences(result.sentence(), *self.notes(result)), result.measurement_table()
        return [
            Exhibit("air_lock_temperature", result.course_table(), temperature_figure(result), note),
            Exhibit("air_lock_stages", result.stage_table(), pressure_figure(result), note),
            Exhibit(
                measured.name,
                measured if measured.rows else None,
                exponent_figure(result),
                result.exponent_text(),
            ),
        ]

    def _form(self) -> Form:
        form = Form(self.document)
        form.add_heading(tr("Lock"))
        for key in ("volume_m3", "temperature_c", "losses_kw"):
            form.add_field(f"air_lock.{key}")
        form.add_field("air_lock.exponent", derived=_fitted)
        form.add_heading(tr("Pressure"))
        form.add_field("air_lock.pressure_unit", label=tr_as("measure", "Unit"))
        form.add_field("air_lock.pressure_zero")
        form.add_row(tr("At the start"), self.start)
        return form


def _fitted(study: Study) -> float | None:
    measurements = air_lock_section(study).measurements
    return fitted_exponent(measurements) if measurements else None
