"""A laid-out tree, which the canvas shows and an export prints."""

from abc import abstractmethod
from collections.abc import Hashable

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter

from yoyu_desktop.widgets.charts.painting import draw_text, faded, fit
from yoyu_desktop.widgets.charts.picture import Drawing
from yoyu_desktop.widgets.colours import Colours

Part = Hashable  # Names something that can be selected. It should survive edits elsewhere in the tree.
SMALLEST_LEGIBLE_ZOOM = 0.3


class Diagram(Drawing):
    """Everything lies between (0, 0) and `natural_size`. A header at the top stays in view."""

    header_height = 0.0
    fits_height = False  # As well as the width, until the user zooms.
    is_centred = False  # In a view that is wider than it.

    @abstractmethod
    def paint_body(self, painter: QPainter, area: QRectF, colours: Colours, selection: Part | None) -> None:
        """Only what touches `area` need be painted, and no text unless `is_legible`."""

    def paint_header(self, painter: QPainter, colours: Colours, selection: Part | None) -> None:
        """Paint the top `header_height`."""

    @abstractmethod
    def part_at(self, point: QPointF) -> Part | None: ...

    @abstractmethod
    def rect_of(self, part: Part) -> QRectF | None:
        """None if this diagram does not show the part."""

    def extent_of(self, part: Part) -> QRectF | None:
        """The part with all that hangs on it, which is what a ghost shows."""
        return self.rect_of(part)

    @abstractmethod
    def neighbour(self, part: Part | None, arrow: Qt.Key) -> Part | None:
        """Where an arrow key leads. From no part, it leads to the root."""

    def tooltip(self, part: Part) -> str:
        return ""

    def paint(self, painter: QPainter, rect: QRectF, colours: Colours) -> None:
        painter.save()
        painter.setTransform(fit(self.natural_size(), rect, 1.0), True)
        area = painter.clipBoundingRect() if painter.hasClipping() else QRectF(QPointF(), self.natural_size())
        self.paint_body(painter, area, colours, None)
        self.paint_header(painter, colours, None)
        painter.restore()


def is_legible(painter: QPainter) -> bool:
    return painter.worldTransform().m11() >= SMALLEST_LEGIBLE_ZOOM


def draw_problem_mark(painter: QPainter, centre: QPointF, colours: Colours, *, unfinished: bool) -> None:
    """A question mark for what is still to be entered, and an exclamation mark for what is wrong."""
    colour, box = (
        colours["warning" if unfinished else "error"],
        QRectF(centre.x() - 6, centre.y() - 6, 12, 12),
    )
    painter.save()
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(faded(colour, 1))
    painter.drawEllipse(box)
    painter.restore()
    if is_legible(painter):
        draw_text(painter, box, "?" if unfinished else "!", colours["surface"], size=10, bold=True)
