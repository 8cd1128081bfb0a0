"""The tables under the timeline, which fold away to leave room for more lanes."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QPushButton, QTabWidget

from yoyu.common.i18n import tr

_ANY_HEIGHT = 2**24 - 1  # Qt's own greatest.


class FoldingTabs(QTabWidget):
    def __init__(self) -> None:
        super().__init__()
        self.is_folded = False
        self.fold_button = QPushButton(flat=True)
        self.setCornerWidget(self.fold_button, Qt.Corner.TopRightCorner)
        self.fold_button.clicked.connect(self._toggle)
        self.tabBarClicked.connect(self._unfold)
        self.currentChanged.connect(self._unfold)

    def set_folded(self, is_folded: bool) -> None:
        """Folded, only the tabs themselves show."""
        self.is_folded = is_folded
        self.fold_button.setText(tr("Show the table") if is_folded else tr("Hide the table"))
        self.setMaximumHeight(self.tabBar().sizeHint().height() if is_folded else _ANY_HEIGHT)
        if table := self.currentWidget():
            table.setVisible(not is_folded)  # So that Tab does not stop in it.

    def minimumSizeHint(self) -> QSize:
        return super().minimumSizeHint().boundedTo(self.maximumSize())

    def _toggle(self) -> None:
        self.set_folded(not self.is_folded)

    def _unfold(self) -> None:
        self.set_folded(False)
