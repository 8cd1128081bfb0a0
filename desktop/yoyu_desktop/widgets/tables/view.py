"""The table, or tree, of a result."""

import heapq
import itertools
from collections.abc import Collection, Sequence

from PySide6.QtCore import QItemSelection, QItemSelectionModel, QPoint, Qt, Signal
from PySide6.QtGui import QFontMetrics, QKeyEvent, QMouseEvent

from yoyu.common.i18n import tr
from yoyu.common.specs import FRACTION
from yoyu.common.table import Table
from yoyu_desktop.widgets.tables.base import BaseTable
from yoyu_desktop.widgets.tables.clipboard import copy_rows
from yoyu_desktop.widgets.tables.header import Heading
from yoyu_desktop.widgets.tables.model import ResultModel
from yoyu_desktop.widgets.tables.outline import ROOT, Outline, RowKey
from yoyu_desktop.widgets.tables.painting import (
    BAR_LABEL,
    INDENT,
    PADDING,
    CellDelegate,
    text_width,
    weighted,
)

_BAR_WIDTH = 64
_MEASURED_ROWS = 30
_Select = QItemSelectionModel.SelectionFlag


class TableView(BaseTable):
    """Every row number in its interface is an index into `table.rows`, however the rows are sorted."""

    row_selected = Signal(int)  # By the user or `select_row`; never by `show_table`.
    row_activated = Signal(int)  # By a double click or Enter.

    def __init__(self) -> None:
        super().__init__()
        self._model = ResultModel(self)
        self._selected: set[RowKey] = set()
        self._current: RowKey | None = None
        self._arranging = False
        self.setModel(self._model)
        self.setItemDelegate(CellDelegate(self))
        self.setSelectionBehavior(BaseTable.SelectionBehavior.SelectRows)
        self.header.sortIndicatorChanged.connect(self._rearrange)
        self.selectionModel().selectionChanged.connect(self._note_selection)

    @property
    def table(self) -> Table:
        return self._model.table

    @property
    def shown_rows(self) -> list[int]:
        """From top to bottom, without those inside collapsed rows."""
        return list(self._model.lines)

    @property
    def selected_row(self) -> int | None:
        keys = self._model.outline.keys
        return keys.index(self._current) if self._current in keys else None

    def show_table(
        self, table: Table, *, emphasised: Collection[int] = (), muted: Collection[int] = ()
    ) -> None:
        """Rows with the same first-column text as before stay selected or collapsed."""
        column, _ = self.header.sorting
        titles = [declared.title for declared in table.columns]
        if column >= 0 and titles[column : column + 1] != [self.header.headings[column].title]:
            self.header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        headings = [_heading(table, column) for column in range(len(table.columns))]
        self._model.numeric = [heading.numeric for heading in headings]
        self._model.emphasised, self._model.muted = frozenset(emphasised), frozenset(muted)
        self.header.set_headings(headings)
        self.setAccessibleName(table.title)
        self._arrange(Outline(table))
        self.fit_columns()

    def select_row(self, row: int | None) -> None:
        """Select `row` and bring it into view, or with None select nothing."""
        if row is None:
            self.clearSelection()
            self._selected, self._current = set(), None
            return
        key = self._model.outline.keys[row]
        if hiding := self._model.collapsed & {key[:depth] for depth in range(1, len(key))}:
            self._model.collapsed -= hiding
            self._rearrange()
        index = self._model.index(self._model.lines.index(row), 0)
        self.selectionModel().setCurrentIndex(index, _Select.ClearAndSelect | _Select.Rows)
        self.scrollTo(index)

    def is_expanded(self, row: int) -> bool:
        outline = self._model.outline
        return row in outline.children and outline.keys[row] not in self._model.collapsed

    def set_expanded(self, row: int, expanded: bool) -> None:
        if row in self._model.outline.children and expanded != self.is_expanded(row):
            self._model.collapsed ^= {self._model.outline.keys[row]}
            self._rearrange()

    def copy(self) -> None:
        if rows := self._selected_rows():
            self._copy(rows)
        else:
            self.copy_all()

    def copy_all(self) -> None:
        self._copy(self._model.outline.listed(*self.header.sorting))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if not self._toggle_at(event.position().toPoint()):
            super().mousePressEvent(event)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        point = event.position().toPoint()
        line = self.rowAt(point.y())
        if not self._toggle_at(point) and line >= 0 and event.button() == Qt.MouseButton.LeftButton:
            row = self._model.lines[line]
            self.select_row(row)
            self.row_activated.emit(row)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        line, outline = self.currentIndex().row(), self._model.outline
        row = self._model.lines[line] if line >= 0 else None
        if self._command_for(event):
            super().keyPressEvent(event)
        elif row is not None and event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.row_activated.emit(row)
        elif row is not None and outline.is_tree and event.key() == Qt.Key.Key_Right:
            self.set_expanded(row, True)
        elif row is not None and outline.is_tree and event.key() == Qt.Key.Key_Left:
            if self.is_expanded(row):
                self.set_expanded(row, False)
            elif outline.parents[row] != ROOT:
                self.select_row(outline.parents[row])
        else:
            super().keyPressEvent(event)

    def _toggle_at(self, point: QPoint) -> bool:
        """Expand or collapse the row whose arrow is at `point`, if there is one."""
        index, outline = self.indexAt(point), self._model.outline
        if index.column() != 0 or (row := self._model.lines[index.row()]) not in outline.children:
            return False
        if point.x() - self.columnViewportPosition(0) > PADDING + (outline.depth(row) + 1) * INDENT:
            return False
        self.set_expanded(row, not self.is_expanded(row))
        return True

    def _rearrange(self) -> None:
        self._arrange(self._model.outline)

    def _arrange(self, outline: Outline) -> None:
        across, down = self.horizontalScrollBar().value(), self.verticalScrollBar().value()
        self._arranging = True
        self._model.arrange(outline, *self.header.sorting)
        self._restore_selection()
        self._arranging = False
        self.updateGeometries()
        self.horizontalScrollBar().setValue(across)
        self.verticalScrollBar().setValue(down)

    def _restore_selection(self) -> None:
        model, selection = self._model, QItemSelection()
        keys = [model.outline.keys[row] for row in model.lines]
        for selected, run in itertools.groupby(range(len(keys)), lambda line: keys[line] in self._selected):
            if selected:
                lines = list(run)
                selection.select(model.index(lines[0], 0), model.index(lines[-1], model.columnCount() - 1))
        self.selectionModel().select(selection, _Select.ClearAndSelect)
        if self._current in keys:
            self.selectionModel().setCurrentIndex(model.index(keys.index(self._current), 0), _Select.NoUpdate)

    def _note_selection(self) -> None:
        if self._arranging:
            return
        rows, keys, before = self._selected_rows(), self._model.outline.keys, self._current
        self._selected = {keys[row] for row in rows}
        if not rows:
            self._current = None
            return
        under_cursor = self._model.lines[self.currentIndex().row()]
        row = under_cursor if keys[under_cursor] in self._selected else rows[0]
        self._current = keys[row]
        if self._current != before:
            self.row_selected.emit(row)

    def _selected_rows(self) -> list[int]:
        selection = self.selectionModel().selection()
        spans = (selection.at(number) for number in range(selection.count()))
        lines = {line for span in spans for line in range(span.top(), span.bottom() + 1)}
        return [self._model.lines[line] for line in sorted(lines)]

    def _copy(self, rows: Sequence[int]) -> None:
        if self.table.columns:
            headings = [column.file_heading for column in self.table.columns]
            copy_rows([headings, *(self.table.rows[row] for row in rows)])

    def _cells_width(self, column: int) -> int:
        if self.table.columns[column].bar:
            return _BAR_WIDTH + text_width(self.fontMetrics(), BAR_LABEL) + 4 * PADDING
        metrics = [QFontMetrics(weighted(self.font(), bold)) for bold in (False, True)]
        looks = (self._model.look(row, column) for row in _telling_rows(self.table, column))
        widths = (text_width(metrics[look.bold], look.text) + look.indent * INDENT for look in looks)
        return max(widths, default=0) + 2 * PADDING


def _heading(table: Table, column: int) -> Heading:
    declared = table.columns[column]
    numeric = any(isinstance(cells[column], int | float) for cells in table.rows)
    return Heading(declared.title, "" if declared.unit == FRACTION else tr(declared.unit), numeric)


def _telling_rows(table: Table, column: int) -> set[int]:
    """The rows likely to be widest. Formatting and measuring every cell would stall the window."""
    texts: dict[int, int] = {}
    numbers: dict[int, float] = {}
    for row, cells in enumerate(table.rows):
        if isinstance(cell := cells[column], str):
            texts[row] = len(cell)
        elif cell:
            numbers[row] = abs(cell)
    return {
        *range(min(len(table.rows), _MEASURED_ROWS)),
        *heapq.nlargest(_MEASURED_ROWS, texts, key=texts.__getitem__),
        *heapq.nlargest(3, numbers, key=numbers.__getitem__),
        *heapq.nsmallest(3, numbers, key=numbers.__getitem__),
    }
