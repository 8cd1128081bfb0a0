"""R1 and R2, for many capacities at once."""

import math

import numpy as np

from yoyu.common.arrays import Floats
from yoyu.common.errors import InputError
from yoyu.common.i18n import tr
from yoyu.common.progress import UNWATCHED, Progress
from yoyu.utilities.reservoir.inputs import Accident, Balancing, Reservoir

_REACH = 7.0  # In standard deviations of ln t. Beyond lies 3e-12.
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(5)
_TOWARDS_STEP = np.concatenate([-(3.0 ** -np.arange(8)), [0], 3.0 ** -np.arange(8)]) / 3


def balancing_reliability(balancing: Balancing, capacities_m3: Floats) -> Floats:
    """The probability that a day's balancing volume lies between 0 and the capacity (2)."""
    mean, sd = balancing.mean_m3, balancing.sd_m3
    if sd == 0:
        return np.asarray(capacities_m3 >= mean, dtype=float)
    with np.errstate(over="ignore"):
        return _normal((capacities_m3 - mean) / sd) - _normal(-mean / sd)


def accident_weights(reservoir: Reservoir) -> Floats:
    """Each accident's probability, given that one has happened."""
    weights = np.array([accident.weight for accident in reservoir.accidents])
    if not weights.size:
        raise InputError(tr("list at least one accident"), place="reservoir.accidents")
    if not weights.any():
        problem = tr("the accidents' weights are all zero; give at least one a weight above 0")
        raise InputError(problem, place="reservoir.accidents")
    return np.asarray(weights / weights.sum())


def shortfalls(reservoir: Reservoir, capacities_m3: Floats, progress: Progress = UNWATCHED) -> Floats:
    """1 − r_i (3, 4), by accident and capacity. Accidents that differ only in name and weight share it."""
    known: dict[tuple[float, float, float], Floats] = {}
    keys = [(each.supply_m3_h, each.repair_log_mean, each.repair_log_sd) for each in reservoir.accidents]
    for key, accident in zip(keys, reservoir.accidents, strict=True):
        progress.check()
        if key not in known:
            known[key] = _shortfall(reservoir, accident, capacities_m3)
    return np.array([known[key] for key in keys])


def emergency_reliability(
    reservoir: Reservoir, capacities_m3: Floats, progress: Progress = UNWATCHED
) -> Floats:
    """R2 (5)."""
    risk = accident_weights(reservoir) @ shortfalls(reservoir, capacities_m3, progress)
    return np.clip(1 - risk, 0, 1)


def _normal(scores: Floats | float) -> Floats:
    from scipy.special import ndtr

    return np.asarray(ndtr(scores))


def _shortfall(reservoir: Reservoir, accident: Accident, capacities_m3: Floats) -> Floats:
    """Gauss's rule over z, where the repair takes exp(μ + σz) hours.

    Demand hardly varies over a long repair, so the integrand is nearly a step at the time when a mean demand
    would empty the tank. The panels close in on that from both sides.
    """
    mean, sd = accident.repair_log_mean, accident.repair_log_sd
    if sd < 1e-12:
        return _runs_dry(reservoir, accident, capacities_m3, np.asarray(math.exp(mean)))
    width = min(1.0, 0.5 / sd)
    even = np.linspace(-_REACH, _REACH, math.ceil(2 * _REACH / width) + 1)
    steps = np.zeros_like(capacities_m3)
    if (deficit_m3_h := reservoir.mean_demand_m3_h - accident.supply_m3_h) > 0:
        steps = (np.log(np.maximum(capacities_m3, 1e-300)) - math.log(deficit_m3_h) - mean) / sd
    close = np.clip(steps[:, None] + 3 * width * _TOWARDS_STEP, -_REACH, _REACH)
    edges = np.sort(np.hstack([np.broadcast_to(even, (len(steps), len(even))), close]))
    half = np.diff(edges)[..., None] / 2
    z = edges[:, :-1, None] + half * (1 + _NODES)
    dry = _runs_dry(reservoir, accident, capacities_m3[:, None, None], np.exp(mean + sd * z))
    return np.asarray((dry * np.exp(-z * z / 2) * half * _WEIGHTS).sum(axis=(1, 2)) / math.sqrt(2 * math.pi))


def _runs_dry(reservoir: Reservoir, accident: Accident, capacity_m3: Floats, hours: Floats) -> Floats:
    """The probability that demand less supply exceeds the capacity in a repair of `hours`."""
    demand, variation = reservoir.mean_demand_m3_h, reservoir.demand_cv
    excess_m3 = (demand - accident.supply_m3_h) * hours - capacity_m3
    # However far it has decayed, a spread that is not nil leaves even odds at an excess of 0.
    spread_m3 = np.maximum(
        demand * hours * variation.initial * np.exp(-variation.decay_per_h * hours), 1e-300
    )
    if variation.initial == 0:
        return np.asarray(excess_m3 > 0, dtype=float)
    with np.errstate(over="ignore"):
        return _normal(excess_m3 / spread_m3)
