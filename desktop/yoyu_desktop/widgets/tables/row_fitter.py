"""Rows as tall as their wrapped text. Only those near the view are measured, so thousands cost nothing."""

from PySide6.QtCore import QEvent, QObject, QTimer
from PySide6.QtWidgets import QTableView

from yoyu_desktop.widgets.tables.painting import LOOK, ROW_MARGIN, CellDelegate


class RowFitter(QObject):
    def __init__(self, view: QTableView, delegate: CellDelegate) -> None:
        super().__init__(view)
        delegate.wraps = True
        self._view, self._delegate = view, delegate
        self._measured: set[int] = set()
        self._fitting = False
        self._soon = QTimer(self, singleShot=True, interval=0)
        self._soon.timeout.connect(self.fit)
        for changed in (
            view.model().modelReset,
            view.model().dataChanged,
            view.horizontalHeader().sectionResized,
        ):
            changed.connect(self.forget)
        view.verticalScrollBar().valueChanged.connect(self.fit)
        view.selectionModel().currentChanged.connect(self._reveal_current)
        view.viewport().installEventFilter(self)

    def forget(self) -> None:
        """What the cells show has changed."""
        self._measured.clear()
        self._soon.start()

    def fit(self) -> None:
        """Measure the rows in view and a few on either side, leaving the top one where it is."""
        view, bar = self._view, self._view.verticalScrollBar()
        if self._fitting or (top := view.rowAt(0)) < 0:
            return
        self._fitting = True
        at_end, offset = 0 < bar.maximum() == bar.value(), view.rowViewportPosition(top)
        resized = sum(map(self._fit_row, range(max(0, top - 3), top)))
        line, bottom = top, offset
        while line < view.model().rowCount() and (at_end or bottom < 1.3 * view.viewport().height()):
            resized += self._fit_row(line)
            line, bottom = line + 1, bottom + view.rowHeight(line)
        if resized:
            view.updateGeometries()
            bar.setValue(bar.maximum() if at_end else view.verticalHeader().sectionPosition(top) - offset)
        self._fitting = False

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.Resize, QEvent.Type.Show):
            self._soon.start()
        return False

    def _reveal_current(self) -> None:
        """The view scrolled to it while the rows around it were still low."""
        if self._view.hasAutoScroll() and self._view.state() != QTableView.State.DragSelectingState:
            self.fit()
            self._view.scrollTo(self._view.currentIndex())

    def _fit_row(self, line: int) -> bool:
        if line in self._measured:
            return False
        self._measured.add(line)
        view, model, font = self._view, self._view.model(), self._view.font()
        lines = max(
            len(
                self._delegate.lines(
                    model.data(model.index(line, column), LOOK), font, view.columnWidth(column)
                )
            )
            for column in range(model.columnCount())
            if not view.isColumnHidden(column)
        )
        height, before = max(1, lines) * view.fontMetrics().height() + ROW_MARGIN, view.rowHeight(line)
        view.setRowHeight(line, height)
        return height != before
