"""Finds room for texts in a plot. Boxes are rows of (left, top, right, bottom), in pixels."""

import numpy as np

from yoyu.common.arrays import Floats, Ints

Box = tuple[float, float, float, float]
CELL = 4.0  # Ink is noted on a grid of this pitch.
_CLEARANCE = 2.0
_MOST_SAMPLES = 5000


class Placer:
    """A text never covers another, a reserved box or the edge. It covers lines only when it must."""

    def __init__(self, bounds: Box, ink: Floats) -> None:
        """`ink` holds points within `bounds`, along everything that texts should keep off."""
        self._bounds = np.array(bounds)
        self._taken: list[Box] = []
        columns, rows = ((self._bounds[2:] - self._bounds[:2]) // CELL).astype(int) + 1
        self._last_cell = np.array([columns - 1, rows - 1])
        inked = np.zeros((columns + 1, rows + 1), dtype=np.int32)
        inked[tuple(self._cells(ink).T + 1)] = 1
        self._ink_sums = inked.cumsum(0, dtype=np.int32).cumsum(1, dtype=np.int32)

    def reserve(self, box: Box) -> None:
        self._taken.append(box)

    def place(self, centres: Floats, costs: Floats, width: float, height: float) -> Box | None:
        """Take the cheapest free box among `centres`, if any. Each cell of ink under a box costs 1 more."""
        half = np.array([width, height]) / 2
        low, high = centres - half, centres + half
        free = ((low >= self._bounds[:2] + _CLEARANCE) & (high <= self._bounds[2:] - _CLEARANCE)).all(1)
        taken = np.reshape(self._taken, (-1, 1, 4))
        free &= ~((low < taken[..., 2:] + _CLEARANCE) & (high > taken[..., :2] - _CLEARANCE)).all(2).any(0)
        if not free.any():
            return None
        low, high = low[free], high[free]
        (x0, y0), (x1, y1), sums = self._cells(low).T, self._cells(high).T + 1, self._ink_sums
        best = np.argmin(costs[free] + sums[x1, y1] - sums[x0, y1] - sums[x1, y0] + sums[x0, y0])
        box = (float(low[best, 0]), float(low[best, 1]), float(high[best, 0]), float(high[best, 1]))
        self.reserve(box)
        return box

    def _cells(self, points: Floats) -> Ints:
        cells = ((points - self._bounds[:2]) / CELL).astype(np.intp)
        return np.asarray(np.minimum(np.maximum(cells, 0), self._last_cell))


def distances_to_boxes(points: Floats, centres: Floats, half: Floats) -> Floats:
    """From each point (rows) to each box (columns) that reaches `half` from its centre."""
    outside = np.maximum(np.abs(points[:, None] - centres) - half, 0)
    return np.asarray(np.hypot(outside[..., 0], outside[..., 1]))


def pieces(points: Floats) -> list[Floats]:
    """The unbroken stretches of a polyline that has gaps."""
    finite = np.isfinite(points).all(1)
    if finite.all():
        return [points] if len(points) else []
    edges = np.flatnonzero(np.diff(finite, prepend=False, append=False))
    return [points[start:end] for start, end in edges.reshape(-1, 2)]


def along(points: Floats) -> Floats:
    """Points a cell apart on a polyline, leaving out its gaps."""
    samples = [np.empty((0, 2))]
    for piece in pieces(points):
        run = np.concatenate([[0.0], np.hypot(*np.diff(piece, axis=0).T).cumsum()])
        stops = np.arange(0, run[-1] + 1e-9, max(CELL, run[-1] / _MOST_SAMPLES))
        samples.append(
            np.column_stack([np.interp(stops, run, piece[:, 0]), np.interp(stops, run, piece[:, 1])])
        )
    return np.concatenate(samples)
