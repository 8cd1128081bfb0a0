"""What stands around a page's content: its headline, notes and inspector, and the signs of staleness."""

from collections.abc import Sequence

from PySide6.QtCore import QPoint, QRect, Qt, Signal
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QResizeEvent, QShowEvent
from PySide6.QtWidgets import QFrame, QHBoxLayout, QPushButton, QScrollArea, QSizePolicy, QVBoxLayout, QWidget

from yoyu.common.i18n import tr
from yoyu_desktop.shell.jobs import State
from yoyu_desktop.shell.labels import Paragraph, describe_failure
from yoyu_desktop.widgets import theme

INSPECTOR_WIDTH = 300
_VEIL_OPACITY = 0.5


class PageFrame(QWidget):
    retry_requested = Signal()

    def __init__(self, page: QWidget, purpose: str) -> None:
        super().__init__(page)
        self.headline = Paragraph(purpose, "headline")
        self.notes = Paragraph("", "note")
        self.notes.hide()
        self.problem = Paragraph()
        self.retry = QPushButton(tr("Compute again"))
        self.retry.clicked.connect(self.retry_requested)
        self.notice = QFrame()
        self.notice.setObjectName("notice")
        self.notice.hide()
        self._veil = _Veil(self)
        self._results: list[QWidget] = []

        notice_row = QHBoxLayout(self.notice)
        notice_row.setContentsMargins(12, 6, 6, 6)
        notice_row.addWidget(self.problem, 1)
        notice_row.addWidget(self.retry)
        self._column = QVBoxLayout()
        self._column.setContentsMargins(20, 14, 20, 12)
        self._column.setSpacing(10)
        for widget in (self.headline, self.notice, self.notes):
            self._column.addWidget(widget)
        self._row = QHBoxLayout(self)
        self._row.setContentsMargins(0, 0, 0, 0)
        self._row.setSpacing(0)
        self._row.addLayout(self._column, 1)
        whole = QVBoxLayout(page)
        whole.setContentsMargins(0, 0, 0, 0)
        whole.addWidget(self)

    @property
    def looks_stale(self) -> bool:
        return not self._veil.isHidden()

    def set_content(self, main: QWidget, inspector: QWidget | None, results: Sequence[QWidget]) -> None:
        self._column.insertWidget(self._column.indexOf(self.notes), main, 1)
        if inspector is not None:
            self._row.addWidget(_SidePanel(self, inspector))
        self._results = [self.headline, self.notes, *results]
        self.fade_only(None)
        self._veil.raise_()

    def show_inspector(self, is_shown: bool) -> None:
        for panel in self.findChildren(_SidePanel):
            panel.setVisible(is_shown)

    def fade_only(self, widgets: Sequence[QWidget] | None) -> None:
        """Of the results, only `widgets` are still out of date. None makes it all of them again."""
        self._veil.covered = list(self._results if widgets is None else widgets)
        self._veil.update()

    def show_words(self, headline: str, notes: Sequence[str]) -> None:
        self.headline.set_text(headline)
        self.notes.set_text("\n".join(notes))
        self.notes.setVisible(bool(notes))
        self.headline.hold_height()

    def show_state(self, state: State) -> None:
        if state is not State.RUNNING:  # Brief work leaves the look as it was, so nothing flickers.
            self._veil.setVisible(state is not State.IDLE)
        if state is State.CANCELLED:
            self.problem.set_text(tr("Cancelled. What this page shows is out of date."))
        self.notice.setVisible(state in (State.CANCELLED, State.FAILED))

    def show_kept(self) -> None:
        self.problem.set_text(tr("Cancelled. This is the best result found so far."))
        self.notice.show()

    def show_failure(self, error: Exception) -> None:
        self.problem.set_text(describe_failure(error))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._veil.resize(event.size())


class _Veil(QWidget):
    """Fades results without taking the mouse from them, so that a drag goes on beneath it."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.covered: list[QWidget] = []
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.hide()

    def paintEvent(self, event: QPaintEvent) -> None:
        colour = QColor(theme.current()["surface"])
        colour.setAlphaF(_VEIL_OPACITY)
        with QPainter(self) as painter:
            for widget in self.covered:
                if widget.isVisible():
                    painter.fillRect(self._area_of(widget), colour)

    def _area_of(self, widget: QWidget) -> QRect:
        """As much of `widget` as the scroll areas around it let through."""
        area = QRect(self.mapFromGlobal(widget.mapToGlobal(QPoint())), widget.size())
        parent = widget.parentWidget()
        return area if parent is None or parent is self.parentWidget() else area & self._area_of(parent)


class _SidePanel(QScrollArea):
    def __init__(self, parent: QWidget, inspector: QWidget) -> None:
        super().__init__(parent, widgetResizable=True)
        self.setObjectName("inspector")
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setFixedWidth(INSPECTOR_WIDTH)
        self._holder = QWidget()
        self.setWidget(self._holder)
        column = QVBoxLayout(self._holder)
        column.setContentsMargins(14, 14, 14, 14)
        column.addWidget(inspector)  # Last, since Qt restyles all of a widget each time that it is moved.
        if inspector.sizePolicy().verticalPolicy() != QSizePolicy.Policy.Expanding:
            column.addStretch()

    def showEvent(self, event: QShowEvent) -> None:
        """Wider where a large font or a long translation needs it."""
        super().showEvent(event)
        needed = self._holder.minimumSizeHint().width() + self.verticalScrollBar().sizeHint().width()
        self.setFixedWidth(max(INSPECTOR_WIDTH, needed))
