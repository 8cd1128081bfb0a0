"""One chapter, laid out for reading."""

from collections.abc import Iterator

from PySide6.QtCore import QRegularExpression, Qt, QUrl
from PySide6.QtGui import (
    QColor,
    QImage,
    QTextBlock,
    QTextCharFormat,
    QTextCursor,
    QTextDocument,
    QTextFormat,
    QTextFrameFormat,
    QTextTable,
)
from PySide6.QtWidgets import QFrame, QTextBrowser

from yoyu_desktop.shell.manual.chapters import FOLDER, Chapter, anchor_of
from yoyu_desktop.widgets import theme

_PICTURE_WIDTH = 680
_SUBSCRIPT = QRegularExpression(r"(?<=\bU)_T\b|(?<=\bT)_d\b")


class Reader(QTextBrowser):
    def __init__(self) -> None:
        super().__init__(openLinks=False)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.document().setDocumentMargin(24)

    def show_chapter(self, chapter: Chapter, anchor: str = "") -> None:
        self.setMarkdown(chapter.markdown)
        batch = QTextCursor(self.document())
        batch.beginEditBlock()  # Or each change of format would lay the whole chapter out again.
        for block in self._blocks():
            _space_out(block)
        for frame in self.document().rootFrame().childFrames():
            if isinstance(frame, QTextTable):
                _rule(frame)
        _lower_subscripts(self.document())
        batch.endEditBlock()
        for block in self._blocks():
            if block.blockFormat().headingLevel() and anchor_of(block.text()) == anchor:
                self.setTextCursor(QTextCursor(block))
                top = self.document().documentLayout().blockBoundingRect(block).top()
                self.verticalScrollBar().setValue(round(top))

    def loadResource(self, kind: int, name: QUrl | str) -> object:
        if kind != QTextDocument.ResourceType.ImageResource.value:
            return None
        ratio = self.devicePixelRatioF()
        image = QImage(str(FOLDER / QUrl(name).path()))
        image = image.scaledToWidth(round(_PICTURE_WIDTH * ratio), Qt.TransformationMode.SmoothTransformation)
        image.setDevicePixelRatio(ratio)
        return image

    def _blocks(self) -> Iterator[QTextBlock]:
        return map(self.document().findBlockByNumber, range(self.document().blockCount()))


def _space_out(block: QTextBlock) -> None:
    cursor, style = QTextCursor(block), block.blockFormat()
    if style.headingLevel():
        style.setTopMargin(22 if block.position() else 0)
        style.setBottomMargin(8)
    elif style.hasProperty(QTextFormat.Property.BlockCodeFence):
        style.setBackground(QColor(theme.current()["window"]))
        style.setNonBreakableLines(False)
    else:
        return
    cursor.setBlockFormat(style)


def _lower_subscripts(document: QTextDocument) -> None:
    lowered = QTextCharFormat()
    lowered.setVerticalAlignment(QTextCharFormat.VerticalAlignment.AlignSubScript)
    found = QTextCursor(document)
    while not (found := document.find(_SUBSCRIPT, found)).isNull():
        style = found.charFormat()
        if not style.fontFixedPitch():
            style.merge(lowered)
            found.insertText(found.selectedText()[1:], style)


def _rule(table: QTextTable) -> None:
    style = table.format()
    style.setBorder(1)
    style.setBorderStyle(QTextFrameFormat.BorderStyle.BorderStyle_Solid)
    style.setBorderBrush(QColor(theme.current()["border"]))
    style.setBorderCollapse(True)
    style.setCellSpacing(0)
    style.setCellPadding(5)
    style.setTopMargin(6)
    style.setBottomMargin(10)
    table.setFormat(style)
