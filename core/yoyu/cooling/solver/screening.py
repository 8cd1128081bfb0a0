"""Which days cannot overheat, found without integration.

For one state of the towers, a day's *need* is the least rated capacity that provably holds the room. With the
days sorted by need, those on which a failure may overheat the room are always the last ones.
"""

from dataclasses import dataclass

import numpy as np

from yoyu.common.arrays import Bools, Floats, Ints
from yoyu.cooling.curves import quadratic, quadratic_slope
from yoyu.cooling.plant import Plant
from yoyu.cooling.solver.heat_balance import settled_water_c, uncooled_time_s


@dataclass(frozen=True)
class RankedDays:
    """Each row holds the days for one state of the towers, mildest first."""

    day: Ints
    need_kw: Floats

    def first_unsafe(self, row: Ints, rated_kw: Floats) -> Ints:
        """The rank of the mildest day that `rated_kw` may not hold; the number of days if there is none."""
        rows, days = self.day.shape
        # The arctangent squeezes each row between two integers, so that one search serves all rows.
        scale_kw = rated_kw.max(initial=1.0)
        ladder = 2 * np.arange(rows)[:, None] + np.arctan(self.need_kw / scale_kw)
        place = np.searchsorted(ladder.ravel(), 2 * row + np.arctan(rated_kw / scale_kw), "right")
        rank: Ints = place - row * days
        return rank


def rank_days(plant: Plant, ka_kw_k: Floats, intact_ka_kw_k: Floats) -> tuple[RankedDays, Ints]:
    """The days for each distinct state of the towers, and the row that serves each of those given."""
    states, row = np.unique(ka_kw_k + 1j * intact_ka_kw_k, return_inverse=True)
    need_kw, water_c = _need_kw(plant, states.real[:, None], states.imag[:, None])
    # Days that no capacity is sure to hold come last, in the order of their water's temperature.
    finite = np.isfinite(need_kw)
    severity = np.where(finite, need_kw / (need_kw.max(where=finite, initial=0) + 1), 1000 + water_c)
    day = np.argsort(severity, axis=1)
    return RankedDays(day, np.take_along_axis(need_kw, day, axis=1)), row


def _need_kw(plant: Plant, ka_kw_k: Floats, intact_ka_kw_k: Floats) -> tuple[Floats, Floats]:
    """The need of each tower state (row) and day (column), and the hottest water that the day can bring."""
    curves, wet_bulb_c = plant.curves, plant.daily_wet_bulb_c
    full_kw = np.maximum(plant.daily_load_kw, 0.0)
    held_kw = np.maximum(plant.load_kw(plant.daily_load_kw, plant.limit_c), 0.0)
    towers_run = ka_kw_k > 0
    ka_kw_k = np.where(towers_run, ka_kw_k, intact_ka_kw_k)
    transfer_units = ka_kw_k / plant.flow_kw_k

    # The loop stays under the steady state that has cold side W, if it starts under it and gets no more heat.
    intact, row = np.unique(intact_ka_kw_k[:, 0], return_inverse=True)
    cold_c = settled_water_c(plant, full_kw, wet_bulb_c, intact[:, None])
    hot_c = cold_c + full_kw * curves.rejection_ratio(cold_c) / plant.flow_kw_k
    start_c = wet_bulb_c + (hot_c[row] - wet_bulb_c) * np.exp(-transfer_units)
    full_c = np.maximum(settled_water_c(plant, full_kw, wet_bulb_c, ka_kw_k), start_c)
    held_c = settled_water_c(plant, held_kw, wet_bulb_c, ka_kw_k)

    # A loop that starts warmer than it settles sheds most of that before the room can be near its limit.
    passes = uncooled_time_s(plant, plant.daily_load_kw, plant.setpoint_c) / plant.passage_s
    passes = np.clip(passes - 1, 0, 1e6)
    lingering_k = np.maximum(start_c - held_c, 0.0) * np.exp(np.expm1(-transfer_units) * passes)

    orderly = _is_orderly(plant, held_kw, held_c)
    orderly &= (full_c - wet_bulb_c) * held_kw**3 <= (held_c - wet_bulb_c + 0.01) * full_kw**3  # No runaway.
    shape = _least_shape(plant, wet_bulb_c, np.where(orderly, held_c + lingering_k, full_c))
    can_hold = towers_run & (full_c < plant.trip_c) & (shape > 0)
    need_kw = np.divide(held_kw, shape, out=np.full_like(shape, np.inf), where=can_hold)
    return np.where(held_kw > 0, need_kw, 0.0), full_c


def _is_orderly(plant: Plant, held_kw: Floats, water_c: Floats) -> Bools:
    """Whether units that just hold the room at its limit never put more heat than that into this water.

    Capacity must rise with the room's temperature, and fall with the water's, but so gently that warmer water
    still leaves the condenser warmer.
    """
    curves = plant.curves
    water_c = curves.controlled_c(water_c)
    fall = -quadratic_slope(curves.capacity_at(plant.limit_c), water_c)
    heating_k = held_kw * curves.rejection_ratio(water_c) / plant.flow_kw_k
    gentle = fall * heating_k <= curves.shape(plant.limit_c, water_c)
    orderly: Bools = (quadratic(curves.capacity_a, water_c) >= 0) & (fall >= 0) & gentle
    return orderly


def _least_shape(plant: Plant, coldest_c: Floats, hottest_c: Floats) -> Floats:
    """The least capacity with the room at its limit, over a range of water temperatures."""
    curves = plant.curves
    least = np.minimum(curves.shape(plant.limit_c, coldest_c), curves.shape(plant.limit_c, hottest_c))
    square, linear, _ = curves.capacity_at(plant.limit_c)
    if square > 0:
        trough_c = np.clip(-linear / (2 * square), coldest_c, hottest_c)
        least = np.minimum(least, curves.shape(plant.limit_c, trough_c))
    return least
