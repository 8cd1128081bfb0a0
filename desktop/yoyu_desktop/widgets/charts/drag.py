"""The gesture of dragging a marker."""

from PySide6.QtCore import QLineF, QPointF

from yoyu_desktop.widgets.charts.axes import Axes
from yoyu_desktop.widgets.charts.figure import Marker
from yoyu_desktop.widgets.charts.heading import Heading

_TREMOR_PX = 2.5  # A click that slips by less must not edit the design.


class Drag:
    """Keeps the layout that it began in, since a new one would pull the plot from under the pointer."""

    def __init__(self, axes: Axes, heading: Heading, marker: Marker, pointer: QPointF) -> None:
        self.axes, self.heading = axes, heading
        self.origin = self.position = (marker.x, marker.y)
        self.moved = False
        self._pressed = pointer
        self._to_centre = axes.point(marker.x, marker.y) - pointer

    def follow(self, pointer: QPointF) -> bool:
        """Go with the pointer, within the frame, and say whether that changed the position."""
        position = self.axes.values(pointer + self._to_centre)
        if position == self.position or (
            not self.moved and QLineF(self._pressed, pointer).length() < _TREMOR_PX
        ):
            return False
        self.position, self.moved = position, True
        return True
