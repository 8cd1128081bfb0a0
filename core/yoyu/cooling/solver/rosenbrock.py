"""One step of the heat balance, each failure with a step length of its own.

The water settles in seconds and the room in hours, so the method must be implicit. This is ROS3 of Sandu,
Verwer, Blom, Spee, Carmichael and Potra (1997): L-stable, of third order, with a second-order error estimate.
"""

from dataclasses import dataclass

import numpy as np

from yoyu.common.arrays import Bools, Floats
from yoyu.cooling.plant import Plant
from yoyu.cooling.solver.heat_balance import HOT_SIDE, ROOM, Failures, HeatBalance, Jacobian

_GAMMA = 0.43586652150845900
_C21, _C31, _C32 = -1.0156171083877702, 4.0759956452537700, 9.2076794298330791
_CHANGE_AND_ERROR = np.array(
    [[1.0, 6.1697947043828246, -0.42772256543218573], [0.5, -2.9079558716805470, 0.22354069897811570]]
)
_NEAR_TRIP_K = 15.0
_LONGEST_STRIDE_K = 10.0
_BOILING_C = 100.0  # No trip lies higher, and water with no towers rises without end.


@dataclass(frozen=True)
class Tolerance:
    """The error that one step may make."""

    water_k: float
    room_share: float  # Of the step's own rise, since the rise dwindles where T_d is most sensitive.
    least_rise: float = 1e-3  # Added to that rise, as a share of the way from the setpoint to the limit.


FOR_TIMES = Tolerance(water_k=0.01, room_share=1e-3)  # Where T_d itself is shown.
FOR_EXCEEDANCE = Tolerance(water_k=0.08, room_share=1e-2)


@dataclass(frozen=True)
class Step:
    start_rates: Floats
    end: Floats
    accepted: Bools
    next_s: Floats


def first_step_s(plant: Plant) -> float:
    """Short against both the water's passage through a segment and the room's warming."""
    return min(0.5 * plant.passage_s / plant.segments, 0.05 * plant.warming_s)


def attempt_step(
    plant: Plant,
    failures: Failures,
    state: Floats,
    step_s: Floats,
    tolerance: Tolerance,
    strictness: Floats | float = 1.0,
) -> Step:
    balance = HeatBalance(plant, failures, state)
    rates = balance.rates()
    per_step = 1 / step_s
    ring = _Ring(plant, balance.jacobian(), per_step / _GAMMA)

    k1, k2, k3 = stages = np.empty((3, *state.shape))
    ring.solve(rates, out=k1)
    stage_rates = HeatBalance(plant, failures, state + k1).rates()
    stage_rates += (_C21 * per_step) * k1
    ring.solve(stage_rates, out=k2)
    stage_rates += ((_C31 - _C21) * per_step) * k1
    stage_rates += (_C32 * per_step) * k2
    ring.solve(stage_rates, out=k3)
    change, error_k = (_CHANGE_AND_ERROR @ stages.reshape(3, -1)).reshape(2, *state.shape)
    end = state + change
    np.abs(error_k, out=error_k)

    least_rise_k = tolerance.least_rise * (plant.limit_c - plant.setpoint_c)
    room_k = tolerance.room_share * (np.abs(change[ROOM]) + least_rise_k)
    # Water that creeps up to the trip gets there much sooner or later for a small error.
    from_trip_k = np.abs(plant.trip_c - np.minimum(state[plant.entering], end[plant.entering]))
    # A small loop forgets an error long before the room is hot, but a large one carries it into T_d.
    memory = min(1 + 3 * plant.passage_s / plant.warming_s, 20)
    water_k = tolerance.water_k / memory * np.minimum(from_trip_k / _NEAR_TRIP_K + 1e-3, 1.0)
    error = np.maximum(error_k[:ROOM].max(axis=0) / water_k, error_k[ROOM] / room_k) * strictness
    # Water that rises in a straight line shows no error, and one step could leap over all the curves' bends.
    stride = np.abs(change[plant.entering]) / _LONGEST_STRIDE_K * (state[plant.entering] < _BOILING_C)
    excess = np.maximum(np.cbrt(error), stride)
    growth = np.fmin(np.fmax(0.9 / (excess + 1e-3), 0.2), 6.0)
    return Step(rates, end, excess <= 1, step_s * growth)


def interpolate(start: Floats, end: Floats, start_rise: Floats, end_rise: Floats, share: Floats) -> Floats:
    """The cubic through both ends of a step, `share` of the way. A rise is a rate times the step's length."""
    rise = end - start
    bend = (1 - share) * (start_rise - rise) + share * (rise - end_rise)
    return start + share * (rise + (1 - share) * bend)


class _Ring:
    """Solves (shift − Jacobian)·x = b in O(M).

    With the room eliminated, each segment's x is its own term plus a gain times the x upstream. One pass
    round the ring gives them all in terms of the last segment's, which then follows from itself.
    """

    def __init__(self, plant: Plant, jacobian: Jacobian, shift: Floats) -> None:
        self._plant = plant
        flow = plant.flow_kw_k / plant.segment_kj_k
        self._room_weight = 1 / (shift - jacobian.room_by_room)
        self._room_gain = jacobian.room_by_water * self._room_weight
        self._weight = 1 / (shift + flow)
        self._tower_weight = 1 / (shift + flow - jacobian.tower_by_cold)
        self._condenser_by_room = jacobian.condenser_by_room * self._weight

        through_condenser = (flow + jacobian.condenser_by_water) * self._weight
        self._gains = [flow * self._weight] * plant.segments
        self._gains[0] = (flow + jacobian.tower_by_hot) * self._tower_weight
        self._gains[plant.condenser] = through_condenser + self._condenser_by_room * self._room_gain
        self._closure = np.empty((plant.segments, len(shift)))
        self._closure[0] = self._gains[0]
        for segment in range(1, plant.segments):
            np.multiply(self._closure[segment - 1], self._gains[segment], out=self._closure[segment])
        self._closure *= 1 / (1 - self._closure[-1])

    def solve(self, b: Floats, out: Floats | None = None) -> Floats:
        x: Floats = np.multiply(b, self._weight, out=out)
        rows = list(x)
        np.multiply(b[0], self._tower_weight, out=rows[0])
        np.multiply(b[ROOM], self._room_weight, out=rows[ROOM])
        rows[self._plant.condenser] += self._condenser_by_room * rows[ROOM]
        for segment in range(1, self._plant.segments):
            rows[segment] += self._gains[segment] * rows[segment - 1]
        x[:ROOM] += self._closure * rows[HOT_SIDE]
        rows[ROOM] += self._room_gain * rows[self._plant.entering]
        return x
