"""The tree of functions, with the count of each one's rows. It asks for edits, and makes none."""

from collections import Counter
from typing import NamedTuple

from PySide6.QtCore import QPoint, QRect, QSignalBlocker, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QApplication

from yoyu.common.i18n import tr
from yoyu.common.table import Cell, Column, Table
from yoyu.risk.fmea.functions import TOP, Chain, FunctionTree, is_within
from yoyu_desktop.widgets import theme
from yoyu_desktop.widgets.charts.painting import pen
from yoyu_desktop.widgets.tables import TableView
from yoyu_desktop.widgets.tables.painting import INDENT, PADDING, CellDelegate
from yoyu_desktop.widgets.tables.row_fitter import RowFitter

_EDGE = 0.28  # Of a row's height. A drop this near its top or bottom goes beside it, and otherwise into it.
_SCROLL_STEP = 12


class _Drop(NamedTuple):
    parent: Chain
    before: Chain | None
    mark: QRect  # A line, or the row that takes the function in.


class FunctionView(TableView):
    chosen = Signal()
    move_requested = Signal(object, object, object)  # A function, its new parent and its next sibling.

    def __init__(self) -> None:
        super().__init__()
        self.functions = FunctionTree(())
        self._listed: list[Chain | None] = []
        self._pressed_at = QPoint()
        self._held: Chain | None = None
        self._drop: _Drop | None = None
        delegate = self.itemDelegate()
        assert isinstance(delegate, CellDelegate)
        self.fitter = RowFitter(self, delegate)
        self.header.hide()
        self.setSortingEnabled(False)
        self.setSelectionMode(TableView.SelectionMode.SingleSelection)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.row_selected.connect(self.chosen)

    @property
    def function(self) -> Chain | None:
        """None stands for every row, and `TOP` for the rows without a function."""
        return self._listed[self.selected_row or 0] if self._listed else None

    def show_functions(self, functions: FunctionTree, counts: Counter[Chain], total: int) -> None:
        """If the selected function has gone, the nearest one above it takes over."""
        chosen = self.function
        listed: list[Chain | None] = [None, *functions.chains, *[TOP] * (counts[TOP] > 0)]
        rows: list[tuple[Cell, ...]] = [(tr("All rows"), total)]
        rows += [
            (chain[-1] if chain else tr("No function"), counts[chain] or None)
            for chain in listed[1:]
            if chain is not None
        ]
        depths = tuple(len(chain) - 1 if chain else 0 for chain in listed)
        table = Table(
            "functions", tr("Functions"), (Column(tr("Function")), Column(tr("Rows"))), tuple(rows), depths
        )
        self.functions, self._listed = functions, listed
        if table != self.table:
            self.show_table(table, emphasised=[0], muted=[len(rows) - 1] * (counts[TOP] > 0))
            self.fitter.fit()
        while chosen not in listed:
            chosen = chosen[:-1] or None if chosen else None
        if self.selected_row != listed.index(chosen):
            with QSignalBlocker(self):
                self.select_function(chosen)

    def select_function(self, chain: Chain | None) -> None:
        self.select_row(self._listed.index(chain))

    def name_box(self, chain: Chain) -> QRect:
        """Where the function's name stands in the viewport."""
        box = self.visualRect(self.model().index(self.shown_rows.index(self._listed.index(chain)), 0))
        return QRect(
            QPoint(len(chain) * INDENT, box.top()), QPoint(self.viewport().width() - 1, box.bottom())
        )

    def mousePressEvent(self, event: QMouseEvent) -> None:
        super().mousePressEvent(event)
        self._pressed_at = event.position().toPoint()
        line = self.rowAt(self._pressed_at.y())
        if event.button() == Qt.MouseButton.LeftButton and line >= 0:
            self._held = self._listed[self.shown_rows[line]]

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        point = event.position().toPoint()
        far = (point - self._pressed_at).manhattanLength() >= QApplication.startDragDistance()
        if self._held and (far or self._drop):
            bar = self.verticalScrollBar()
            beyond = (point.y() > self.viewport().height() - INDENT) - (point.y() < INDENT)
            bar.setValue(bar.value() + beyond * _SCROLL_STEP)
            self._drop = self._drop_at(point, self._held)
            self.viewport().setCursor(
                Qt.CursorShape.ClosedHandCursor if self._drop else Qt.CursorShape.ForbiddenCursor
            )
            self.viewport().update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        held, drop = self._held, self._drop
        self._let_go()
        if held and drop:
            self.move_requested.emit(held, drop.parent, drop.before)
        else:
            super().mouseReleaseEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self._held and event.key() == Qt.Key.Key_Escape:
            self._let_go()
        else:
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self._drop:
            with QPainter(self.viewport()) as painter:
                painter.setRenderHint(QPainter.RenderHint.Antialiasing)
                painter.setPen(pen(theme.current()["accent"], 2))
                painter.drawRoundedRect(self._drop.mark.adjusted(1, 0, -2, 0), 4, 4)

    def _let_go(self) -> None:
        self._held = self._drop = None
        self.viewport().unsetCursor()
        self.viewport().update()

    def _drop_at(self, point: QPoint, held: Chain) -> _Drop | None:
        if not 0 <= point.x() < self.viewport().width():
            return None
        line = self.rowAt(max(0, point.y()))
        if line < 0:  # Below the last row.
            bottom = self.verticalHeader().length() - self.verticalOffset()
            return _Drop(TOP, None, QRect(INDENT, bottom, self.viewport().width() - INDENT, 1))
        row = self.shown_rows[line]
        if not (target := self._listed[row]) or is_within(target, held):
            return None
        box = self.name_box(target)
        height = (point.y() - box.top()) / box.height()
        if height < _EDGE:
            return _Drop(target[:-1], target, QRect(box.left(), box.top(), box.width(), 1))
        if height <= 1 - _EDGE:
            return _Drop(target, None, box)
        below = QRect(box.left(), box.bottom(), box.width(), 1)
        if self.is_expanded(row):
            return _Drop(target, self.functions.children[target][0], below.adjusted(INDENT, 0, 0, 0))
        return _Drop(target[:-1], self.functions.sibling(target, 1), below)

    def _share_width(self) -> None:
        """The names wrap, so they take whatever the counts leave."""
        counts = self._cells_width(1) if self.table.columns else PADDING
        self.setColumnWidth(0, self.viewport().width() - counts)
        self.setColumnWidth(1, counts)
