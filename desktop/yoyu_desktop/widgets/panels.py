"""Charts above, and tabs of tables beneath."""

from collections.abc import Mapping, Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QHBoxLayout,
    QSplitter,
    QTabWidget,
    QWidget,
)


class ChartsOverTabs(QSplitter):
    def __init__(self, charts: Sequence[QWidget], tabs: Mapping[str, QWidget]) -> None:
        super().__init__(Qt.Orientation.Vertical, childrenCollapsible=False)
        row = QHBoxLayout(above := QWidget())
        row.setContentsMargins(0, 0, 0, 0)
        for chart in charts:
            row.addWidget(chart, 1)
        self.tabs = QTabWidget()
        for title, widget in tabs.items():
            self.tabs.addTab(widget, title)
        self.addWidget(above)
        self.addWidget(self.tabs)
        self.setSizes([6000, 4000])
