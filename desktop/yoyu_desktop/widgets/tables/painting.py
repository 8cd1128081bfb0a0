"""Drawing a cell. Text is drawn as text, so a user's words are never taken for markup."""

from dataclasses import dataclass
from string import ascii_lowercase

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QPointF, QRect, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter, QStaticText
from PySide6.QtWidgets import QStyle, QStyledItemDelegate, QStyleOptionViewItem

from yoyu_desktop.widgets import theme
from yoyu_desktop.widgets.chevron import draw_chevron
from yoyu_desktop.widgets.colours import Role
from yoyu_desktop.widgets.fields.entry import outline_problem
from yoyu_desktop.widgets.tables.wrapping import wrapped
from yoyu_desktop.widgets.text import as_drawn, rich

Index = QModelIndex | QPersistentModelIndex
LOOK = Qt.ItemDataRole.UserRole
PADDING = 8
INDENT = 16
ROW_MARGIN = 11
BAR_LABEL = "100.0 %"


@dataclass(frozen=True)
class Look:
    """How a model wants a cell drawn."""

    text: str
    numeric: bool = False
    colour: Role = "text"
    bold: bool = False
    bad: bool = False
    share: float | None = None
    indent: int = 0  # In levels, counting the place of the row's own arrow.
    arrow: Qt.ArrowType = Qt.ArrowType.NoArrow
    remark: str = ""  # Under the text, where cells wrap.
    remark_colour: Role = "muted"


class CellDelegate(QStyledItemDelegate):
    padding = PADDING
    marks_current_cell = False
    wraps = False  # If so, the table needs a `RowFitter`.

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        look: Look = index.data(LOOK)
        colours = theme.current()
        painter.save()
        self._draw_ground(painter, option)
        box = option.rect.adjusted(self.padding + look.indent * INDENT, 0, -self.padding, -1)
        if self.wraps:  # All else stands beside the first line.
            box.setHeight(option.fontMetrics.height() + ROW_MARGIN - 1)
        if look.arrow != Qt.ArrowType.NoArrow:
            centre = QPointF(box.left() - INDENT / 2 - 2, box.center().y() + 1)
            draw_chevron(painter, centre, look.arrow, colours["muted"])
        if look.share is not None:
            label_width = option.fontMetrics.horizontalAdvance(BAR_LABEL) + PADDING
            _draw_bar(painter, box.adjusted(PADDING, 0, -label_width, 0), look)
        for line in self.lines(look, option.font, option.rect.width()):
            painter.setFont(weighted(option.font, line.bold))
            painter.setPen(QColor(colours[line.colour]))
            draw_text(painter, box, line.text, right=look.numeric)
            box.translate(0, option.fontMetrics.height())
        if look.bad:
            outline_problem(painter, QRectF(option.rect))
        painter.restore()

    def lines(self, look: Look, font: QFont, cell_width: int) -> list[Look]:
        if not self.wraps or look.numeric:
            return [look]
        width = cell_width - 2 * self.padding - look.indent * INDENT - 2
        return [
            Look(line, colour=part.colour, bold=part.bold)
            for part in (look, Look(look.remark, colour=look.remark_colour))
            if part.text
            for line in wrapped(part.text, weighted(font, part.bold), width)
        ]

    def _draw_ground(self, painter: QPainter, option: QStyleOptionViewItem) -> None:
        colours, box = theme.current(), option.rect
        painter.fillRect(box, QColor(colours["surface"]))
        painter.fillRect(box.left(), box.bottom(), box.width(), 1, QColor(colours["grid"]))
        if option.state & QStyle.StateFlag.State_Selected:
            tint = QColor(colours["accent"])
            tint.setAlphaF(0.22 if option.widget.hasFocus() else 0.13)
            painter.fillRect(box, tint)
        if self.marks_current_cell and option.state & QStyle.StateFlag.State_HasFocus:
            painter.setPen(QColor(colours["accent"]))
            painter.drawRect(box.adjusted(0, 0, -1, -1))


def weighted(font: QFont, bold: bool) -> QFont:
    font = QFont(font)
    font.setWeight(QFont.Weight.DemiBold if bold else QFont.Weight.Normal)
    return font


def draw_text(painter: QPainter, box: QRect, text: str, *, right: bool) -> None:
    """One line, cut short if need be, with real subscripts in U_T and T_d."""
    metrics = painter.fontMetrics()
    text = text.replace("\n", " ")
    if text_width(metrics, text) > box.width():
        text = metrics.elidedText(text, Qt.TextElideMode.ElideRight, box.width())
    top = box.top() + (box.height() - metrics.height() + 1) // 2
    if "<sub>" in (markup := rich(text)):
        line = QStaticText(f"<nobr>{markup}</nobr>")
        line.setTextFormat(Qt.TextFormat.RichText)
        line.prepare(font=painter.font())
        painter.drawStaticText(
            box.right() + 1 - round(line.size().width()) if right else box.left(), top, line
        )
    else:
        left = box.right() + 1 - metrics.horizontalAdvance(text) if right else box.left()
        painter.drawText(left, top + metrics.ascent(), text)


def letter_width(metrics: QFontMetrics) -> int:
    """Of a Latin letter. Qt's average is that of a kanji in a Japanese font, which is twice as wide."""
    return round(metrics.horizontalAdvance(ascii_lowercase) / len(ascii_lowercase))


def text_width(metrics: QFontMetrics, text: str) -> int:
    drawn = as_drawn(text)
    return metrics.horizontalAdvance(drawn) + 1  # The advance is rounded, and may be rounded down.


def _draw_bar(painter: QPainter, box: QRect, look: Look) -> None:
    colours = theme.current()
    track = QRectF(box.left(), box.center().y() - 2, max(0, box.width()), 6)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setPen(Qt.PenStyle.NoPen)
    ground = QColor(colours["grey"])
    ground.setAlphaF(0.18)
    painter.setBrush(ground)
    painter.drawRoundedRect(track, 3, 3)
    if look.share and look.share > 0:
        track.setWidth(track.width() * min(look.share, 1))
        painter.setBrush(QColor(colours["grey" if look.colour == "muted" else "accent"]))
        painter.drawRoundedRect(track, 3, 3)
