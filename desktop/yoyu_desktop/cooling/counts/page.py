"""How many air conditioners and towers each grade takes."""

from PySide6.QtWidgets import QRadioButton

from yoyu.common.i18n import labelled, mark, sentences, tr
from yoyu.cooling.counts import CountGrid, describe_counts, survey_counts
from yoyu.cooling.grades import GRADE_LIMITS, grade_name
from yoyu.study.cooling_links import linked_case, linked_inputs
from yoyu.study.model import Study
from yoyu.study.sections import cooling_case
from yoyu_desktop.cooling.counts.drawing import CountsDrawing
from yoyu_desktop.cooling.counts.view import CountsView
from yoyu_desktop.cooling.design_form import AIR_CONDITIONERS, TOWERS, add_design
from yoyu_desktop.shell.document import Document
from yoyu_desktop.shell.exhibit import Exhibit
from yoyu_desktop.shell.forms import Form
from yoyu_desktop.shell.page import Page, Request


class CountsPage(Page[CountGrid]):
    key = "counts"
    title = mark("Unit counts")
    purpose = mark("See how many air conditioners and towers each grade takes.")
    hint = mark("Click a cell to adopt its counts.")

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.grid = CountsView()
        self.by_grade, self.by_cause = QRadioButton(tr("Grade")), QRadioButton(tr("Dominant cause"))
        self.by_grade.setChecked(True)
        self.form = Form(document)
        add_design(self.form)
        self.form.add_heading(tr("Colour by"))
        self.form.add_widget(self.by_grade)
        self.form.add_widget(self.by_cause)
        self.form.add_heading(tr("Smallest counts"))
        self.smallest = self.form.add_note("")
        self.set_content(self.grid, self.form, results=[self.grid, self.smallest])
        self.grid.picked.connect(self._adopt_counts)
        self.by_cause.toggled.connect(self.refresh)

    def request(self, study: Study) -> Request[CountGrid]:
        return Request(
            linked_inputs(study), lambda progress: survey_counts(linked_case(study, progress), progress)
        )

    def show_study(self, study: Study) -> None:
        if self.result is not None:
            own = cooling_case(study).installed.counts
            self.grid.show_counts(CountsDrawing(self.result, self.by_cause.isChecked(), own))

    def show_result(self, result: CountGrid) -> None:
        self.show_study(self.document.study)
        lines = []
        for grade, limit in GRADE_LIMITS.items():
            ways = tr(", or ").join(describe_counts(*cell.counts) for cell in result.smallest(limit))
            lines.append(labelled(grade_name(grade), ways or tr("none of these")))
        self.smallest.set_words("\n".join(lines))

    def headline(self, result: CountGrid) -> str:
        return result.sentence()

    def notes(self, result: CountGrid) -> list[str]:
        return [result.what_is_held()]

    def exhibits(self, result: CountGrid) -> list[Exhibit]:
        own, note = result.case.installed.counts, sentences(result.sentence(), result.what_is_held())
        return [
            Exhibit("unit_counts", result.table(), CountsDrawing(result, False, own), note, is_raw=True),
            Exhibit("unit_counts_by_cause", None, CountsDrawing(result, True, own), note),
        ]

    def _adopt_counts(self, air_conditioners: int, towers: int) -> None:
        changes = {f"{AIR_CONDITIONERS}.count": air_conditioners, f"{TOWERS}.count": towers}
        self.document.edit(changes, tr("Adopt {counts}", counts=describe_counts(air_conditioners, towers)))
