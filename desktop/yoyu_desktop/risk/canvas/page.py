"""The page around a canvas: its toolbar above, its results beneath and its tabs beside it."""

from collections.abc import Mapping

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSizePolicy, QSplitter, QTabWidget, QVBoxLayout, QWidget

from yoyu_desktop.risk.canvas.canvas import Canvas
from yoyu_desktop.risk.canvas.toolbar import Toolbar
from yoyu_desktop.shell.page import Page, Result


class CanvasPage(Page[Result]):
    canvas: Canvas
    toolbar: Toolbar

    def set_panels(self, below: QWidget, tabs: Mapping[str, QWidget], *, canvas_fades: bool) -> None:
        self.frame.headline.least_lines = 2  # Or the canvas would jump under the pointer.
        self.tabs = QTabWidget()
        self.tabs.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Expanding)
        for title, widget in tabs.items():
            self.tabs.addTab(widget, title)
        self._splitter, self._is_split_by_user = QSplitter(Qt.Orientation.Vertical), False
        self._splitter.addWidget(self.canvas)
        self._splitter.addWidget(below)
        self._splitter.setStretchFactor(0, 1)
        self._splitter.setCollapsible(0, False)
        self._splitter.splitterMoved.connect(self._keep_split)
        column = QVBoxLayout(main := QWidget())
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self.toolbar)
        column.addWidget(self._splitter, 1)
        self.set_content(main, self.tabs, results=[self.canvas, below] if canvas_fades else [below])

    def make_room_below(self, height: int) -> None:
        """Unless the user has chosen how much."""
        if not self._is_split_by_user:
            left = self._splitter.height() - height - self._splitter.handleWidth()
            self._splitter.setSizes([max(left, 1), height])

    def _keep_split(self) -> None:
        self._is_split_by_user = True
