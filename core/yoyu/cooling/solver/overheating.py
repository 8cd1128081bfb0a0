"""T_d, the time from a failure until the room reaches its limit."""

from typing import NamedTuple

import numpy as np

from yoyu.common.arrays import Floats, Ints
from yoyu.common.progress import UNWATCHED, Progress
from yoyu.cooling.plant import Plant
from yoyu.cooling.solver.heat_balance import ROOM, Failures, HeatBalance, starting_state, uncooled_time_s
from yoyu.cooling.solver.rosenbrock import Tolerance, attempt_step, first_step_s, interpolate

STEADY_K_S = 1e-7  # A looser test would miss slow overheating.
HORIZON_S = 1e10  # Far past any repair. With no towers and no trip, the water never settles.
MOST_STEPS = 20_000
_TEMPERATURES_PER_BATCH = 40_000  # Larger arrays fall out of the processor's cache.


class _Crossings(NamedTuple):
    """The steps in which failures passed the room's limit or the trip."""

    failure: Ints
    start_s: Floats
    step_s: Floats
    start: Floats
    start_rates: Floats
    end: Floats


def allowable_repair_s(
    plant: Plant, failures: Failures, tolerance: Tolerance, progress: Progress = UNWATCHED
) -> Floats:
    """T_d of each failure; infinite where the room settles below its limit."""
    count = len(failures.rated_kw)
    batches = 1 + count * (plant.segments + 1) // _TEMPERATURES_PER_BATCH
    time_s = np.empty(count)
    for batch in range(batches):
        part = slice(count * batch // batches, count * (batch + 1) // batches)
        time_s[part] = _solve_batch(plant, failures.take(part), tolerance, progress)
        progress.reach((batch + 1) / batches)
    return time_s


def _solve_batch(plant: Plant, failures: Failures, tolerance: Tolerance, progress: Progress) -> Floats:
    state = starting_state(plant, failures)
    time_s = uncooled_time_s(plant, failures.setpoint_load_kw, plant.setpoint_c)
    cooled = (failures.rated_kw > 0) & (state[plant.entering] < plant.trip_c) & np.isfinite(time_s)
    time_s[cooled] = np.inf
    found = _march(plant, failures, state, np.flatnonzero(cooled), tolerance, progress)
    if found:
        crossings = _Crossings(*(np.concatenate(parts, axis=-1) for parts in zip(*found, strict=True)))
        time_s[crossings.failure] = _locate(plant, failures.take(crossings.failure), crossings)
    return time_s


def _march(
    plant: Plant, failures: Failures, state: Floats, live: Ints, tolerance: Tolerance, progress: Progress
) -> list[_Crossings]:
    """Advance the `live` failures together, and drop each as it crosses or settles."""
    failures, state = failures.take(live), state.take(live, axis=1)
    now_s, step_s = np.zeros(len(live)), np.full(len(live), first_step_s(plant))
    found: list[_Crossings] = []
    for _ in range(MOST_STEPS):
        if not len(live):
            return found
        progress.check()
        step = attempt_step(plant, failures, state, step_s, tolerance)
        crossed = step.accepted & (
            (step.end[ROOM] >= plant.limit_c) | (step.end[plant.entering] >= plant.trip_c)
        )
        if len(at := np.flatnonzero(crossed)):
            parts = (live, now_s, step_s, state, step.start_rates, step.end)
            found.append(_Crossings(*(values.take(at, axis=-1) for values in parts)))  # type: ignore[arg-type]
        settled = (np.abs(step.start_rates).max(axis=0) < STEADY_K_S) | (now_s > HORIZON_S)
        now_s += step_s * step.accepted
        state, step_s = np.where(step.accepted, step.end, state), step.next_s
        if len(going := np.flatnonzero(~(crossed | settled))) < len(live):
            live, now_s, step_s = live[going], now_s[going], step_s[going]
            failures, state = failures.take(going), state.take(going, axis=1)
    raise ArithmeticError(f"the heat balance did not settle in {MOST_STEPS} steps")


def _locate(plant: Plant, failures: Failures, crossings: _Crossings) -> Floats:
    """T_d from the interpolant of each crossing's step. After a trip the room goes on uncooled."""
    watched = [ROOM, plant.entering]
    start, end = crossings.start[watched], crossings.end[watched]
    start_rise = crossings.start_rates[watched] * crossings.step_s
    end_rise = HeatBalance(plant, failures, crossings.end).rates()[watched] * crossings.step_s
    levels_c = np.array([[plant.limit_c], [plant.trip_c]])
    share = crossing_share(start, end, start_rise, end_rise, levels_c).min(axis=0)
    room_c = np.minimum(interpolate(start[0], end[0], start_rise[0], end_rise[0], share), plant.limit_c)
    after_s = uncooled_time_s(plant, failures.setpoint_load_kw, room_c)
    time_s: Floats = crossings.start_s + share * crossings.step_s + after_s
    return time_s


def crossing_share(start: Floats, end: Floats, start_rise: Floats, end_rise: Floats, level: Floats) -> Floats:
    """How far through its step each temperature rises to `level`; 1 where it ends below."""
    low, high = np.zeros_like(start), np.ones_like(start)
    below, above = start, end
    level = np.minimum(level, end)
    reached = end > level
    for _ in range(6):  # Bisection brackets it, and a secant finishes.
        middle = (low + high) / 2
        value = interpolate(start, end, start_rise, end_rise, middle)
        past = value >= level
        low, below = np.where(past, low, middle), np.where(past, below, value)
        high, above = np.where(past, middle, high), np.where(past, value, above)
    return np.where(reached, low + (high - low) * (level - below) / np.where(reached, above - below, 1), 1.0)
