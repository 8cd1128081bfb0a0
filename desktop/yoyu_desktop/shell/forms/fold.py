"""The inputs that most users leave alone, behind one line."""

from collections.abc import Callable

from PySide6.QtCore import QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QKeyEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QAbstractButton, QSizePolicy, QVBoxLayout, QWidget

from yoyu.common.i18n import tr
from yoyu_desktop.shell.forms.assumed_mark import draw_mark
from yoyu_desktop.shell.forms.rows import Rows
from yoyu_desktop.widgets import theme
from yoyu_desktop.widgets.chevron import draw_chevron
from yoyu_desktop.widgets.tab_order import place_after

_TEXT_LEFT = 16


class FoldButton(QAbstractButton):
    def __init__(self) -> None:
        super().__init__()
        self.remark = ""
        self.setText(tr("Advanced"))
        self.setCheckable(True)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)

    def sizeHint(self) -> QSize:
        return self.fontMetrics().size(0, self.text()) + QSize(_TEXT_LEFT, 8)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Left, Qt.Key.Key_Right):
            self.setChecked(event.key() == Qt.Key.Key_Right)
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.click()
        else:
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        colours, box = theme.current(), QRectF(self.rect())
        colour = colours["accent" if self.underMouse() or self.hasFocus() else "muted"]
        arrow = Qt.ArrowType.DownArrow if self.isChecked() else Qt.ArrowType.RightArrow
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(QColor(colour))
            if self.hasFocus():
                painter.drawRoundedRect(box.adjusted(0.5, 0.5, -0.5, -0.5), 4, 4)
            draw_chevron(painter, QPointF(7, box.center().y()), arrow, colour)
            painter.drawText(box.adjusted(_TEXT_LEFT, 0, 0, 0), Qt.AlignmentFlag.AlignVCenter, self.text())
            if self.remark and not self.isChecked():
                draw_mark(
                    painter, box.adjusted(self.sizeHint().width() + 10, 1, 0, 1), self.font(), self.remark
                )


class Fold(QWidget):
    def __init__(self, fill: Callable[[Rows], None]) -> None:
        """`fill` adds the rows when they are first needed, so that a page opens without building them."""
        super().__init__()
        self.button = FoldButton()
        self._fill = fill
        self._body: QWidget | None = None
        self._column = QVBoxLayout(self)
        self._column.setContentsMargins(0, 0, 0, 0)
        self._column.addWidget(self.button)
        self.button.toggled.connect(self._show_body)

    def body(self) -> QWidget:
        if self._body is None:
            self._body = QWidget(self)
            self._body.hide()
            self._body.setLayout(rows := Rows())
            self._fill(rows)
            self._column.setSpacing(rows.spacing())
            self._column.addWidget(self._body)
            place_after(self.button, self._body)
        return self._body

    def show_assumed(self, count: int) -> None:
        """Say how many assumed values are inside, so that none goes unnoticed."""
        remark = tr("{count} assumed", count=count) if count else ""
        if remark != self.button.remark:
            self.button.remark = remark
            self.button.setAccessibleDescription(remark)
            self.button.update()

    def _show_body(self, shown: bool) -> None:
        self.body().setVisible(shown)
