"""The paper's heat balance, for many failures at once.

A state has one column per failure: the water segments' temperatures in ring order, and then the room's.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from yoyu.common.arrays import Bools, Floats, Ints
from yoyu.cooling.curves import quadratic, quadratic_slope
from yoyu.cooling.plant import Plant

ROOM = -1
HOT_SIDE = -2  # The last segment, which feeds the towers.
_LEAST_DIFFERENCE_K = 1e-9
_LEAST_TRANSFER_UNITS = 1e-12  # The KA of a tiny tower rounds to 0, at which the water would never settle.
_SETTLED_K = 1e-4
_MOST_ITERATIONS = 2000


class Failures(NamedTuple):
    """What still runs after each failure, and in what weather."""

    setpoint_load_kw: Floats
    wet_bulb_c: Floats
    rated_kw: Floats  # Of the air conditioners that run.
    ka_kw_k: Floats  # Of the towers that run.
    intact_ka_kw_k: Floats

    def take(self, which: Ints | Bools | slice) -> "Failures":
        return Failures(*(values[which] for values in self))


@dataclass(frozen=True)
class Jacobian:
    """The derivatives of `rates`, in 1/s, beyond the flow from each segment to the next."""

    room_by_room: Floats
    room_by_water: Floats
    condenser_by_room: Floats
    condenser_by_water: Floats
    tower_by_cold: Floats
    tower_by_hot: Floats


class HeatBalance:
    """The heat flows in one state."""

    def __init__(self, plant: Plant, failures: Failures, state: Floats) -> None:
        self._plant, self._failures, self._state = plant, failures, state
        curves = plant.curves
        self._water_c = curves.controlled_c(state[plant.entering])
        self._a = quadratic(curves.capacity_a, self._water_c)
        shape = self._a * state[ROOM] + quadratic(curves.capacity_b, self._water_c)  # (14)
        self._load_kw = plant.load_kw(failures.setpoint_load_kw, state[ROOM])  # (10)
        self._wanted_kw = self._load_kw
        if plant.pull_down_kw_k:
            self._wanted_kw = self._load_kw + plant.pull_down_kw_k * (state[ROOM] - plant.setpoint_c)
        self._removed_kw = np.maximum(np.minimum(self._wanted_kw, failures.rated_kw * shape), 0.0)  # (15)
        self._cop = np.maximum(quadratic(curves.cop_c, self._water_c), 1.0)  # (16)
        self._rejection_ratio = 1 + 1 / self._cop  # (17)

        self._cold_k = np.maximum(state[0] - failures.wet_bulb_c, _LEAST_DIFFERENCE_K)
        self._hot_k = np.maximum(state[HOT_SIDE] - failures.wet_bulb_c, _LEAST_DIFFERENCE_K)
        log_ratio = np.log(self._hot_k / self._cold_k)
        log_ratio[np.abs(log_ratio) < 1e-7] = 1e-7  # Equal differences give that difference.
        self._log_ratio = log_ratio
        self._log_mean_k = self._cold_k * np.expm1(log_ratio) / log_ratio  # (12)

    def rates(self) -> Floats:
        """How fast each temperature changes, in K/s."""
        plant, state = self._plant, self._state
        gain_kw = np.empty_like(state)
        np.subtract(state[:HOT_SIDE], state[1:ROOM], out=gain_kw[1:ROOM])
        np.subtract(state[HOT_SIDE], state[0], out=gain_kw[0])
        gain_kw[:ROOM] *= plant.flow_kw_k  # (18)
        gain_kw[0] -= self._failures.ka_kw_k * self._log_mean_k  # (11)
        gain_kw[plant.condenser] += self._removed_kw * self._rejection_ratio  # (13)
        gain_kw[:ROOM] *= 1 / plant.segment_kj_k
        gain_kw[ROOM] = (self._load_kw - self._removed_kw) / plant.room_kj_k
        return gain_kw

    def jacobian(self) -> Jacobian:
        plant, curves, water_c = self._plant, self._plant.curves, self._water_c
        cooling = self._removed_kw > 0
        keeping_up = self._removed_kw >= self._wanted_kw
        limiting_kw = self._failures.rated_kw * (cooling & ~keeping_up)
        warm = water_c > curves.min_water_c
        shape_by_water = quadratic_slope(curves.capacity_a, water_c) * self._state[ROOM]
        shape_by_water += quadratic_slope(curves.capacity_b, water_c)
        removed_by_water = limiting_kw * shape_by_water * warm
        removed_by_room = limiting_kw * self._a + (plant.pull_down_kw_k - plant.envelope_kw_k) * (
            cooling & keeping_up
        )
        cop_by_water = quadratic_slope(curves.cop_c, water_c) * (warm & (self._cop > 1))
        rejected_by_water = removed_by_water * self._rejection_ratio
        rejected_by_water -= self._removed_kw * cop_by_water / self._cop**2

        tower = self._failures.ka_kw_k / (self._log_ratio * plant.segment_kj_k)
        mean_k, hot_k, cold_k = self._log_mean_k, self._hot_k, self._cold_k
        equal = self._log_ratio == 1e-7
        by_cold = tower * (1 - mean_k / cold_k) * (cold_k > _LEAST_DIFFERENCE_K)
        by_hot = tower * (mean_k / hot_k - 1) * (hot_k > _LEAST_DIFFERENCE_K)
        return Jacobian(
            room_by_room=(removed_by_room + plant.envelope_kw_k) / -plant.room_kj_k,
            room_by_water=removed_by_water / -plant.room_kj_k,
            condenser_by_room=removed_by_room * self._rejection_ratio / plant.segment_kj_k,
            condenser_by_water=rejected_by_water / plant.segment_kj_k,
            tower_by_cold=by_cold,
            tower_by_hot=np.where(equal, by_cold, by_hot),
        )


def settled_water_c(plant: Plant, removed_kw: Floats, wet_bulb_c: Floats, ka_kw_k: Floats) -> Floats:
    """The loop's cold side when the towers reject all that comes with `removed_kw`."""
    transfer_units = np.clip(ka_kw_k / plant.flow_kw_k, _LEAST_TRANSFER_UNITS, 100)
    approach_k = removed_kw / (plant.flow_kw_k * np.expm1(transfer_units))
    shape = approach_k.shape
    approach_k, wet_bulb_c = approach_k.ravel(), np.broadcast_to(wet_bulb_c, shape).ravel()
    # Iterating from below finds the coolest of the steady states, of which a steep COP curve can have three.
    water_c = wet_bulb_c + approach_k
    settled_c, live = water_c, np.arange(len(water_c))
    for _ in range(_MOST_ITERATIONS):
        previous_c, water_c = water_c, wet_bulb_c + approach_k * plant.curves.rejection_ratio(water_c)
        moving = np.abs(water_c - previous_c) > _SETTLED_K
        if 2 * np.count_nonzero(moving) <= len(live):
            settled_c[live] = water_c
            live, water_c = live[moving], water_c[moving]
            wet_bulb_c, approach_k = wet_bulb_c[moving], approach_k[moving]
        if not len(live):
            break
    settled_c[live] = water_c
    return settled_c.reshape(shape)


