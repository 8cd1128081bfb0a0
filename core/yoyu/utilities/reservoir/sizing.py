"""The capacity that reaches a reliability, and the stretch where more capacity buys little."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from yoyu.common.arrays import Floats
from yoyu.utilities.reservoir.inputs import MOST_M3

_POINTS, _ROUNDS = 17, 7  # Each round narrows the bracket sixteenfold.
_LEAST_RISE = 0.03  # A smaller one after a plateau is not worth a larger tank.


@dataclass(frozen=True)
class Plateau:
    start_m3: float
    end_m3: float
    rise_end_m3: float
    gain: float  # In reliability, along the plateau.
    rise: float  # And from its end to `rise_end_m3`.


def least_capacity(reliability: Callable[[Floats], Floats], target: float) -> float | None:
    """Within a relative 1e-7 and never too small, or None. `reliability` must not fall with capacity."""
    grid = np.concatenate([[0], np.geomspace(MOST_M3 / 4.0**30, MOST_M3, 31)])
    if not (enough := reliability(grid) >= target).any():
        return None
    for _ in range(_ROUNDS):
        if (first := int(enough.argmax())) == 0:
            break
        grid = np.linspace(grid[first - 1], grid[first], _POINTS)
        enough = reliability(grid) >= target
        enough[[0, -1]] = False, True  # As before, whatever the rounding.
    return float(grid[enough.argmax()])


def find_plateau(capacities_m3: Floats, reliabilities: Floats) -> Plateau | None:
    """Where the slope is under half of what it is both before and after. Of several, the one of most rise."""
    slopes = np.diff(reliabilities) / np.diff(capacities_m3)
    steepest_before, steepest_after = np.maximum.accumulate(slopes), np.maximum.accumulate(slopes[::-1])[::-1]
    flat = slopes < np.minimum(steepest_before, steepest_after) / 2
    found = []
    for start, end in np.flatnonzero(np.diff(flat, prepend=False, append=False)).reshape(-1, 2):
        slack = np.flatnonzero(slopes[end:] < slopes[end] / 2)
        top = end + (slack[0] if slack.size else len(slopes) - end)
        gain, rise = np.diff(reliabilities[[start, end, top]])
        start_m3, end_m3, top_m3 = capacities_m3[[start, end, top]].tolist()
        if rise >= _LEAST_RISE:
            found.append(Plateau(start_m3, end_m3, top_m3, float(gain), float(rise)))
    return max(found, key=lambda plateau: plateau.rise, default=None)
