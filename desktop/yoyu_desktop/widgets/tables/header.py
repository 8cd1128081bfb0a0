"""Column headings, each with its unit on a second line so that columns stay narrow."""

from collections.abc import Sequence
from dataclasses import dataclass

from PySide6.QtCore import QPointF, QRect, QSize, Qt
from PySide6.QtGui import QColor, QFont, QFontMetrics, QMouseEvent, QPainter
from PySide6.QtWidgets import QHeaderView, QWidget

from yoyu_desktop.widgets import theme
from yoyu_desktop.widgets.chevron import draw_chevron
from yoyu_desktop.widgets.fields.labels import scaled_font
from yoyu_desktop.widgets.tables.painting import PADDING, draw_text, text_width, weighted

_MARGIN = 6


@dataclass(frozen=True)
class Heading:
    title: str
    unit: str = ""
    numeric: bool = False


class Header(QHeaderView):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(Qt.Orientation.Horizontal, parent)
        self.headings: tuple[Heading, ...] = ()
        self.padding = PADDING
        self.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.setMinimumSectionSize(0)  # Qt's is the font's widest glyph, which in a Japanese font is huge.
        self.setSectionsClickable(True)
        self.setSortIndicatorClearable(True)
        self.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)

    @property
    def sorting(self) -> tuple[int, bool]:
        """The sorted column, or -1 for the given order, and whether it descends."""
        return self.sortIndicatorSection(), self.sortIndicatorOrder() == Qt.SortOrder.DescendingOrder

    def set_headings(self, headings: Sequence[Heading]) -> None:
        self.headings = tuple(headings)
        self.viewport().update()

    def width_needed(self, column: int) -> int:
        heading = self.headings[column]
        title = text_width(QFontMetrics(self._font(bold=True)), heading.title)
        unit = text_width(QFontMetrics(self._font(bold=False)), heading.unit)
        return max(title, unit) + 2 * self.padding

    def sizeHint(self) -> QSize:
        lines = 2 if any(heading.unit for heading in self.headings) else 1
        return QSize(self.length(), lines * self._line_height() + 2 * _MARGIN)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.mousePressEvent(event)  # Two quick clicks are two sorts.

    def paintSection(self, painter: QPainter, rect: QRect, column: int) -> None:
        if column >= len(self.headings):
            return
        colours, heading = theme.current(), self.headings[column]
        sorted_column, descending = self.sorting
        painter.fillRect(rect, QColor(colours["surface"]))
        painter.fillRect(rect.left(), rect.bottom(), rect.width(), 1, QColor(colours["border"]))
        line = rect.adjusted(self.padding, _MARGIN, -self.padding, 0)
        line.setHeight(self._line_height())
        painter.setFont(self._font(bold=True))
        painter.setPen(QColor(colours["accent" if column == sorted_column else "muted"]))
        draw_text(painter, line, heading.title, right=heading.numeric)
        if column == sorted_column:
            beside = min(
                text_width(painter.fontMetrics(), heading.title) + 8, line.width() + self.padding / 2
            )
            x = line.right() - beside + 1 if heading.numeric else line.left() + beside
            arrow = Qt.ArrowType.DownArrow if descending else Qt.ArrowType.UpArrow
            draw_chevron(painter, QPointF(x, line.center().y() + 1), arrow, colours["accent"], 2.8)
        painter.setFont(self._font(bold=False))
        painter.setPen(QColor(colours["muted"]))
        draw_text(painter, line.translated(0, line.height()), heading.unit, right=heading.numeric)

    def _font(self, *, bold: bool) -> QFont:
        return weighted(scaled_font(self.font(), 0.92 if bold else 0.85), bold)

    def _line_height(self) -> int:
        return QFontMetrics(self._font(bold=True)).height()
