"""Which margins the iso-U_T chart shows: its lines and the design, since most of the rest is flat."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from yoyu.common.progress import Progress
from yoyu.cooling.case import Case
from yoyu.cooling.design import Counts, Design, Designs, n_plus_one_margin
from yoyu.cooling.inputs import MAX_MARGIN
from yoyu.cooling.margins.surface import Frame, Span
from yoyu.cooling.unavailability import surveyed

WIDEST_MARGIN = 3.0
_PROBES = np.array([0, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 1, 1.25, 1.5, 2, WIDEST_MARGIN])
_LEAST_MARGIN = -0.99


@dataclass(frozen=True)
class Landmarks:
    """The margins that a frame should hold whatever the design, and the best U_T that these counts reach."""

    air_conditioner_margins: tuple[float, ...]
    tower_margins: tuple[float, ...]
    least_unavailability: float
    corners: dict[float, tuple[float, float]]  # By level.


def find_landmarks(case: Case, counts: Counts, levels: Sequence[float], progress: Progress) -> Landmarks:
    """The corner of each line, which is L-shaped, and where its two arms run."""
    grid = surveyed(case, Designs.at(counts, _PROBES[:, None], _PROBES), progress, near=levels).reshape(
        len(_PROBES), -1
    )
    across: list[float] = []
    up: list[float] = []
    corners = {}
    for level in levels:
        met = _PROBES[np.argwhere(grid < level)]
        if len(met):
            corner, arms = met[met.sum(axis=1).argmin()], met.min(axis=0)
            corners[level] = float(corner[0]), float(corner[1])
            across += [corner[0], arms[0]]
            up += [corner[1], arms[1]]
    return Landmarks(tuple(across), tuple(up), float(grid.min()), corners)


def frame_for(landmarks: Sequence[Landmarks], designs: Sequence[Design]) -> Frame:
    across = [margin for each in landmarks for margin in each.air_conditioner_margins]
    up = [margin for each in landmarks for margin in each.tower_margins]
    return Frame(
        _span(across, designs[0].air_conditioners, [design.air_conditioner_margin for design in designs]),
        _span(up, designs[0].towers, [design.tower_margin for design in designs]),
    )


def close_frame(corner: tuple[float, float] | None, designs: Sequence[Design]) -> Frame:
    """Just the designs and one line's corner, so that a drift of a few points shows."""
    points = [(design.air_conditioner_margin, design.tower_margin) for design in designs]
    points += [corner] if corner else []
    lows, highs = (
        np.floor(20 * np.min(points, axis=0) - 0.8) / 20,
        np.ceil(20 * np.max(points, axis=0) + 0.8) / 20,
    )
    across, up = zip(np.maximum(lows, _LEAST_MARGIN).tolist(), highs.tolist(), strict=True)
    return Frame(across, up)


def _span(landmarks: list[float], count: int, designs: list[float]) -> Span:
    """The design widens a span only in large steps, so that the frame holds still while it is edited."""
    fixed = [*landmarks, n_plus_one_margin(count) or 0.0]
    low = max(0.0, math.floor(10 * min(fixed) - 3) / 10) if landmarks else 0.0
    high = max(0.4, math.ceil(10 * max(fixed) + 1) / 10)
    if min(designs) < low + 0.015:
        low = max(_LEAST_MARGIN, math.floor(10 * min(designs) - 0.2) / 10)
    if max(designs) > high - 0.02:
        high = math.ceil(5 * max(designs) + 0.4) / 5
    return low, min(high, max(MAX_MARGIN, *designs))
