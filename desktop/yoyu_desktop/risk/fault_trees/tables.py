"""The cut sets and the importance of the top gate on show."""

from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtGui import QHelpEvent
from PySide6.QtWidgets import QHeaderView, QTabWidget, QToolTip

from yoyu.common.i18n import mark, tr
from yoyu.common.table import Table
from yoyu.risk.fault_trees.results import GateResult
from yoyu_desktop.shell.labels import Label
from yoyu_desktop.widgets.tables import TableView
from yoyu_desktop.widgets.text import rich

_NO_TABLE = Table("", "", (), ())
_CUT_SET_HELP = (
    mark("Failures that are enough together to cause the top event, with none to spare."),
    mark("How many failures it takes. One is a single point of failure."),
    mark("That all of them have happened."),
    mark("How often this is among the causes. Cut sets overlap, so the shares may sum past 100 %."),
)
_IMPORTANCE_HELP = (
    mark("A basic event, or a common cause of several."),
    mark("That this event has happened."),
    mark("The share of the top probability that would go if this never failed. Improve the highest first."),
    mark("How much the top probability differs between this having failed and this working."),
    mark("Risk achievement worth: how many times as likely the top event is while this is out of service."),
    mark("Risk reduction worth: by what factor the top probability would fall if this never failed."),
)


class _HeadingTips(QObject):
    def __init__(self, header: QHeaderView, help: tuple[str, ...]) -> None:
        super().__init__(header)
        self._help = help
        header.viewport().installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not (isinstance(event, QHelpEvent) and isinstance(header := self.parent(), QHeaderView)):
            return False
        column = header.logicalIndexAt(event.pos())
        QToolTip.showText(event.globalPos(), rich(tr(self._help[column])) if column >= 0 else "", header)
        return True


class ResultTables(QTabWidget):
    chosen = Signal(object)  # The names of a row's events.

    def __init__(self) -> None:
        super().__init__()
        self._result: GateResult | None = None
        self.cut_sets, self.importance = TableView(), TableView()
        _HeadingTips(self.cut_sets.header, _CUT_SET_HELP)
        _HeadingTips(self.importance.header, _IMPORTANCE_HELP)
        self.caption = Label(name="note")
        self.caption.setContentsMargins(0, 0, 0, 6)
        self.addTab(self.cut_sets, tr("Cut sets"))
        self.addTab(self.importance, tr("Importance"))
        self.setTabToolTip(0, tr("The ways in which the top event can come about."))
        self.setTabToolTip(1, tr("Which events matter most."))
        self.setCornerWidget(self.caption, Qt.Corner.TopRightCorner)
        self.cut_sets.row_selected.connect(self._choose)
        self.importance.row_selected.connect(self._choose)
        self.currentChanged.connect(self._fill)
        self._fill()

    def show_result(self, result: GateResult | None) -> None:
        if result is not self._result:
            self._result = result
            self._fill()

    def clear_choice(self) -> None:
        self.cut_sets.select_row(None)
        self.importance.select_row(None)

    def _fill(self) -> None:
        result = self._result
        if self.currentWidget() is self.cut_sets:
            self.cut_sets.show_table(table := result.cut_set_table() if result else _NO_TABLE)
        else:
            self.importance.show_table(table := result.importance_table() if result else _NO_TABLE)
        self.caption.set_text(table.title or tr("These come once the top gate has a probability"))
        self.caption.adjustSize()  # The corner takes its width from the label's, and not from its hint.
        self.clear_choice()

    def _choose(self, row: int) -> None:
        if (result := self._result) is not None:
            is_set = self.currentWidget() is self.cut_sets
            self.chosen.emit(result.cut_sets[row].events if is_set else (result.importance[row].name,))
