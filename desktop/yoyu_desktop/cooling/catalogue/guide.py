"""What to paste, shown in place of the preview until there is a table."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QGridLayout, QVBoxLayout, QWidget

from yoyu.common.i18n import tr
from yoyu_desktop.shell.labels import Label, Paragraph

_SAMPLE = (
    ("24", "25", "47.2", "9.7"),
    ("24", "35", "43.6", "12.1"),
    ("27", "25", "51.9", "9.8"),
    ("27", "35", "47.9", "12.2"),
    ("…", "…", "…", "…"),
)


class CatalogueGuide(QFrame):
    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("card")
        hints = (
            tr("Total capacity will do if a column gives its sensible heat factor."),
            tr("Columns may come in any order, and in kW, W, kcal/h or BTU/h, and °C or °F."),
            tr("Three room and four water temperatures give a good fit. Include the hottest that you have."),
        )
        layout = QVBoxLayout(self)
        layout.setContentsMargins(24, 16, 24, 16)
        layout.addStretch(2)
        layout.addWidget(
            _centred(Paragraph(tr("Copy a table like this one, then paste it here"), "headline"))
        )
        layout.addSpacing(20)
        layout.addWidget(_sample(), alignment=Qt.AlignmentFlag.AlignHCenter)
        layout.addSpacing(20)
        for hint in hints:
            layout.addWidget(_centred(Paragraph(hint, "note")))
        layout.addStretch(3)


def _sample() -> QWidget:
    headings = (
        tr("Room dry bulb (°C)"),
        tr("Entering water (°C)"),
        tr("Sensible capacity (kW)"),
        tr("Input power (kW)"),
    )
    frame = QFrame()
    frame.setObjectName("card")
    grid = QGridLayout(frame)
    grid.setContentsMargins(32, 20, 32, 14)
    grid.setHorizontalSpacing(48)
    grid.setVerticalSpacing(14)
    for row, cells in enumerate((headings, *_SAMPLE)):
        for column, cell in enumerate(cells):
            grid.addWidget(_centred(Label(cell, "" if row else "heading")), row, column)
    return frame


def _centred(label: Label) -> Label:
    label.setAlignment(Qt.AlignmentFlag.AlignCenter)
    return label
