"""Which assumed value is worth looking up, and whether the grade survives it."""

from PySide6.QtWidgets import QTabWidget

from yoyu.common.i18n import mark, sentences, tr
from yoyu.cooling.sensitivity.tornado import Sensitivity, vary_inputs
from yoyu.study.cooling_links import linked_case, linked_inputs
from yoyu.study.model import Study
from yoyu_desktop.cooling.design_form import add_design
from yoyu_desktop.cooling.sensitivity.ranges import RangeEditor
from yoyu_desktop.cooling.sensitivity.tornado import Tornado
from yoyu_desktop.shell.document import Document
from yoyu_desktop.shell.exhibit import Exhibit
from yoyu_desktop.shell.forms import Form
from yoyu_desktop.shell.page import Page, Request
from yoyu_desktop.widgets.charts.drawing_view import DrawingView
from yoyu_desktop.widgets.tables import TableView


class SensitivityPage(Page[Sensitivity]):
    key = "sensitivity"
    chapter = "beyond-the-paper#sensitivity"
    title = mark("Sensitivity")
    purpose = mark("See which assumed value is worth looking up, and whether the grade survives it.")

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.tornado, self.table, self.ranges = DrawingView(), TableView(), RangeEditor(document)
        self.tabs, self.form = QTabWidget(), Form(document)
        for widget, title in (
            (self.tornado, tr("Chart")),
            (self.table, tr("Table")),
            (self.ranges, tr("Ranges")),
        ):
            self.tabs.addTab(widget, title)
        add_design(self.form)
        self.set_content(self.tabs, self.form, results=[self.tornado, self.table])

    def request(self, study: Study) -> Request[Sensitivity]:
        return Request(
            linked_inputs(study), lambda progress: vary_inputs(linked_case(study, progress), progress)
        )

    def show_study(self, study: Study) -> None:
        self.ranges.follow()

    def show_result(self, result: Sensitivity) -> None:
        self.tornado.show_drawing(Tornado(result))
        self.table.show_table(result.table())

    def headline(self, result: Sensitivity) -> str:
        return result.sentence()

    def notes(self, result: Sensitivity) -> list[str]:
        return result.notes()

    def exhibits(self, result: Sensitivity) -> list[Exhibit]:
        return [
            Exhibit(
                "sensitivity",
                result.table(),
                Tornado(result),
                sentences(result.sentence(), *self.notes(result)),
            )
        ]
