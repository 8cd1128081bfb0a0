"""Bins of days that are solved once, in their mean weather, and how wrong that may be."""

from typing import NamedTuple

import numpy as np

from yoyu.common.arrays import Bools, Floats, Ints
from yoyu.cooling.plant import Plant
from yoyu.cooling.solver.screening import RankedDays

_GRADING = 2.5
_LOAD_SHARE_PER_K = 0.04  # About what a kelvin of water is worth in capacity, on steep curves.


class Bins(NamedTuple):
    """Runs of ranked days, in the order of their scenarios and ranks."""

    scenario: Ints
    first: Ints
    days: Ints
    exceedance: Floats  # Until a bin is solved, the most that it can be.
    solved: Bools

    def split(self, parts: Ints) -> tuple["Bins", Bools]:
        """Each bin in so many parts, and which of those are new. 0 parts leave a bin as it is."""
        pieces = np.maximum(parts, 1)
        whole = np.repeat(np.arange(len(parts)), pieces)
        count, piece = pieces[whole], np.arange(len(whole)) - (np.cumsum(pieces) - pieces)[whole]
        # A scenario's first bins grow away from the edge of overheating, where T_d changes fastest.
        grading = np.where(self.solved[whole], 1, _GRADING)
        first, end = (
            self.first[whole]
            + index
            + np.rint((self.days[whole] - count) * (index / count) ** grading).astype(np.intp)
            for index in (piece, piece + 1)
        )
        fresh = parts[whole] > 0
        return Bins(
            self.scenario[whole], first, end - first, self.exceedance[whole], self.solved[whole] | fresh
        ), fresh


class BinWeather:
    """The weather of any run of ranked days, from running sums."""

    def __init__(self, plant: Plant, ranked: RankedDays) -> None:
        self._plant = plant
        daily = np.array([plant.daily_load_kw, plant.daily_wet_bulb_c])
        self._sums = np.zeros((4, len(ranked.day), daily.shape[1] + 1))
        for sums, values in zip(self._sums, (*daily, *daily**2), strict=True):
            np.cumsum(values[ranked.day], axis=1, out=sums[:, 1:])

    def means(self, row: Ints, first: Ints, days: Ints) -> Floats:
        """The load at the setpoint, the wet bulb, and the squares of both."""
        means: Floats = (self._sums[:, row, first + days] - self._sums[:, row, first]) / days
        return means

    def scatter(self, row: Ints, first: Ints, days: Ints) -> Floats:
        """The relative variance of the load at the room's limit.

        The wet bulb counts too where the loop is so large that the room heats before the water has settled.
        """
        plant, means = self._plant, self.means(row, first, days)
        load_kw2, wet_bulb_k2 = np.maximum(means[2:] - means[:2] ** 2, 0.0)
        limit_load_kw2 = np.maximum(plant.load_kw(means[0], plant.limit_c) ** 2, 1e-12)
        load_share_per_k = _LOAD_SHARE_PER_K * min(plant.passage_s / plant.warming_s, 1)
        scatter: Floats = load_kw2 / limit_load_kw2 + wet_bulb_k2 * load_share_per_k**2
        return scatter


def unevenness(plant: Plant) -> float:
    """How many times more bins than usual a plant needs.

    One severity ranks the days well while the load hardly varies and the water settles quickly. Otherwise
    neighbouring days can overheat for different reasons, and their mean weather stands for none of them.
    """
    limit_load_kw = plant.design_load_kw - plant.envelope_kw_k * (plant.limit_c - plant.setpoint_c)
    load_range = float(np.ptp(plant.daily_load_kw)) / max(limit_load_kw, 1e-9)
    return min(max(1, load_range / 0.05, plant.passage_s / plant.warming_s / 0.15), 10)


def error_between(bins: Bins, mildest: Floats, ceiling: Floats) -> Floats:
    """Estimated from how neighbouring bins differ: of second order where smooth, and of first at a jump.

    `mildest` and `ceiling` stand in for the neighbours beyond a scenario's ends. A mean weather can be safe
    where one of its days is not, so a bin that seems safe is never trusted.
    """
    value = bins.exceedance
    milder = np.where(np.diff(bins.scenario, prepend=-1) == 0, np.roll(value, 1), mildest)
    harsher = np.where(np.diff(bins.scenario, append=-1) == 0, np.roll(value, -1), ceiling)
    most = np.maximum(np.maximum(milder, harsher), np.where(value == 0, ceiling, value))
    change = 1 - np.minimum(np.minimum(milder, harsher), value) / np.maximum(most, 1e-300)
    return most * change**2 * (0.1 + 0.2 * change)


def error_within(bins: Bins, scatter: Floats, ceiling: Floats) -> Floats:
    """Days of equal severity can differ in load, and T_d goes as 1 / (load − heat removed).

    That difference is smaller than the load by about as much as T_d is longer than with no cooling, which
    gives the `ceiling`.
    """
    exponent, uncooled = (-np.log(np.maximum(each, 1e-300)) for each in (bins.exceedance, ceiling))
    leverage = (1 + exponent / np.maximum(uncooled, 1e-9)) / 2
    error: Floats = bins.exceedance * scatter * leverage * exponent * (2 + exponent)
    return error
