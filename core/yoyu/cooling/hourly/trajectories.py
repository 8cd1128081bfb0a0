"""The running plant through the year, and T_d for a failure at each of its hours.

Both rest on the plant's short memory. The year is not run from end to end: all hours advance together,
and each goes on only while it differs from its neighbour.
"""

from dataclasses import dataclass

import numpy as np

from yoyu.common.arrays import Bools, Floats, Ints
from yoyu.common.progress import Progress
from yoyu.cooling.hourly.hours import HOUR_S, run_hour
from yoyu.cooling.plant import Plant
from yoyu.cooling.solver.heat_balance import ROOM, Failures, starting_state

_SAME_ROOM_K, _SAME_WATER_K = 2e-3, 2e-2
_LONGEST_MEMORY_H = 240  # Only a plant far too small for its room remembers more.


@dataclass(frozen=True, eq=False)
class Hours:
    """The weather as the plant feels it. The year wraps at its end."""

    load_kw: Floats  # At the setpoint.
    wet_bulb_c: Floats

    def failures(self, hours: Ints, running: tuple[float, float, float]) -> Failures:
        """`running` is as `Designs.running` gives it."""
        hours = hours % len(self.load_kw)
        return Failures(
            self.load_kw[hours], self.wet_bulb_c[hours], *(np.full(len(hours), each) for each in running)
        )


def running_states(
    plant: Plant, hours: Hours, intact: tuple[float, float, float], progress: Progress
) -> Floats:
    """The state at the start of each hour with nothing down. A trip then lasts for its hour."""
    count = len(hours.load_kw)
    moving = np.arange(count)
    states = starting_state(plant, hours.failures(moving - 1, intact))
    for _ in range(_LONGEST_MEMORY_H):
        failures = hours.failures(moving, intact)
        hour = run_hour(
            plant, failures, states[:, moving], np.zeros(len(moving), bool), progress, to_limit=False
        )
        hour.end[:ROOM, hour.stopped] = starting_state(plant, failures.take(hour.stopped))[:ROOM]
        following = (moving + 1) % count
        moving = following[~_is_same(hour.end, states[:, following])]
        states[:, following] = hour.end
        if not len(moving):
            break
    return states


def allowable_repair_h(
    plant: Plant,
    hours: Hours,
    states: Floats,
    running: tuple[float, float, float],
    horizon_h: float,
    progress: Progress,
) -> Floats:
    """T_d for a failure at the start of each hour; infinite if it is never, or beyond `horizon_h`.

    Once a failure is in the state that a later one had at that moment, the two overheat together.
    """
    count = len(hours.load_kw)
    time_h, lag_h = (
        np.full(count, np.inf),
        np.zeros(count, np.intp),
    )  # Behind the later one that it has joined.
    live, state, stopped = np.arange(count), states, np.full(count, running[0] <= 0)
    # For each moment, the last failure to have passed it: its state and its age.
    seen, seen_stopped, seen_age_h = states.copy(), stopped.copy(), np.zeros(count, np.intp)
    for age_h in range(1, int(min(horizon_h, count + _LONGEST_MEMORY_H)) + 2):
        hour = run_hour(plant, hours.failures(live + age_h - 1, running), state, stopped, progress)
        time_h[live] = age_h - 1 + hour.limit_s / HOUR_S
        moment, holds = (live + age_h) % count, np.isinf(hour.limit_s)
        joins = (
            holds & (hour.stopped == seen_stopped[moment]) & _is_same(hour.end, seen[:, moment], hour.stopped)
        )
        lag_h[live[joins]] = age_h - seen_age_h[moment[joins]]
        going = holds & ~joins
        live, moment, state, stopped = live[going], moment[going], hour.end[:, going], hour.stopped[going]
        seen[:, moment], seen_stopped[moment], seen_age_h[moment] = state, stopped, age_h
        if not len(live):
            break
    for _ in range(count.bit_length()):  # Each round doubles the stretch of a chain that is followed.
        lag_h = lag_h + lag_h[(np.arange(count) + lag_h) % count]
    return np.asarray(time_h[(np.arange(count) + lag_h) % count] + lag_h)


def _is_same(one: Floats, other: Floats, ignoring_water: Bools | bool = False) -> Bools:
    apart_k = np.abs(one - other)
    return np.asarray(
        (apart_k[ROOM] < _SAME_ROOM_K) & (ignoring_water | (apart_k[:ROOM].max(axis=0) < _SAME_WATER_K))
    )
