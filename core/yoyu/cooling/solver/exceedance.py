"""P, the mean over days of exp(−T_d / MTTR) (9), for the failure patterns of many designs at once.

Screening leaves the days that may overheat. These are put into bins by severity, and each bin is solved once,
in its mean weather. Bins are split until each design's U_T is as precise as was asked.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from yoyu.common.arrays import Bools, Floats, Ints
from yoyu.common.progress import Progress
from yoyu.cooling.plant import Plant
from yoyu.cooling.solver.bins import Bins, BinWeather, error_between, error_within, unevenness
from yoyu.cooling.solver.heat_balance import Failures, uncooled_time_s
from yoyu.cooling.solver.overheating import allowable_repair_s
from yoyu.cooling.solver.rosenbrock import FOR_EXCEEDANCE
from yoyu.cooling.solver.screening import rank_days

_PARTS_PER_SPLIT = 4
_PARTS_IF_SAFE = 32  # A bin that seems safe is worth splitting only to find single days.
_SHARE_OF_DISTANCE = 0.3
_NEAR_EDGE = 1.15  # A capacity this close to the mildest day's need has T_d soaring there.


@dataclass(frozen=True)
class Precision:
    first_bins: int  # For a pattern that makes up all of U_T; lesser ones start with fewer.
    least_bins: int
    binning_share: float  # The estimated error that bins may bring, as a share of U_T.
    bin_exceedance: float  # The estimated error that one bin may bring to its pattern's P.
    left_out_share: float  # What unsolved patterns may add together, as a share of U_T.
    levels: tuple[float, ...] = ()  # If only the side of these matters, a U_T far from them may be rough.


class Scenarios(NamedTuple):
    """One entry per pattern of each design, in which some air conditioners still run."""

    design: Ints
    probability: Floats
    repairs_per_s: Floats  # 1/MTTR
    rated_kw: Floats
    ka_kw_k: Floats
    intact_ka_kw_k: Floats


class Exceedances(NamedTuple):
    value: Floats
    left_out: Floats  # For a scenario that was not solved, the most that its P can be; otherwise 0.


def exceedance_of(time_s: Floats, repairs_per_s: Floats | float) -> Floats:
    """The chance that the repair takes longer than `time_s` (9)."""
    overheats = np.isfinite(time_s)
    return np.exp(-repairs_per_s * np.where(overheats, time_s, 0.0)) * overheats


def solve_exceedances(
    plant: Plant, scenarios: Scenarios, known: Floats, precision: Precision, progress: Progress
) -> Exceedances:
    """`known` is each design's U_T from the patterns that are not among `scenarios`."""
    return _Solution(plant, scenarios, known, precision).refine(progress)


