"""What the views of charts and drawings share: size, theme, tooltips and copying."""

from PySide6.QtCore import QEvent, QPointF, QSize, QSizeF, Qt
from PySide6.QtGui import QContextMenuEvent, QGuiApplication, QHelpEvent, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QMenu, QSizePolicy, QToolTip, QWidget

from yoyu.common.i18n import tr
from yoyu_desktop.widgets.charts.export import to_image
from yoyu_desktop.widgets.charts.heading import Heading, sizes_for
from yoyu_desktop.widgets.charts.legend import entries_of
from yoyu_desktop.widgets.charts.picture import Picture
from yoyu_desktop.widgets.text import rich


class PictureView(QWidget):
    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.subtitle = ""  # Of the copied picture.
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)

    @property
    def picture(self) -> Picture | None:
        raise NotImplementedError

    def copy_picture(self) -> None:
        if self.picture is not None:
            QGuiApplication.clipboard().setImage(to_image(self.picture, self.subtitle))

    def minimumSizeHint(self) -> QSize:
        return QSize(220, 150)

    def sizeHint(self) -> QSize:
        return QSize(480, 320)

    def event(self, event: QEvent) -> bool:
        if (
            event.type() == QEvent.Type.ShortcutOverride
            and isinstance(event, QKeyEvent)
            and self._claims(event)
        ):
            event.accept()
            return True
        if event.type() == QEvent.Type.ToolTip and isinstance(event, QHelpEvent):
            if text := self._tooltip_at(QPointF(event.pos())):
                QToolTip.showText(event.globalPos(), rich(text), self)
                return True
            QToolTip.hideText()
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy):
            self.copy_picture()
        else:
            super().keyPressEvent(event)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        if self.picture is None:
            return
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        action = menu.addAction(tr("Copy picture"))
        action.setShortcut(QKeySequence.StandardKey.Copy)
        action.triggered.connect(self.copy_picture)
        menu.popup(event.globalPos())

    def _claims(self, event: QKeyEvent) -> bool:
        """Whether a key belongs to this view even when the window has it as a shortcut."""
        return event.matches(QKeySequence.StandardKey.Copy)

    def _heading(self, picture: Picture) -> Heading:
        return Heading(picture, sizes_for(QSizeF(self.size())), self.width(), self.height())

    def _tooltip_at(self, point: QPointF) -> str:
        """A small view cuts its heading, so the tooltip gives it in full."""
        if self.picture is None:
            return ""
        heading = self._heading(self.picture)
        if point.y() > heading.bottom or not heading.is_cut:
            return ""
        return "\n".join([self.picture.title, *(entry.label for entry in entries_of(self.picture))])