def starting_state(plant: Plant, failures: Failures) -> Floats:
    """The room at its setpoint, and the loop in the day's steady state with everything running."""
    removed_kw = np.maximum(failures.setpoint_load_kw, 0.0)
    cold_c = settled_water_c(plant, removed_kw, failures.wet_bulb_c, failures.intact_ka_kw_k)
    state = np.empty((plant.segments + 1, len(cold_c)))
    state[: plant.condenser] = cold_c
    state[plant.condenser : ROOM] = (
        cold_c + removed_kw * plant.curves.rejection_ratio(cold_c) / plant.flow_kw_k
    )
    state[ROOM] = plant.setpoint_c
    return state


def uncooled_time_s(plant: Plant, setpoint_load_kw: Floats, room_c: Floats | float) -> Floats:
    """How long the room takes from `room_c` to its limit with no cooling: a closed form, as H is linear."""
    limit_load_kw = plant.load_kw(setpoint_load_kw, plant.limit_c)
    overheats = limit_load_kw > 0
    rise_per_load = (plant.limit_c - room_c) / np.where(overheats, limit_load_kw, 1.0)
    if plant.envelope_kw_k > 0:
        rise_per_load = np.log1p(plant.envelope_kw_k * rise_per_load) / plant.envelope_kw_k
    return np.where(overheats, plant.room_kj_k * rise_per_load, np.inf)
