"""The texts inside a plot: where each would like to stand, and how it is drawn."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QPainter

from yoyu.common.arrays import Floats
from yoyu_desktop.widgets.charts.axes import Axes
from yoyu_desktop.widgets.charts.figure import Arrow, Layer, Line, Marker, Points, Rule
from yoyu_desktop.widgets.charts.geometry import marker_reach, trace
from yoyu_desktop.widgets.charts.painting import draw_box, draw_text, faded, pen, text_size
from yoyu_desktop.widgets.charts.placement import Placer, along, distances_to_boxes
from yoyu_desktop.widgets.colours import Colours

Noted = Marker | Rule | Line | Arrow
_PAD_X, _PAD_Y = 4.0, 1.0
# Sides of a point, the best first, and distances from it. Beyond the first, a leader joins text and point.
_SIDES = np.array([(1, 0), (1, -1), (0, -1), (-1, 0), (-1, -1), (1, 1), (0, 1), (-1, 1)], dtype=float)
_DISTANCES = np.array([0.0, 14.0, 30.0, 52.0])
_MISLEADING = 25.0  # The cost of standing nearer to another marker than to one's own.


@dataclass(frozen=True)
class Note:
    layer: Noted
    text: str
    rect: QRectF
    size: int
    leader: QLineF | None = None

    def paint(self, painter: QPainter, colours: Colours) -> None:
        own = colours[self.layer.colour]
        if self.leader is not None:
            painter.setPen(pen(faded(own, 0.7)))
            painter.drawLine(self.leader)
        if isinstance(self.layer, Line):
            draw_box(painter, self.rect, colours["surface"], faded(own, 0.7), radius=4)
        else:
            draw_box(painter, self.rect, faded(colours["surface"], 0.8), radius=4)
        words = self.rect.adjusted(_PAD_X, 0, -_PAD_X, 0)
        draw_text(
            painter, words, self.text, colours["text"], size=self.size, bold=_bold(self.layer), wrap=True
        )


def place_notes(layers: Sequence[Layer], axes: Axes) -> list[Note]:
    """The texts that find room. The most important choose first."""
    noted = [layer for layer in layers if isinstance(layer, Noted) and _text(layer)]
    if not noted:
        return []
    ink = {id(layer): _ink(layer, axes) for layer in layers if isinstance(layer, Noted | Points)}
    frame = axes.frame
    placer = Placer(
        (frame.left(), frame.top(), frame.right(), frame.bottom()), np.concatenate([*ink.values()])
    )
    markers = [layer for layer in layers if isinstance(layer, Marker) and len(ink[id(layer)])]
    spots = np.reshape([ink[id(marker)] for marker in markers], (-1, 2))
    for marker, (x, y) in zip(markers, spots, strict=True):
        reach = marker_reach(marker, axes)
        placer.reserve((x - reach, y - reach, x + reach, y + reach))
    noted.sort(key=lambda layer: (not _bold(layer), (Marker, Rule, Line, Arrow).index(type(layer))))
    notes = (_placed(layer, ink[id(layer)], spots, placer, axes) for layer in noted if len(ink[id(layer)]))
    return [note for note in notes if note]


def _text(layer: Noted) -> str:
    return layer.inline_label if isinstance(layer, Line) else layer.text


def _bold(layer: Noted) -> bool:
    return isinstance(layer, Marker) and layer.draggable


def _ink(layer: Noted | Points, axes: Axes) -> Floats:
    points = trace(layer, axes)
    if isinstance(layer, Points):
        points = np.reshape(points[:, None] + _SIDES * layer.size / 2, (-1, 2))
    elif not isinstance(layer, Marker):
        points = along(points)
    return points[axes.inside(points)]


def _placed(layer: Noted, ink: Floats, spots: Floats, placer: Placer, axes: Axes) -> Note | None:
    """`ink` lies along the layer itself, and `spots` are the centres of all markers."""
    size = max(10, axes.sizes.text - 1)
    words = text_size(_text(layer), size=size, bold=_bold(layer), width=max(90, 0.45 * axes.frame.width()))
    half = np.array([words.width() / 2 + _PAD_X, words.height() / 2 + _PAD_Y])
    anchor, reach = ink[len(ink) // 2], marker_reach(layer, axes) if isinstance(layer, Marker) else 3.0
    match layer:
        case Marker():
            centres, costs = _around(anchor, reach, half, _DISTANCES)
            to_own, *to_all = distances_to_boxes(np.vstack([anchor, spots]), centres, half)
            costs += _MISLEADING * (np.min(to_all, axis=0) < to_own)
        case Arrow():
            centres, costs = _around(anchor, reach, half, _DISTANCES[:1])
        case Rule():
            centres, costs = _beside(ink, layer, half)
        case Line():
            centres, costs = _on_line(ink)
    box = placer.place(centres, costs, *(2 * half))
    if box is None:
        return None
    leader = _leader(anchor, reach, np.clip(anchor, box[:2], box[2:])) if isinstance(layer, Marker) else None
    return Note(layer, _text(layer), QRectF(QPointF(*box[:2]), QPointF(*box[2:])), size, leader)


def _around(anchor: Floats, reach: float, half: Floats, distances: Floats) -> tuple[Floats, Floats]:
    offsets = _SIDES * (half + reach + 2.5 + distances[:, None, None])
    costs = 0.4 * np.arange(len(_SIDES)) + 0.45 * distances[:, None]
    return anchor + offsets.reshape(-1, 2), costs.ravel()


def _on_line(ink: Floats) -> tuple[Floats, Floats]:
    """Best near an end, which leaves the middle of the plot to the markers."""
    share = np.linspace(0, 1, len(ink))
    return ink, 16 * np.minimum(np.abs(share - 0.12), np.abs(share - 0.88))


def _beside(ink: Floats, rule: Rule, half: Floats) -> tuple[Floats, Floats]:
    """On either side of a rule, best at its far end: above and to the right."""
    offset = (half + 4.5) * ((1, 0) if rule.axis == "x" else (0, -1))
    costs = np.linspace(4, 0, len(ink))
    return np.concatenate([ink + offset, ink - offset]), np.concatenate([costs, costs + 1.5])


def _leader(anchor: Floats, reach: float, corner: Floats) -> QLineF | None:
    distance = float(np.hypot(*(corner - anchor)))
    if distance < reach + _DISTANCES[1]:
        return None
    return QLineF(*(anchor + (corner - anchor) * reach / distance), *corner)
