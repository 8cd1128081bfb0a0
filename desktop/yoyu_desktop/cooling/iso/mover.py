"""Turns the movements of a chart's design point into edits of the installed margins."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from yoyu.common.i18n import tr
from yoyu.cooling.design import installed_margin
from yoyu.cooling.inputs import MAX_MARGIN
from yoyu.study.sections import cooling_case
from yoyu_desktop.cooling.design_form import AIR_CONDITIONERS, TOWERS
from yoyu_desktop.shell.page import Page
from yoyu_desktop.widgets.charts.chart_view import ChartView

_POINT = 0.01  # Margins move in whole percentage points.


class DesignMover(QObject):
    def __init__(self, page: Page[Any], chart: ChartView, lagging: Sequence[QWidget]) -> None:
        """The chart's lines do not depend on the design, so a drag fades only the `lagging` results."""
        super().__init__(chart)
        self.dragging = False
        self._page, self._document, self._lagging = page, page.document, lagging
        page.frame.headline.least_lines = 2  # A longer sentence must not move the chart under a drag.
        chart.dragged.connect(self._drag)
        chart.drag_finished.connect(self._drop)
        chart.drag_cancelled.connect(self._cancel)
        chart.nudged.connect(self._nudge)

    def _drag(self, air_conditioner_margin: float, effective_margin: float) -> None:
        self.dragging = True
        tower_margin = installed_margin(effective_margin, cooling_case(self._document.study).degradation)
        self._move({AIR_CONDITIONERS: air_conditioner_margin, TOWERS: tower_margin}, "drag")
        self._page.frame.fade_only(self._lagging)

    def _drop(self) -> None:
        self.dragging = False
        self._document.end_merge()
        self._page.refresh()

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
