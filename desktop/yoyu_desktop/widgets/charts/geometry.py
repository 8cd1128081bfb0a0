"""Where a figure's layers lie, in pixels."""

import numpy as np

from yoyu.common.arrays import Floats
from yoyu_desktop.widgets.charts.axes import Axes
from yoyu_desktop.widgets.charts.figure import Arrow, Line, Marker, Points, Rule


def trace(layer: Line | Points | Rule | Arrow | Marker, axes: Axes) -> Floats:
    """The layer's points, one to a row."""
    match layer:
        case Line() | Points() | Marker():
            return axes.pixels(layer.x, layer.y)
        case Arrow():
            return axes.pixels([layer.x0, layer.x1], [layer.y0, layer.y1])
        case Rule(axis="x"):
            return axes.pixels([layer.value] * 2, [axes.y.low, axes.y.high])
        case Rule():
            return axes.pixels([axes.x.low, axes.x.high], [layer.value] * 2)


def marker_size(marker: Marker, axes: Axes) -> float:
    return axes.sizes.text * (1.15 if marker.draggable else 0.85)


def marker_reach(marker: Marker, axes: Axes) -> float:
    """The radius that a marker keeps to itself, with the halo of a draggable one."""
    return marker_size(marker, axes) * (0.95 if marker.draggable else 0.75)


def clear_of_markers(ends: Floats, markers: list[Marker], axes: Axes) -> Floats | None:
    """An arrow's ends, drawn back from the markers that would hide them. None if no arrow is left."""
    if not np.isfinite(ends).all():
        return None
    back = np.zeros(2)
    for marker in markers:
        touches = np.hypot(*(ends - trace(marker, axes)).T) < 1
        back = np.maximum(back, touches * marker_reach(marker, axes))
    length = float(np.hypot(*(ends[1] - ends[0])))
    if length < back.sum() + 4:
        return None
    return np.asarray(ends + np.outer(back * [1, -1], (ends[1] - ends[0]) / length))
