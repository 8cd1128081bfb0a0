"""Turns the movements of a chart's design point into edits of the installed margins."""

from PySide6.QtCore import QObject, Signal

from yoyu.common.i18n import tr
from yoyu.cooling.design import installed_margin
from yoyu.cooling.inputs import MAX_MARGIN
from yoyu.study.sections import cooling_case
from yoyu_desktop.cooling.design_form import AIR_CONDITIONERS, TOWERS
from yoyu_desktop.shell.document import Document
from yoyu_desktop.widgets.charts.chart_view import ChartView

_POINT = 0.01  # Margins move in whole percentage points.


class DesignMover(QObject):
    dropped = Signal()

    def __init__(self, chart: ChartView, document: Document) -> None:
        super().__init__(chart)
        self.dragging = False
        self._document = document
        chart.dragged.connect(self._drag)
        chart.drag_finished.connect(self._drop)
        chart.drag_cancelled.connect(self._cancel)
        chart.nudged.connect(self._nudge)

    def _drag(self, air_conditioner_margin: float, effective_margin: float) -> None:
        self.dragging = True
        tower_margin = installed_margin(effective_margin, cooling_case(self._document.study).degradation)
        self._move({AIR_CONDITIONERS: air_conditioner_margin, TOWERS: tower_margin}, "drag")

    def _drop(self) -> None:
        self.dragging = False
        self._document.end_merge()
        self.dropped.emit()

    def _cancel(self) -> None:
        self._document.cancel_merge()
        self._drop()

    def _nudge(self, across: int, up: int) -> None:
        design = cooling_case(self._document.study).installed
        if across:
            self._move({AIR_CONDITIONERS: design.air_conditioner_margin + across * _POINT}, "nudge")
        else:
            self._move({TOWERS: design.tower_margin + up * _POINT}, "nudge")

    def _move(self, margins: dict[str, float], gesture: str) -> None:
        changes = {
            f"{group}.margin": round(min(max(margin, _POINT - 1), MAX_MARGIN), 2) + 0.0
            for group, margin in margins.items()
        }
        self._document.edit(changes, tr("Move the design"), merge_key=(id(self), gesture))
