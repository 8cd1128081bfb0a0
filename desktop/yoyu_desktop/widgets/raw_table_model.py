"""A raw table for Qt's views, with its unused columns faded and a faulty cell marked."""

from bisect import bisect_left

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QObject, QPersistentModelIndex, Qt
from PySide6.QtGui import QColor

from yoyu.common.i18n import tr
from yoyu.common.numbers import shorten
from yoyu.tables.meanings import Meanings
from yoyu.tables.raw import CellError, RawTable
from yoyu_desktop.widgets import theme
from yoyu_desktop.widgets.text import rich

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
_ROOT = QModelIndex()
_LONGEST_TEXT = 200


class RawTableModel(QAbstractTableModel):
    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.fault = QModelIndex()
        self._table = RawTable("", (), ())
        self._meanings: Meanings = ()

    def show_table(self, table: RawTable, meanings: Meanings) -> None:
        self.beginResetModel()
        self._table, self._meanings, self.fault = table, meanings, QModelIndex()
        self.endResetModel()

    def mark(self, meanings: Meanings, error: CellError | None) -> None:
        self._meanings, self.fault = meanings, QModelIndex()
        if error:
            row = bisect_left(self._table.lines, error.line)
            self.fault = self.index(row, error.column)
        self.dataChanged.emit(self.index(0, 0), self.index(self.rowCount() - 1, self.columnCount() - 1))

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self._table.rows)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self._table.headings)

    def data(self, index: Index, role: int = Role.DisplayRole) -> object:
        if role == Role.DisplayRole:
            return shorten(self._table.rows[index.row()].cells[index.column()], _LONGEST_TEXT)
        if role == Role.TextAlignmentRole:
            return Qt.AlignmentFlag.AlignCenter
        if role == Role.BackgroundRole and index == self.fault:
            return QColor(theme.current()["no_grade"])
        if role == Role.ForegroundRole and self._meanings[index.column()] is None:
            return QColor(theme.tints(theme.current())["faint"])
        return None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> object:
        if role not in (Role.DisplayRole, Role.ToolTipRole):
            return None
        if orientation == Qt.Orientation.Vertical:
            line = self._table.rows[section].line
            return str(line) if role == Role.DisplayRole else tr("Line {line}", line=line)
        heading = shorten(self._table.headings[section], _LONGEST_TEXT)
        heading = heading or tr("Column {column}", column=section + 1)
        return heading if role == Role.DisplayRole else rich(heading)
