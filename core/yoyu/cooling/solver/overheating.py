"""T_d, the time from a failure until the room reaches its limit."""

from typing import NamedTuple

import numpy as np

from yoyu.common.arrays import Floats, Ints
from yoyu.common.errors import InputError
from yoyu.common.i18n import tr
from yoyu.common.progress import UNWATCHED, Progress
from yoyu.cooling.plant import Plant
from yoyu.cooling.solver.heat_balance import ROOM, Failures, HeatBalance, starting_state, uncooled_time_s
from yoyu.cooling.solver.rosenbrock import Tolerance, attempt_step, first_step_s, interpolate

STEADY_K_S = 1e-7  # A looser test would miss slow overheating.
HORIZON_S = 1e10  # Far past any repair. With no towers and no trip, the water never settles.
MOST_STEPS = 20_000
_MOST_STRICTNESS = 20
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
    plant: Plant,
    failures: Failures,
    tolerance: Tolerance,
    progress: Progress = UNWATCHED,
    repairs_per_s: Floats | float = 0.0,
) -> Floats:
    """T_d of each failure; infinite where the room settles below its limit.

    exp(−T_d / MTTR) magnifies an error in T_d by T_d / MTTR, so `repairs_per_s` makes late steps stricter.
    """
    state = starting_state(plant, failures)
    time_s = uncooled_time_s(plant, failures.setpoint_load_kw, plant.setpoint_c)
    cooled = np.flatnonzero(
        (failures.rated_kw > 0) & (state[plant.entering] < plant.trip_c) & np.isfinite(time_s)
    )
    time_s[cooled] = np.inf
    repairs_per_s = np.broadcast_to(repairs_per_s, time_s.shape)
    batches = np.array_split(cooled, 1 + len(cooled) * len(state) // _TEMPERATURES_PER_BATCH)
    for done, batch in enumerate(batches, 1):
        own = failures.take(batch)
        if found := _march(plant, own, state.take(batch, axis=1), repairs_per_s[batch], tolerance, progress):
            crossings = _Crossings(*(np.concatenate(parts, axis=-1) for parts in zip(*found, strict=True)))
            time_s[batch[crossings.failure]] = _locate(plant, own.take(crossings.failure), crossings)
        progress.reach(done / len(batches))
    return time_s


def _march(
    plant: Plant,
    failures: Failures,
    state: Floats,
    repairs_per_s: Floats,
    tolerance: Tolerance,
    progress: Progress,
) -> list[_Crossings]:
    """Advance the failures together, and drop each as it crosses or settles."""
    live = np.arange(len(repairs_per_s))
    now_s, step_s = np.zeros(len(live)), np.full(len(live), first_step_s(plant))
    found: list[_Crossings] = []
    for _ in range(MOST_STEPS):
        if not len(live):
            return found
        progress.check()
        strictness = np.minimum(1 + now_s * repairs_per_s[live], _MOST_STRICTNESS)
        step = attempt_step(plant, failures, state, step_s, tolerance, strictness)
        crossed = step.accepted & (
            (step.end[ROOM] >= plant.limit_c) | (step.end[plant.entering] >= plant.trip_c)
        )
        if crossed.any():
            at = crossed.nonzero()[0]
            states = (each.take(at, axis=1) for each in (state, step.start_rates, step.end))
            found.append(_Crossings(live[at], now_s[at], step_s[at], *states))
        ended = crossed | (np.abs(step.start_rates).max(axis=0) < STEADY_K_S) | (now_s > HORIZON_S)
        now_s += step_s * step.accepted
        state = step.end if step.accepted.all() else np.where(step.accepted, step.end, state)
        step_s = step.next_s
        if ended.any():
            going = (~ended).nonzero()[0]
            live, now_s, step_s = live[going], now_s[going], step_s[going]
            failures, state = failures.take(going), state.take(going, axis=1)
    raise unsolved()


def unsolved() -> InputError:
    problem = tr(
        "the heat balance cannot be solved in {steps:,} steps; check for a unit size, a water volume or a "
        "heat capacity that is far out of scale with the load",
        steps=MOST_STEPS,
    )
    return InputError(problem, place="cooling")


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
