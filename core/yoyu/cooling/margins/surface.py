"""U_T over a frame of margins, finely enough for smooth iso-lines."""

import math
from dataclasses import dataclass

import contourpy
import numpy as np

from yoyu.common.arrays import Floats
from yoyu.common.progress import Progress
from yoyu.cooling.case import Case
from yoyu.cooling.design import Counts
from yoyu.cooling.margins.chart import at_margins

Span = tuple[float, float]

_FIRST_CELLS = 20
_HALVINGS = 3
_LEAST = 1e-300  # U_T is interpolated in its logarithm.
_STEEP_DECADES = 0.15
_SMOOTHING_PASSES = 6


@dataclass(frozen=True)
class Frame:
    air_conditioner_margins: Span
    tower_margins: Span

    def corners(self) -> list[tuple[float, float]]:
        (left, right), (bottom, top) = self.air_conditioner_margins, self.tower_margins
        return [(left, bottom), (right, bottom), (right, top), (left, top)]


@dataclass(frozen=True, eq=False)
class Contour:
    """Each array holds rows of (air-conditioner margin, tower margin)."""

    lines: list[Floats]
    below: list[Floats]  # The rings round the margins at which U_T is below the level.


@dataclass(frozen=True, eq=False)
class Surface:
    """Solved on a coarse grid and wherever a line runs; interpolated elsewhere."""

    counts: Counts
    air_conditioner_margins: Floats
    tower_margins: Floats
    log_unavailability: Floats
    contours: dict[float, Contour]

    def solved_grid(self) -> tuple[Floats, Floats, Floats]:
        every = slice(None, None, 2**_HALVINGS)
        values = 10 ** self.log_unavailability[every, every]
        return self.air_conditioner_margins[every], self.tower_margins[every], values * (values > 2 * _LEAST)

    def near(self, air_conditioner_margin: float, tower_margin: float) -> float:
        across = np.abs(self.air_conditioner_margins - air_conditioner_margin).argmin()
        up = np.abs(self.tower_margins - tower_margin).argmin()
        return float(10 ** self.log_unavailability[across, up])


def map_surface(case: Case, counts: Counts, frame: Frame, levels: list[float], progress: Progress) -> Surface:
    """Halve the cells, again and again, solving only those that a line crosses."""

    def solve(across: Floats, up: Floats, stage: int) -> Floats:
        part = progress.part(stage / (_HALVINGS + 1), (stage + 1) / (_HALVINGS + 1))
        return np.log10(np.maximum(at_margins(case, counts, across, up, part), _LEAST))

    across = np.linspace(*frame.air_conditioner_margins, _FIRST_CELLS + 1).round(12)
    up = np.linspace(*frame.tower_margins, _FIRST_CELLS + 1).round(12)
    values = solve(across[:, None], up, 0)
    for stage in range(1, _HALVINGS + 1):
        corners = np.array([values[:-1, :-1], values[1:, :-1], values[:-1, 1:], values[1:, 1:]])
        low, high = corners.min(axis=0), corners.max(axis=0)
        crossed = np.any([(low <= level) & (level <= high) for level in np.log10(levels)], axis=0)
        if stage == 1:  # The read-out under the pointer needs the steep parts too.
            crossed |= high - low > _STEEP_DECADES
        across, up, values = _halved(across), _halved(up), _halved(_halved(values).T).T
        wanted = np.zeros(values.shape, dtype=bool)
        i, j = np.nonzero(crossed)
        for step_i, step_j in ((1, 0), (0, 1), (1, 1), (2, 1), (1, 2)):
            wanted[2 * i + step_i, 2 * j + step_j] = True
        i, j = np.nonzero(wanted)
        values[i, j] = solve(across[i], up[j], stage)
    return Surface(
        counts, across, up, values, {level: _contour(across, up, values, level) for level in levels}
    )


def _contour(across: Floats, up: Floats, log_unavailability: Floats, level: float) -> Contour:
    """U_T falls in steps, a day at a time, so its lines are smoothed over a cell or two.

    Smoothing the side of the level, rather than U_T itself, leaves a line at a cliff where it is.
    """
    side = np.tanh((log_unavailability - math.log10(level)) / 0.05)
    for rows in (side, side.T) * _SMOOTHING_PASSES:
        rows[1:-1] = (rows[:-2] + 2 * rows[1:-1] + rows[2:]) / 4
    contours = contourpy.contour_generator(across, up, side.T)
    outlines, offsets, *_ = contours.filled(-2, 0)
    rings = [
        ring
        for outline, starts in zip(outlines, offsets, strict=True)
        for ring in np.split(np.asarray(outline), np.asarray(starts)[1:-1])
    ]
    return Contour([np.asarray(piece) for piece in contours.lines(0)], rings)


def _halved(values: Floats) -> Floats:
    """`values` with the mean of each two neighbouring rows put between them."""
    finer = np.repeat(values, 2, axis=0)[:-1]
    finer[1::2] = (values[:-1] + values[1:]) / 2
    return finer
