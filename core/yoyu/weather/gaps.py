"""Filling the gaps in a series of hours or days, in which NaN is a missing value."""

import numpy as np

from yoyu.common.arrays import Floats

LONGEST_SHORT_GAP_H = 6  # A straight line across more would cut off the day's peak.
LONGEST_SHORT_GAP_DAYS = 2  # Across more it could miss a whole hot spell.


def fill_gaps(values: Floats, otherwise: float) -> Floats:
    """Straight lines across every gap, level at the ends; `otherwise` throughout when nothing is known."""
    known = np.flatnonzero(~np.isnan(values))
    if not known.size:
        return np.full(values.size, otherwise)
    return np.interp(np.arange(values.size), known, values[known])


def fill_short_gaps(by_day: Floats, longest: int) -> Floats:
    """`by_day` has a row for each day, and a gap may run from one into the next."""
    values = by_day.ravel()
    missing = np.isnan(values)
    gap = np.cumsum(~missing)  # The same number all through one gap.
    length = np.bincount(gap, weights=missing)[gap]
    return np.where(missing & (length > longest), np.nan, fill_gaps(values, np.nan)).reshape(by_day.shape)


def fill_from_nearby_days(by_day: Floats, otherwise: float) -> Floats:
    """From the same hour of the days before and after, which keeps the daily cycle."""
    return np.column_stack([fill_gaps(values, otherwise) for values in by_day.T])
