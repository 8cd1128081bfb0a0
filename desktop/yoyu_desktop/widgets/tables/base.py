"""The look and the habits that every table shares."""

from collections.abc import Sequence

from PySide6.QtCore import QEvent, QKeyCombination, Qt
from PySide6.QtGui import QAction, QContextMenuEvent, QKeyEvent, QKeySequence, QResizeEvent
from PySide6.QtWidgets import QHeaderView, QMenu, QTableView

from yoyu.common.i18n import tr
from yoyu_desktop.widgets.tables.header import Header
from yoyu_desktop.widgets.tables.painting import ROW_MARGIN, letter_width
from yoyu_desktop.widgets.text import menu_text

_LEAST_TEXT_CHARACTERS = 18
Key = QKeySequence.StandardKey | str


class BaseTable(QTableView):
    """Its columns fill its width: spare room is shared out, and a shortage is taken from the text."""

    def __init__(self) -> None:
        super().__init__()
        self.header = Header(self)
        self._widths_needed: list[int] = []
        self.setHorizontalHeader(self.header)
        self.setSortingEnabled(True)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.setVerticalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.verticalHeader().hide()
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self._commands: list[tuple[Key | None, QAction]] = []
        self.add_command(tr("Copy"), QKeySequence.StandardKey.Copy).triggered.connect(self.copy)
        self.add_command(tr("Copy whole table")).triggered.connect(self.copy_all)

    def copy(self) -> None:
        """Copy the selection, or everything if nothing is selected."""
        raise NotImplementedError

    def copy_all(self) -> None:
        raise NotImplementedError

    def add_command(self, text: str, key: Key | None = None) -> QAction:
        """An item of the context menu. While the table has the focus, `key` goes to it, not the window."""
        action = QAction(text, self)
        if key is not None:
            action.setShortcut(QKeySequence(key))
            action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        self._commands.append((key, action))
        return action

    def fit_columns(self) -> None:
        """Measure the rows and columns again."""
        if (height := self.fontMetrics().height() + ROW_MARGIN) != self.verticalHeader().defaultSectionSize():
            self.verticalHeader().setDefaultSectionSize(height)  # It undoes the heights of wrapped rows.
        columns = range(len(self.header.headings))
        self._widths_needed = [max(self.header.width_needed(n), self._cells_width(n)) for n in columns]
        self.updateGeometries()
        self._share_width()

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ShortcutOverride and self._command_for(event):
            event.accept()
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if action := self._command_for(event):
            action.trigger()
        else:
            super().keyPressEvent(event)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.addActions([action for _, action in self._commands])
        if self.isSortingEnabled():
            self._offer_sorting(menu)
        menu.popup(event.globalPos())

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._share_width()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.FontChange and self.model() is not None:
            self.fit_columns()

    def _cells_width(self, column: int) -> int:
        raise NotImplementedError

    def _command_for(self, event: QEvent) -> QAction | None:
        if not isinstance(event, QKeyEvent):
            return None
        return next((action for key, action in self._commands if key and _is_key(event, key)), None)

    def _offer_sorting(self, menu: QMenu) -> None:
        menu.addSeparator()
        sort_menu = menu.addMenu(tr("Sort by"))  # The keyboard's way to the headings.
        for column, heading in enumerate(self.header.headings):
            sort_menu.addAction(menu_text(heading.title)).setData(column)
        sort_menu.addAction(tr("Original order")).setData(-1)
        sort_menu.triggered.connect(self._sort_by_action)

    def _sort_by_action(self, action: QAction) -> None:
        again = self.header.sorting == (action.data(), False)
        order = Qt.SortOrder.DescendingOrder if again else Qt.SortOrder.AscendingOrder
        self.header.setSortIndicator(action.data(), order)

    def _least_text_width(self) -> int:
        return _LEAST_TEXT_CHARACTERS * letter_width(self.fontMetrics())

    def _share_width(self) -> None:
        count = min(len(self._widths_needed), len(self.header.headings))
        shown = [n for n in range(count) if not self.isColumnHidden(n)]
        needed = [self._widths_needed[n] for n in shown]
        widths = _shared(needed, [self._least_width(n) for n in shown], self.viewport().width())
        for column, width in zip(shown, widths, strict=True):
            self.setColumnWidth(column, width)

    def _least_width(self, column: int) -> int:
        needed = self._widths_needed[column]
        if self.header.headings[column].numeric:
            return needed
        return max(min(needed, self._least_text_width()), self.header.width_needed(column))


def _is_key(event: QKeyEvent, key: Key) -> bool:
    if not isinstance(key, str):
        return event.matches(key)
    modifiers = event.modifiers() & ~Qt.KeyboardModifier.KeypadModifier  # On macOS, the arrows have it.
    return QKeySequence(QKeyCombination(modifiers, Qt.Key(event.key()))) == QKeySequence(key)


def _shared(needed: Sequence[int], least: Sequence[int], room: int) -> list[int]:
    """Widths that add up to `room`, unless even the least do not fit."""
    if sum(least) >= room or not needed:
        return list(least)
    if sum(needed) <= room:
        widths = [width * room // sum(needed) for width in needed]
    else:
        share = (room - sum(least)) / (sum(needed) - sum(least))
        widths = [low + int((high - low) * share) for low, high in zip(least, needed, strict=True)]
    widths[0] += room - sum(widths)
    return widths
