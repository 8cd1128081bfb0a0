"""The grid of the FMEA: it fills the page, wraps its text and lists the rows of one function."""

from collections.abc import Sequence
from dataclasses import replace
from typing import cast

from PySide6.QtCore import QEvent, QSize, Signal
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QAbstractItemView, QSizePolicy

from yoyu.common.fields import Inputs
from yoyu.common.i18n import mark, tr
from yoyu.risk.fmea.functions import Chain, is_within
from yoyu.risk.inputs import FailureMode
from yoyu_desktop.risk.fmea.cells import FmeaCells
from yoyu_desktop.widgets.tables.list_view import ListView
from yoyu_desktop.widgets.tables.painting import Index, letter_width, text_width
from yoyu_desktop.widgets.tables.row_fitter import RowFitter
from yoyu_desktop.widgets.tables.text_editor import TextDelegate

_INITIALS = {"severity_score": mark("S"), "occurrence_score": mark("O"), "detection_score": mark("D")}
_WIDEST_NUMBERS = dict.fromkeys(_INITIALS, "10") | {"rpn": "1000", "rate_per_h": "4.25e-4"}
_LEAST_CHARACTERS, _ROOMY_CHARACTERS, _NAME_CHARACTERS = 13, 30, 42
Trigger = QAbstractItemView.EditTrigger


class RowsView(ListView):
    tree_list_requested = Signal()

    cells_type = FmeaCells
    delegate_type = TextDelegate
    cells: FmeaCells

    def __init__(self, model: type[Inputs]) -> None:
        super().__init__(model)
        self.function: Chain | None = None  # None lists every row, and `TOP` those without a function.
        self._lists_on_release = False
        self.fitter = RowFitter(self, self.delegate)
        self.header.set_headings(
            [
                replace(heading, title=tr(_INITIALS[key])) if key in _INITIALS else heading
                for key, heading in zip(self.cells.keys, self.header.headings, strict=True)
            ]
        )
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.setColumnHidden(self.cells.keys.index("function"), True)
        self.verticalHeader().setStyleSheet("QHeaderView::section { padding: 5px 1px; }")
        self.verticalHeader().show()
        self.verticalHeader().setHighlightSections(False)
        self.verticalScrollBar().setSingleStep(2 * self.fontMetrics().height())
        self.fit_columns()

    def show_scores(self, shown: bool) -> None:
        for key in (*_INITIALS, "rpn"):
            self.setColumnHidden(self.cells.keys.index(key), not shown)
        self.fit_columns()

    def selected_block(self) -> tuple[range, range]:
        """All that shows of a row stands for the whole row."""
        lines, columns = super().selected_block()
        every = range(self.cells.columnCount())
        return lines, every if all(at in columns or self.isColumnHidden(at) for at in every) else columns

    def edit(  # type: ignore[override]  # Qt has two methods of this name.
        self, index: Index, trigger: Trigger = Trigger.AllEditTriggers, event: QEvent | None = None
    ) -> bool:
        """An event tree is chosen from a list, not typed."""
        if index.isValid() and self.cells.keys[index.column()] == "event_tree":
            wanted = bool(trigger & self.editTriggers())
            if trigger == Trigger.DoubleClicked:
                self._lists_on_release = True  # Or the release would choose whatever opened under it.
            elif wanted:
                self.tree_list_requested.emit()
            return wanted
        return super().edit(index, trigger, cast(QEvent, event))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        if self._lists_on_release:
            self._lists_on_release = False
            self.tree_list_requested.emit()

    def sizeHint(self) -> QSize:
        return self.minimumSizeHint()

    def minimumSizeHint(self) -> QSize:
        return QSize(300, 160)

    def _listed(self, items: Sequence[Inputs]) -> list[int]:
        chosen = self.function
        if chosen is None:
            return super()._listed(items)
        places = enumerate(self.cells.functions.places(cast(Sequence[FailureMode], items)))
        return [index for index, place in places if (is_within(place, chosen) if chosen else not place)]

    def _cells_width(self, column: int) -> int:
        """Not measured from the rows, so that columns hold still while they are typed in or filtered."""
        if number := _WIDEST_NUMBERS.get(self.cells.keys[column]):
            return text_width(self.fontMetrics(), number) + 2 * self.delegate.padding + 2
        characters = _NAME_CHARACTERS if self.cells.keys[column] == "name" else _ROOMY_CHARACTERS
        return characters * letter_width(self.fontMetrics())

    def _least_text_width(self) -> int:
        return _LEAST_CHARACTERS * letter_width(self.fontMetrics())
