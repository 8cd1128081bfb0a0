"""A unit's defects through a year: a renewal process with Weibull intervals (Nakane, section 3.2)."""

import math
from dataclasses import dataclass

import numpy as np

from yoyu.common.arrays import Floats, Ints
from yoyu.maintenance.inspection.calendars import YEAR_DAYS
from yoyu.maintenance.inspection.inputs import InspectedUnit

_LOG_STEP = 0.1
_SHARES_OF_YEAR = np.exp(-np.arange(_LOG_STEP / 2, 30, _LOG_STEP))
_LOG_DAYS = np.log(YEAR_DAYS * _SHARES_OF_YEAR)


@dataclass(frozen=True, eq=False)
class Defects:
    trial: Ints
    day: Floats
    previous_day: Floats  # NaN before a year's first defect.


def intervals_a_year(unit: InspectedUnit) -> float:
    """How many intervals it takes to pass a year's end: by Wald's identity, the mean is 1 to 2 times this.

    The mean interval would not do. At a shape of 0.15, rare long intervals hide swarms of short ones.
    """
    log_hazard = unit.shape * (_LOG_DAYS - math.log(unit.scale_days))
    surviving = np.exp(-np.exp(np.minimum(log_hazard, 10)))
    mean_share = float(surviving @ _SHARES_OF_YEAR) * _LOG_STEP
    return 1 / max(mean_share, float(_SHARES_OF_YEAR[-1]))


def draw_intervals(unit: InspectedUnit, size: tuple[int, ...], random: np.random.Generator) -> Floats:
    """In logarithms, since a huge scale can make up for a power that underflows."""
    with np.errstate(over="ignore", divide="ignore"):
        return np.exp(np.log(random.standard_exponential(size)) / unit.shape + math.log(unit.scale_days))


def draw_defects(unit: InspectedUnit, trials: int, random: np.random.Generator) -> Defects:
    """Every trial starts the year as new."""
    at_once = round(intervals_a_year(unit))
    going, latest = np.arange(trials), np.full(trials, np.nan)
    pieces = []
    while len(going):
        with np.errstate(over="ignore"):
            days = np.nan_to_num(latest) + draw_intervals(unit, (at_once, len(going)), random).cumsum(axis=0)
        within = days < YEAR_DAYS
        before = np.vstack([latest, days[:-1]])
        pieces.append((np.broadcast_to(going, days.shape)[within], days[within], before[within]))
        going, latest = going[within[-1]], days[-1, within[-1]]
    return Defects(*map(np.concatenate, zip(*pieces, strict=True)))
