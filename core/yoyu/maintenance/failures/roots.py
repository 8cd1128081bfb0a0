"""Many equations of one unknown each, solved together."""

from collections.abc import Callable

import numpy as np

from yoyu.common.arrays import Floats

_MOST_STEPS = 100
_LAST_STEP = 1e-9  # Newton's method squares the error, so what is left after such a step is rounding.


def rising_root(
    value_and_slope: Callable[[Floats], tuple[Floats, Floats]], low: Floats, high: Floats, start: Floats
) -> Floats:
    """Newton's method, which halves the bracket instead wherever a step would leave it or gains little."""
    at, last_step = start, high - low
    for _ in range(_MOST_STEPS):
        value, slope = value_and_slope(at)
        low, high = np.where(value < 0, at, low), np.where(value < 0, high, at)
        with np.errstate(all="ignore"):
            step = -value / slope
        sound = (low <= at + step) & (at + step <= high) & (abs(step) < 0.9 * abs(last_step))
        last_step = np.where(sound | (abs(step) < _LAST_STEP), step, (low + high) / 2 - at)
        at = at + last_step
        if (abs(last_step) < _LAST_STEP).all():
            break
    return at
