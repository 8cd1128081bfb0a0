"""The mark on a value that an example assumed."""

from PySide6.QtCore import QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter, QPaintEvent
from PySide6.QtWidgets import QAbstractButton, QSizePolicy

from yoyu.common.i18n import tr
from yoyu_desktop.widgets import theme
from yoyu_desktop.widgets.fields.labels import scaled_font
from yoyu_desktop.widgets.text import rich

_DOT_ROOM = 9


class AssumedMark(QAbstractButton):
    def __init__(self, label: str) -> None:
        super().__init__()
        self.setText(tr("assumed"))
        self.setAccessibleName(tr("Confirm the assumed value of {label}", label=label))
        self.setToolTip(rich(tr("The example assumes this value. Enter your own, or click to confirm it.")))
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)
        self.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Fixed)
        self.hide()

    def sizeHint(self) -> QSize:
        return mark_size(self.font(), self.text())

    def paintEvent(self, event: QPaintEvent) -> None:
        font = self.font()
        font.setUnderline(self.underMouse() or self.hasFocus())
        with QPainter(self) as painter:
            if self.hasFocus():
                tint = QColor(theme.current()["accent"])
                tint.setAlphaF(0.22)
                painter.fillRect(self.rect(), tint)
            draw_mark(painter, QRectF(self.rect()), font, self.text())


def mark_size(font: QFont, text: str) -> QSize:
    metrics = QFontMetrics(_small(font))
    return QSize(_DOT_ROOM + metrics.horizontalAdvance(text) + 2, metrics.ascent() + 2)


def draw_mark(painter: QPainter, box: QRectF, font: QFont, text: str) -> None:
    colour = QColor(theme.current()["warning"])
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setFont(_small(font))
    painter.setPen(colour)
    middle = box.center().y()
    painter.drawText(
        QPointF(box.left() + _DOT_ROOM, round(middle + painter.fontMetrics().xHeight() / 2)), text
    )
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(colour)
    painter.drawEllipse(QPointF(box.left() + 3, middle), 2.5, 2.5)


def _small(font: QFont) -> QFont:
    return scaled_font(font, 0.82)
