"""A figure laid out in a rectangle, ready for any painter: the screen's, an image's or an SVG's."""

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPainterPath

from yoyu.common.arrays import Floats
from yoyu_desktop.widgets.charts.axes import Axes
from yoyu_desktop.widgets.charts.figure import Arrow, Band, Figure, Line, Marker, Points, Region, Rule
from yoyu_desktop.widgets.charts.geometry import clear_of_markers, marker_reach, marker_size, trace
from yoyu_desktop.widgets.charts.notes import place_notes
from yoyu_desktop.widgets.charts.painting import draw_arrow, draw_box, faded, pen, tint
from yoyu_desktop.widgets.charts.placement import pieces
from yoyu_desktop.widgets.charts.symbols import draw_symbols
from yoyu_desktop.widgets.colours import Colours

# The time to stroke a path grows with the square of its zigzags, so a long line is drawn in parts.
# Dashes start afresh in each part, so theirs are longer.
_POINTS_PER_STROKE, _POINTS_PER_DASHED_STROKE = 32, 400


class Plot:
    def __init__(self, figure: Figure, axes: Axes) -> None:
        self.figure, self.axes = figure, axes
        self.notes = place_notes(figure.layers, axes)
        markers = (layer for layer in figure.layers if isinstance(layer, Marker))
        self._markers = [marker for marker in markers if axes.covers(marker.x, marker.y)]

    def paint(self, painter: QPainter, colours: Colours) -> None:
        painter.save()
        painter.setClipRect(self.axes.frame.adjusted(-0.5, -0.5, 0.5, 0.5), Qt.ClipOperation.IntersectClip)
        self._paint_fills(painter, colours)
        self.axes.paint_grid(painter, colours)
        self._paint_strokes(painter, colours)
        painter.restore()
        # Symbols are not clipped, so that one on the frame is whole.
        self.axes.paint_labels(painter, colours)
        for layer in self.figure.layers:
            if isinstance(layer, Points):
                self._paint_points(painter, layer, colours)
        for note in self.notes:
            note.paint(painter, colours)
        for marker in sorted(self._markers, key=lambda marker: marker.draggable):
            self._paint_marker(painter, marker, colours)

    def paint_focus_ring(self, painter: QPainter, colours: Colours) -> None:
        for marker in self._markers:
            if marker.draggable:
                radius = marker_reach(marker, self.axes)
                painter.setPen(pen(colours["accent"], 2))
                painter.setBrush(Qt.BrushStyle.NoBrush)
                painter.drawEllipse(self.axes.point(marker.x, marker.y), radius, radius)

    def _paint_fills(self, painter: QPainter, colours: Colours) -> None:
        for layer in self.figure.layers:
            if isinstance(layer, Band):
                painter.fillRect(self._band_rect(layer), tint(layer.colour, colours))
            elif isinstance(layer, Region):
                outline, fill = QPainterPath(), tint(layer.colour, colours)
                for ring in layer.rings:
                    points = self.axes.pixels(*np.reshape(ring, (-1, 2)).T)
                    outline.addPath(_path(np.nan_to_num(points, posinf=1e5, neginf=-1e5)))
                painter.fillPath(outline, fill)
                if fill.alpha() == 255:
                    painter.strokePath(outline, pen(fill))  # Closes the seam between neighbours.

    def _band_rect(self, band: Band) -> QRectF:
        scale, frame = self.axes.x if band.axis == "x" else self.axes.y, self.axes.frame
        first, last = sorted((scale.start, scale.end))
        low, high = np.sort(scale.pixels([band.low, band.high]).clip(first, last))
        if not low < high:
            return QRectF()
        if band.axis == "x":
            return QRectF(low, frame.top(), high - low, frame.height())
        return QRectF(frame.left(), low, frame.width(), high - low)

    def _paint_strokes(self, painter: QPainter, colours: Colours) -> None:
        for layer in self.figure.layers:
            if isinstance(layer, Line | Rule):
                width = layer.width if isinstance(layer, Line) else 1.4
                stroke = pen(colours[layer.colour], width, dashed=layer.dashed)
                stride = _POINTS_PER_DASHED_STROKE if layer.dashed else _POINTS_PER_STROKE
                for piece in pieces(trace(layer, self.axes)):
                    if len(piece) == 1:  # A value between two gaps still shows.
                        _paint_disc(painter, QPointF(*piece[0]), width, colours[layer.colour], 1.0)
                    for start in range(0, len(piece) - 1, stride):
                        painter.strokePath(_path(piece[start : start + stride + 1]), stroke)
            elif isinstance(layer, Arrow):
                ends = clear_of_markers(trace(layer, self.axes), self._markers, self.axes)
                if ends is not None:
                    draw_arrow(painter, QPointF(*ends[0]), QPointF(*ends[1]), colours[layer.colour])

    def _paint_points(self, painter: QPainter, layer: Points, colours: Colours) -> None:
        points = trace(layer, self.axes)
        centres = [QPointF(x, y) for x, y in points[self.axes.inside(points)].tolist()]
        draw_symbols(painter, centres, layer.symbol, layer.size, layer.colour, colours)

    def _paint_marker(self, painter: QPainter, marker: Marker, colours: Colours) -> None:
        centre, size = self.axes.point(marker.x, marker.y), marker_size(marker, self.axes)
        if marker.draggable:
            _paint_disc(painter, centre, marker_reach(marker, self.axes), colours[marker.colour], 0.25)
        draw_symbols(
            painter, [centre], marker.symbol, size, marker.colour, colours, hollow=marker.hollow, rim=True
        )


def _path(points: Floats) -> QPainterPath:
    path: QPainterPath = pg.arrayToQPath(points[:, 0], points[:, 1], finiteCheck=False)
    return path


def _paint_disc(painter: QPainter, centre: QPointF, radius: float, colour: str, opacity: float) -> None:
    corner = QPointF(radius, radius)
    draw_box(painter, QRectF(centre - corner, centre + corner), faded(colour, opacity), radius=radius)
