"""Filling the gaps in an hourly series, in which NaN is a missing value."""

import numpy as np

from yoyu.common.arrays import Floats
from yoyu.weather.records import HOURS_PER_DAY

LONGEST_SHORT_GAP_H = 6  # A straight line across more would cut off the day's peak.


def fill_gaps(values: Floats, otherwise: float) -> Floats:
    """Straight lines across every gap, level at the ends; `otherwise` throughout when nothing is known."""
    known = np.flatnonzero(~np.isnan(values))
    if not known.size:
        return np.full(values.size, otherwise)
    return np.interp(np.arange(values.size), known, values[known])


def fill_short_gaps(hourly: Floats) -> Floats:
    missing = np.isnan(hourly)
    gap = np.cumsum(~missing)  # The same number all through one gap.
    length_h = np.bincount(gap, weights=missing)[gap]
    return np.where(missing & (length_h > LONGEST_SHORT_GAP_H), np.nan, fill_gaps(hourly, np.nan))


def fill_from_nearby_days(hourly: Floats, otherwise: float) -> Floats:
    """From the same hour of the days before and after, which keeps the daily cycle."""
    by_hour = hourly.reshape(-1, HOURS_PER_DAY).T
    return np.column_stack([fill_gaps(values, otherwise) for values in by_hour]).ravel()
