"""One hour of the heat balance, for many members at once. Within an hour the weather stands still."""

from typing import NamedTuple

import numpy as np

from yoyu.common.arrays import Bools, Floats
from yoyu.common.progress import Progress
from yoyu.cooling.plant import Plant
from yoyu.cooling.solver.heat_balance import ROOM, Failures, HeatBalance, uncooled_time_s
from yoyu.cooling.solver.overheating import MOST_STEPS, STEADY_K_S, crossing_share, unsolved
from yoyu.cooling.solver.rosenbrock import Tolerance, attempt_step, first_step_s, interpolate

HOUR_S = 3600.0
_TOLERANCE = Tolerance(water_k=0.08, room_share=1e-2, least_rise=2e-2)
_MEMBERS_AT_ONCE = 3000


class Hour(NamedTuple):
    end: Floats  # The state. After a trip only the room's part of it is followed.
    stopped: Bools  # Whether no air conditioner runs at the end.
    limit_s: Floats  # When the room reached its limit; infinite if it did not.


def run_hour(
    plant: Plant,
    failures: Failures,
    start: Floats,
    stopped: Bools,
    progress: Progress,
    *,
    to_limit: bool = True,
) -> Hour:
    """With `to_limit`, a member is followed only until the room reaches its limit."""
    limit_c = plant.limit_c if to_limit else np.inf
    end, limit_s = start.copy(), np.where(start[ROOM] >= limit_c, 0.0, np.inf)
    stop_s = np.where(
        stopped | (failures.rated_kw <= 0) | (start[plant.entering] >= plant.trip_c), 0.0, np.inf
    )
    running = np.flatnonzero(np.isinf(stop_s) & np.isinf(limit_s))
    for batch in np.array_split(running, 1 + len(running) // _MEMBERS_AT_ONCE):
        end[:, batch], stop_s[batch], limit_s[batch] = _march(
            plant, failures.take(batch), start[:, batch], limit_c, progress
        )
    idle = np.flatnonzero(np.isfinite(stop_s) & np.isinf(limit_s))
    load_kw, room_c = failures.setpoint_load_kw[idle], end[ROOM, idle]
    if to_limit:
        reached_s = stop_s[idle] + uncooled_time_s(plant, load_kw, room_c)
        limit_s[idle] = np.where(reached_s <= HOUR_S, reached_s, np.inf)
    end[ROOM, idle] = _uncooled_room_c(plant, load_kw, room_c, HOUR_S - stop_s[idle])
    return Hour(end, np.isfinite(stop_s), limit_s)


def _uncooled_room_c(plant: Plant, setpoint_load_kw: Floats, room_c: Floats, time_s: Floats) -> Floats:
    span = time_s / plant.room_kj_k
    if plant.envelope_kw_k > 0:
        span = -np.expm1(-plant.envelope_kw_k * span) / plant.envelope_kw_k
    return room_c + plant.load_kw(setpoint_load_kw, room_c) * span


def _march(
    plant: Plant, failures: Failures, state: Floats, limit_c: float, progress: Progress
) -> tuple[Floats, Floats, Floats]:
    """The state at the hour's end or at a trip, the time of that trip, and the time of the limit."""
    count = state.shape[1]
    end, trip_s, limit_s = state.copy(), np.full(count, np.inf), np.full(count, np.inf)
    live, now_s, step_s = np.arange(count), np.zeros(count), np.full(count, 4 * first_step_s(plant))
    for _ in range(MOST_STEPS):
        if not len(live):
            return end, trip_s, limit_s
        progress.check()
        step_s = np.minimum(step_s, HOUR_S - now_s)
        step = attempt_step(plant, failures, state, step_s, _TOLERANCE)
        after = np.where(step.accepted, step.end, state)
        crossed = np.flatnonzero((after[ROOM] >= limit_c) | (after[plant.entering] >= plant.trip_c))
        if len(crossed):
            watched = np.ix_(np.array([ROOM, plant.entering]), crossed)
            end_rates = HeatBalance(plant, failures.take(crossed), after[:, crossed]).rates()
            rises = (
                step.start_rates[watched] * step_s[crossed],
                end_rates[[ROOM, plant.entering]] * step_s[crossed],
            )
            levels_c = np.array([[limit_c], [plant.trip_c]])
            shares = crossing_share(state[watched], after[watched], *rises, levels_c)
            is_trip = (shares[1] < shares[0]) | (after[ROOM, crossed] < limit_c)
            time_s = now_s[crossed] + shares.min(axis=0) * step_s[crossed]
            trip_s[live[crossed[is_trip]]], limit_s[live[crossed[~is_trip]]] = (
                time_s[is_trip],
                time_s[~is_trip],
            )
            room_c = interpolate(
                state[ROOM, crossed], after[ROOM, crossed], rises[0][0], rises[1][0], shares.min(axis=0)
            )
            after[ROOM, crossed] = np.minimum(room_c, limit_c)
        now_s, state, step_s = now_s + step_s * step.accepted, after, step.next_s
        ended = (now_s >= HOUR_S - 1e-6) | (np.abs(step.start_rates).max(axis=0) < STEADY_K_S)
        ended[crossed] = True
        if ended.any():
            end[:, live[ended]] = state[:, ended]
            going = np.flatnonzero(~ended)
            live, now_s, step_s = live[going], now_s[going], step_s[going]
            failures, state = failures.take(going), state.take(going, axis=1)
    raise unsolved()
