"""The manual's window, which stays open beside the work."""

from PySide6.QtCore import QEvent, QSize, Qt, QUrl
from PySide6.QtGui import QDesktopServices, QKeySequence, QShortcut, QTextCursor
from PySide6.QtWidgets import QDialog, QFrame, QHBoxLayout, QLineEdit, QListWidget, QVBoxLayout, QWidget

from yoyu.common.i18n import tr
from yoyu_desktop.shell.manual.chapters import read_chapters
from yoyu_desktop.shell.manual.reader import Reader
from yoyu_desktop.widgets.text import as_drawn

_SIZE = QSize(1020, 660)
_CONTENTS_WIDTH = 260


def open_manual(parent: QWidget, link: str) -> None:
    """`link` is a chapter's name, perhaps with `#heading`."""
    manual = parent.findChild(Manual) or Manual(parent)
    manual.show()
    manual.go_to(link)
    manual.raise_()
    manual.activateWindow()


class Manual(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self.setWindowTitle(tr("Yoyu manual"))
        self._chapters = read_chapters()
        self.search = QLineEdit(placeholderText=tr("Search the manual"), clearButtonEnabled=True)
        self.contents = QListWidget()
        self.contents.setSpacing(2)
        self.contents.addItems([chapter.title for chapter in self._chapters])
        self.reader = Reader()
        self._arrange()
        self.contents.currentRowChanged.connect(self._show_chapter)
        self.reader.anchorClicked.connect(self._follow)
        self.search.textChanged.connect(self._filter)
        self.search.returnPressed.connect(self._find_next)
        QShortcut(QKeySequence.StandardKey.Find, self, self.search.setFocus)
        self.resize(_SIZE.boundedTo(self.screen().availableSize()))

    def go_to(self, link: str) -> None:
        name, _, anchor = link.partition("#")
        self.search.clear()
        for row, chapter in enumerate(self._chapters):
            if chapter.name == name.removesuffix(".md"):
                self.contents.setCurrentRow(row)
        if anchor:
            self.reader.show_chapter(self._chapters[self.contents.currentRow()], anchor)

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() is QEvent.Type.PaletteChange and self.layout() is not None:
            self._show_chapter(self.contents.currentRow())  # Its colours are part of its text.

    def _arrange(self) -> None:
        side = QFrame()
        side.setObjectName("sidebar")
        side.setFixedWidth(_CONTENTS_WIDTH)
        column = QVBoxLayout(side)
        column.addWidget(self.search)
        column.addWidget(self.contents)
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.setSpacing(0)
        row.addWidget(side)
        row.addWidget(self.reader, 1)

    def _show_chapter(self, row: int) -> None:
        if row >= 0:
            self.reader.show_chapter(self._chapters[row])
            self._find_next()

    def _follow(self, url: QUrl) -> None:
        if url.isRelative():
            self.go_to(url.toString())
        else:
            QDesktopServices.openUrl(url)

    def _filter(self, words: str) -> None:
        found = [words.casefold() in " ".join(each.markdown.casefold().split()) for each in self._chapters]
        for row, is_found in enumerate(found):
            self.contents.setRowHidden(row, not is_found)
        if any(found) and not found[self.contents.currentRow()]:
            self.contents.setCurrentRow(found.index(True))
        elif words:
            self.reader.moveCursor(QTextCursor.MoveOperation.Start)
            self._find_next()

    def _find_next(self) -> None:
        words = as_drawn(self.search.text())
        if words and not self.reader.find(words):
            self.reader.moveCursor(QTextCursor.MoveOperation.Start)
            self.reader.find(words)
