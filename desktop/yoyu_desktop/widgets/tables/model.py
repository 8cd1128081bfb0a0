"""A result's table as Qt sees it.

A tree is listed flat, with indents. A QTreeView calls into Python several times for every row whenever it
lays them out; a flat list is asked only about the rows on screen.
"""

from collections.abc import Collection, Sequence

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QObject, Qt

from yoyu.common.table import Table
from yoyu_desktop.widgets.tables.outline import Outline, RowKey
from yoyu_desktop.widgets.tables.painting import LOOK, Index, Look
from yoyu_desktop.widgets.text import rich

NO_INDEX = QModelIndex()


class ResultModel(QAbstractTableModel):
    """A row is an index into `table.rows`, and a line is a place on screen."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.outline = Outline(Table("", "", (), ()))
        self.lines: list[int] = []  # The row on each line.
        self.collapsed: set[RowKey] = set()
        self.emphasised: Collection[int] = ()
        self.muted: Collection[int] = ()
        self.numeric: Sequence[bool] = ()

    @property
    def table(self) -> Table:
        return self.outline.table

    def arrange(self, outline: Outline, column: int, descending: bool) -> None:
        self.beginResetModel()
        self.outline = outline
        self.lines = outline.listed(column, descending, self.collapsed)
        self.endResetModel()

    def look(self, row: int, column: int) -> Look:
        cell, declared = self.table.rows[row][column], self.table.columns[column]
        in_tree = column == 0 and self.outline.is_tree
        arrow = Qt.ArrowType.NoArrow
        if in_tree and row in self.outline.children:
            collapsed = self.outline.keys[row] in self.collapsed
            arrow = Qt.ArrowType.RightArrow if collapsed else Qt.ArrowType.DownArrow
        return Look(
            declared.text(cell),
            numeric=self.numeric[column],
            colour="muted" if row in self.muted else "text",
            bold=row in self.emphasised,
            share=cell if declared.bar and not isinstance(cell, str) else None,
            indent=self.outline.depth(row) + 1 if in_tree else 0,
            arrow=arrow,
        )

    def rowCount(self, parent: Index = NO_INDEX) -> int:
        return 0 if parent.isValid() else len(self.lines)

    def columnCount(self, parent: Index = NO_INDEX) -> int:
        return 0 if parent.isValid() else len(self.table.columns)

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> object:
        if role not in (LOOK, Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.ToolTipRole):
            return None
        look = self.look(self.lines[index.row()], index.column())
        if role == Qt.ItemDataRole.ToolTipRole:  # Only text is ever cut short.
            return rich(look.text) if look.text and not look.numeric else None
        return look if role == LOOK else look.text

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Qt.ItemDataRole.DisplayRole
    ) -> object:
        named = orientation == Qt.Orientation.Horizontal and role == Qt.ItemDataRole.DisplayRole
        return self.table.columns[section].heading if named and section < self.columnCount() else None
