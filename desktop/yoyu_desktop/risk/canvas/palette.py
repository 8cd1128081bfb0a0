"""The things that can be dragged onto a canvas."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from PySide6.QtCore import QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QContextMenuEvent, QKeyEvent, QMouseEvent, QPainter
from PySide6.QtWidgets import (
    QApplication,
    QListWidget,
    QListWidgetItem,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
)

from yoyu.common.i18n import tr
from yoyu_desktop.risk.canvas.actions import Drag, Menu
from yoyu_desktop.risk.canvas.canvas import Canvas
from yoyu_desktop.risk.canvas.menus import command_for
from yoyu_desktop.widgets import theme
from yoyu_desktop.widgets.charts.painting import LEFT, draw_box, draw_text, faded
from yoyu_desktop.widgets.colours import Colours
from yoyu_desktop.widgets.tables.painting import Index
from yoyu_desktop.widgets.text import rich

_ROW_HEIGHT = 27


@dataclass(frozen=True)
class Offer:
    """A row of the palette. One with nothing to drag is a heading."""

    text: str
    drag: Callable[[], Drag] | None = field(default=None, compare=False)
    icon: Callable[[QPainter, QRectF, Colours], None] | None = field(default=None, compare=False)
    tooltip: str = ""
    commands: Callable[[], Menu] = field(default=tuple, compare=False)


class Palette(QListWidget):
    """A drag, a double click or Enter puts an offer on the canvas."""

    def __init__(self, canvas: Canvas) -> None:
        super().__init__()
        self.canvas = canvas
        self.offers: Sequence[Offer] = ()
        self._pressed_at: QPointF | None = None
        self.setObjectName("palette")
        self.setAccessibleName(tr("Palette"))
        self.setItemDelegate(_Delegate(self))
        self.setUniformItemSizes(True)
        self.setMouseTracking(True)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)

    def show_offers(self, offers: Sequence[Offer]) -> None:
        before, self.offers = self.offers, offers
        if before != offers:
            row, scrolled = self.currentRow(), self.verticalScrollBar().value()
            self.clear()
            for offer in offers:
                item = QListWidgetItem(offer.text, self)
                item.setToolTip(rich(offer.tooltip or offer.text))
                if offer.drag is None:
                    item.setFlags(Qt.ItemFlag.NoItemFlags)
            self.setCurrentRow(min(row, len(offers) - 1))
            self.verticalScrollBar().setValue(scrolled)
        self.viewport().update()

    @property
    def current(self) -> Offer | None:
        return self.offers[self.currentRow()] if self.currentRow() >= 0 else None

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.canvas.finish_typing()
        super().mousePressEvent(event)
        held = event.button() == Qt.MouseButton.LeftButton and self._can_drag(event.position())
        self._pressed_at = event.position() if held else None

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._pressed_at is not None and self.current and self.current.drag:
            if (event.position() - self._pressed_at).manhattanLength() >= QApplication.startDragDistance():
                self._pressed_at = None
                self.viewport().setCursor(Qt.CursorShape.ClosedHandCursor)
                self.canvas.begin_drag(self.current.drag())
        elif not event.buttons():
            over = self._can_drag(event.position())
            self.viewport().setCursor(Qt.CursorShape.OpenHandCursor if over else Qt.CursorShape.ArrowCursor)
        self.canvas.move_drag(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._pressed_at = None
        self.viewport().unsetCursor()
        super().mouseReleaseEvent(event)
        self.canvas.drop(event)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if self._can_drag(event.position()):
            self._drop_on_selection()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._drop_on_selection()
        elif self.current and (command := command_for(event, self.current.commands())):
            self.canvas.run(command)
        else:
            super().keyPressEvent(event)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        if self.current and (commands := self.current.commands()):
            self.canvas.pop_up(commands, event.globalPos())

    def _can_drag(self, point: QPointF) -> bool:
        index = self.indexAt(point.toPoint())
        return index.isValid() and self.offers[index.row()].drag is not None

    def _drop_on_selection(self) -> None:
        if self.current and self.current.drag:
            self.canvas.drop_on_selection(self.current.drag())


class _Delegate(QStyledItemDelegate):
    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        return QSize(100, _ROW_HEIGHT)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        palette, colours, box = self.parent(), theme.current(), QRectF(option.rect)
        assert isinstance(palette, Palette)
        offer = palette.offers[index.row()]
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        if offer.drag is None:
            draw_text(painter, box.adjusted(1, 6, 0, 0), offer.text, colours["muted"], align=LEFT, bold=True)
        else:
            focused = QStyle.StateFlag.State_HasFocus in option.state
            card = box.adjusted(0.5, 1.5, -2.5, -1.5)
            draw_box(painter, card, colours["surface"], colours["accent" if focused else "border"], radius=5)
            if QStyle.StateFlag.State_MouseOver in option.state:
                draw_box(painter, card, faded(colours["accent"], 0.08), radius=5)
            draw_text(painter, card.adjusted(34, 0, -6, 0), offer.text, colours["text"], align=LEFT, size=13)
            if offer.icon is not None:
                offer.icon(painter, QRectF(card.left() + 8, card.center().y() - 8, 18, 16), colours)
        painter.restore()