class _Solution:
    def __init__(self, plant: Plant, scenarios: Scenarios, known: Floats, precision: Precision) -> None:
        self._plant, self._scenarios, self._known, self._precision = plant, scenarios, known, precision
        self._days = len(plant.daily_load_kw)
        ranked, self._row = rank_days(plant, scenarios.ka_kw_k, scenarios.intact_ka_kw_k)
        self._weather = BinWeather(plant, ranked)

        first = ranked.first_unsafe(self._row, scenarios.rated_kw)
        least_need_kw = ranked.need_kw[self._row, 0]
        self._has_edge = (least_need_kw < _NEAR_EDGE * scenarios.rated_kw) | np.isinf(least_need_kw)
        soonest_s = uncooled_time_s(plant, np.array([plant.design_load_kw]), plant.setpoint_c)
        self._ceiling = exceedance_of(soonest_s, scenarios.repairs_per_s)
        unsafe = np.flatnonzero(first < self._days)
        unsolved = np.zeros(len(unsafe), dtype=bool)
        self._bins = Bins(unsafe, first[unsafe], self._days - first[unsafe], self._ceiling[unsafe], unsolved)

    def refine(self, progress: Progress) -> Exceedances:
        """The first round judges by the ceilings, and the later ones by what has been solved."""
        counted = np.ones_like(self._bins.solved)
        done = 0.0
        while (parts := self._parts(counted)).any():
            self._split_and_solve(parts, progress.part(done, done := done + 0.7 * (1 - done)))
            counted = self._bins.solved
        bins, count = self._bins, len(self._ceiling)
        mean = bins.exceedance * bins.days / self._days
        return Exceedances(
            _sums(bins.scenario, mean * bins.solved, count), _sums(bins.scenario, mean * ~bins.solved, count)
        )

    def _parts(self, counted: Bools) -> Ints:
        """Into how many new bins each bin is to go; 0 leaves it as it is."""
        bins, precision = self._bins, self._precision
        design = self._scenarios.design[bins.scenario]
        weight = self._scenarios.probability[bins.scenario] * bins.days / self._days
        unavailability = self._known + _sums(design, weight * bins.exceedance * counted, len(self._known))
        weight /= np.maximum(unavailability[design], 1e-300)
        slack = np.ones_like(unavailability)
        if precision.levels:
            distance = np.abs(1 - np.outer(precision.levels, 1 / np.maximum(unavailability, 1e-100))).min(
                axis=0
            )
            slack = np.maximum(slack, _SHARE_OF_DISTANCE * distance / precision.binning_share)

        share = np.minimum(weight * bins.exceedance, 1.0) * ~bins.solved
        to_start = ~bins.solved & ~_negligible(design, share, precision.left_out_share)
        first_bins = np.maximum(
            np.ceil(precision.first_bins * unevenness(self._plant) * np.sqrt(share)), precision.least_bins
        )
        error = self._binning_error()
        to_split = (error > 0) & ~_negligible(
            design, np.minimum(weight * error / slack[design], 1.0), precision.binning_share
        )
        to_split |= error * bins.days / self._days > precision.bin_exceedance
        parts: Ints = np.minimum(
            to_start * first_bins.astype(np.intp)
            + to_split * np.where(bins.exceedance > 0, _PARTS_PER_SPLIT, _PARTS_IF_SAFE),
            bins.days,
        )
        return parts

    def _binning_error(self) -> Floats:
        bins = self._bins
        mildest = np.where(self._has_edge[bins.scenario], 0.0, bins.exceedance)
        scatter = self._weather.scatter(self._row[bins.scenario], bins.first, bins.days)
        ceiling = self._ceiling[bins.scenario]
        error = error_between(bins, mildest, ceiling) + error_within(bins, scatter, ceiling)
        return error * (bins.solved & (bins.days > 1))

    def _split_and_solve(self, parts: Ints, progress: Progress) -> None:
        bins, fresh = self._bins.split(parts)
        scenarios, scenario = self._scenarios, bins.scenario[fresh]
        load_kw, wet_bulb_c, *_ = self._weather.means(
            self._row[scenario], bins.first[fresh], bins.days[fresh]
        )
        running = (scenarios.rated_kw, scenarios.ka_kw_k, scenarios.intact_ka_kw_k)
        failures = Failures(load_kw, wet_bulb_c, *(values[scenario] for values in running))
        repairs_per_s = scenarios.repairs_per_s[scenario]
        time_s = allowable_repair_s(self._plant, failures, FOR_EXCEEDANCE, progress, repairs_per_s)
        bins.exceedance[fresh] = exceedance_of(time_s, repairs_per_s)
        self._bins = bins


def _negligible(design: Ints, share: Floats, budget: float) -> Bools:
    """The smallest entries of each design that together stay under `budget`. Designs must be in order."""
    order = np.lexsort((share, design))
    total = np.cumsum(share[order])
    before = (total - share[order])[np.searchsorted(design, design)]
    negligible = np.empty(len(share), dtype=bool)
    negligible[order] = total - before < budget
    return negligible & (budget > 0)


def _sums(group: Ints, values: Floats, groups: int) -> Floats:
    return np.bincount(group, values, groups).astype(float)
