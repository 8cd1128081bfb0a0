"""What ageing does to the design, and which designs survive it."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QSplitter, QWidget

from yoyu.common.i18n import mark, sentences, tr
from yoyu.common.numbers import percent
from yoyu.common.progress import Progress
from yoyu.cooling.ageing.outlook import Outlook, look_ahead
from yoyu.cooling.counts import describe_counts
from yoyu.cooling.inputs.equipment import USUAL_LOSS
from yoyu.cooling.selection.proposal import changes_to_adopt
from yoyu.cooling.selection.tables import brief_legend, brief_table, full_table
from yoyu.study.assumptions import price_warnings
from yoyu.study.cooling_links import linked_case, linked_inputs
from yoyu.study.model import Study
from yoyu.study.sections import cooling_case
from yoyu_desktop.cooling.ageing.designs import DesignTables
from yoyu_desktop.cooling.ageing.figures import ground_layers, path_figure, with_short_legend, years_figure
from yoyu_desktop.cooling.design_form import TOWERS, add_given_or_derived, add_target, add_units
from yoyu_desktop.cooling.iso.mover import DesignMover
from yoyu_desktop.cooling.looks import with_grade_legend
from yoyu_desktop.shell.document import Document
from yoyu_desktop.shell.exhibit import Account, Exhibit
from yoyu_desktop.shell.forms import Form
from yoyu_desktop.shell.page import Page, Request
from yoyu_desktop.widgets.charts.chart_view import ChartView
from yoyu_desktop.widgets.charts.figure import Layer


class AgeingPage(Page[Outlook]):
    key = "ageing"
    chapter = "tower-ageing"
    title = mark("Tower ageing")
    purpose = mark("See whether the design survives its towers' ageing, and find the cheapest that do.")
    hint = mark("Click a row to preview it.")

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._ground: list[Layer] = []
        self.path, self.years, self.designs = ChartView(), ChartView(), DesignTables()
        self.assume_button = QPushButton(tr("Assume the paper's {loss}", loss=percent(USUAL_LOSS)))
        charts = QWidget()
        row = QHBoxLayout(charts)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(self.path, 5)
        row.addWidget(self.years, 4)
        main = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        main.addWidget(charts)
        main.addWidget(self.designs)
        main.setSizes([1200, 800])
        self.form = self._form()
        self.set_content(main, self.form)

        self._mover = DesignMover(self, self.path, [self.years, self.designs])
        self.designs.chosen_changed.connect(self.refresh, Qt.ConnectionType.QueuedConnection)
        self.designs.apply_requested.connect(self._apply)
        self.assume_button.clicked.connect(self._assume_usual_loss)
        document.replaced.connect(self._drop_preview)

    def request(self, study: Study) -> Request[Outlook]:
        preview, held, earlier = self.designs.chosen, self._mover.dragging, self.result
        key = linked_inputs(study), preview, held
        meanwhile = self.interim_for(key, [self.designs.cheapest])

        def work(progress: Progress) -> Outlook:
            case = linked_case(study, progress)
            return look_ahead(case, preview, progress, earlier=earlier, hold_frame=held, meanwhile=meanwhile)

        return Request(key, work)

    def show_study(self, study: Study) -> None:
        case = cooling_case(study)
        self.assume_button.setVisible(not case.degradation)
        if self.result is not None:
            self.path.show_figure(with_short_legend(path_figure(self.result, self._ground, case)))

    def show_result(self, result: Outlook) -> None:
        self._ground = ground_layers(result)
        self.show_study(self.document.study)
        self.years.show_figure(years_figure(result))
        self.designs.show_outlook(result)

    def headline(self, result: Outlook) -> str:
        return result.sentence()

    def warnings(self, result: Outlook) -> list[str]:
        placeholders = (
            [tr("The costs rest on placeholder prices.")] if price_warnings(self.document.study) else []
        )
        return [*placeholders, *result.range_warnings()]

    def notes(self, result: Outlook) -> list[str]:
        return [sentences(*price_warnings(self.document.study), *result.range_warnings(), *_remarks(result))]

    def account(self, result: Outlook) -> Account:
        answer = sentences(result.drift.sentence(), result.ranking.sentence() if result.ranking else "")
        return Account([answer], [sentences(*self.warnings(result), *_remarks(result))])

    def exhibits(self, result: Outlook) -> list[Exhibit]:
        case, backdrop = result.drift.case, result.backdrop
        path = path_figure(result, ground_layers(result), case)
        note = result.drift.sentence()
        return [
            Exhibit(
                "ageing_path",
                backdrop.lines_table(),
                path,
                sentences(note, _shading_note(result), *backdrop.absent_lines()),
            ),
            Exhibit(
                "ageing_years", result.drift.timeline.table(), with_grade_legend(years_figure(result)), note
            ),
            *_design_exhibits(result),
        ]

    def _form(self) -> Form:
        form = Form(self.document)
        form.add_heading(tr("Expected loss of tower capacity"))
        add_given_or_derived(form, TOWERS, "degradation", "loss_per_year")
        form.add_field(f"{TOWERS}.service_life_years")
        form.add_field(f"{TOWERS}.cleaning_interval_years")
        form.add_widget(self.assume_button)
        add_target(form)
        form.add_field("cooling.selection.servicing", label=tr("One unit out"))
        form.add_group("cooling.selection.air_conditioners")
        form.add_group("cooling.selection.towers")
        add_units(form)
        return form

    def _apply(self) -> None:
        if (design := self.designs.chosen) is not None:
            changes = changes_to_adopt(cooling_case(self.document.study), design)
            # Apply is about to be disabled, and would pass the focus on to a field.
            self.designs.tabBar().setFocus()
            self.designs.choose(None)
            self.document.edit(changes, tr("Adopt {counts}", counts=describe_counts(*design.counts)))

    def _assume_usual_loss(self) -> None:
        self.document.edit({f"{TOWERS}.degradation": USUAL_LOSS}, tr("Assume a loss by ageing"))

    def _drop_preview(self) -> None:
        self.designs.choose(None)


def _remarks(result: Outlook) -> list[str]:
    words = result.backdrop.absent_lines([result.drift.case.cooling.target])
    if years := result.drift.safe_cleaning_years:
        words.append(
            tr("Cleaning every {months:g} months also keeps the target.", months=12 * years)
            if years < 2
            else tr("Cleaning every {years:g} years also keeps the target.", years=years)
        )
    return words


def _shading_note(result: Outlook) -> str:
    own, *others = result.backdrop.surfaces
    words = tr(
        "The shading holds only for {counts}. A design with other counts is judged by "
        "the dashed line of its colour.",
        counts=describe_counts(*own.counts),
    )
    return words if others else ""


def _design_exhibits(result: Outlook) -> list[Exhibit]:
    habit, ways, ranked = result.drift.n_plus_one, result.way_rows(), result.ranked_rows()
    # With no way back, that table would only repeat the first rows of the next.
    printed_ways = ways if result.drift.ways_back else []
    return [
        Exhibit(
            name,
            full_table(name, title, rows, habit),
            brief=brief_table(name, title, printed, habit, floor=True),
            legend=[brief_legend()],
        )
        for name, title, rows, printed in (
            ("ways_back", tr("Ways back"), ways, printed_ways),
            ("proposals", tr("Cheapest designs"), ranked, ranked),
        )
    ]
