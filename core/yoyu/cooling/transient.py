"""One failure in one weather: the temperatures after it, and T_d."""

import math
import time
from dataclasses import dataclass, replace

import numpy as np

from yoyu.common.arrays import Floats
from yoyu.common.errors import InputError
from yoyu.common.i18n import sentences, tr, tr_as
from yoyu.common.numbers import duration, json_number
from yoyu.common.progress import UNWATCHED, Progress
from yoyu.common.specs import NumberSpec
from yoyu.common.table import Column, Table
from yoyu.cooling.case import Case
from yoyu.cooling.cautions import catalogue_warnings
from yoyu.cooling.plant import Plant, setpoint_load_kw
from yoyu.cooling.solver.heat_balance import HOT_SIDE, ROOM, Failures, HeatBalance, starting_state
from yoyu.cooling.solver.overheating import (
    HORIZON_S,
    MOST_STEPS,
    STEADY_K_S,
    allowable_repair_s,
    crossing_share,
)
from yoyu.cooling.solver.rosenbrock import FOR_TIMES, attempt_step, first_step_s, interpolate
from yoyu.weather.climate import BRIGHTEST_W_M2, COLDEST_C, HOTTEST_C

_BOILING_C = 100.0
_PAST_LIMIT = 1.15  # The series runs on a little, so that the crossing shows.
_POINTS_PER_STEP = np.linspace(0, 1, 5)[1:]
_SHORTEST_S = 3600.0


@dataclass(frozen=True)
class Weather:
    dry_bulb_c: float
    wet_bulb_c: float
    global_horizontal_w_m2: float


@dataclass(frozen=True, eq=False)
class Transient:
    allowable_repair_h: float  # T_d; infinite where the room stays below its limit.
    trip_h: float  # When the air conditioners stop on high pressure; infinite where they do not.
    time_h: Floats
    room_c: Floats
    entering_water_c: Floats
    leaving_water_c: Floats
    limit_c: float
    warnings: tuple[str, ...] = ()
    compute_s: float = 0.0

    def sentence(self) -> str:
        if math.isinf(self.allowable_repair_h):
            return tr(
                "The room settles at {room:.1f} °C and never reaches its limit of {limit:g} °C.",
                room=self.room_c[-1],
                limit=self.limit_c,
            )
        reaches = tr(
            "The room reaches its limit of {limit:g} °C after T_d = {time}.",
            limit=self.limit_c,
            time=duration(self.allowable_repair_h),
        )
        if self.trip_h == 0:
            return sentences(
                reaches, tr("The water is so hot that the air conditioners are tripped from the start.")
            )
        if self.trip_h < self.allowable_repair_h:
            return sentences(
                reaches, tr("The air conditioners trip after {time}.", time=duration(self.trip_h))
            )
        return reaches

    def to_json(self) -> dict[str, object]:
        return {
            "allowable_repair_h": json_number(self.allowable_repair_h),
            "trip_h": json_number(self.trip_h),
            "time_h": self.time_h.tolist(),
            "room_c": self.room_c.tolist(),
            "entering_water_c": self.entering_water_c.tolist(),
            "leaving_water_c": self.leaving_water_c.tolist(),
            "warnings": list(self.warnings),
            "compute_s": self.compute_s,
        }

    def tables(self) -> tuple[Table, ...]:
        tenths = "{:.1f}".format
        columns = (
            Column(tr("Time"), "h"),
            Column(tr_as("temperature", "Room"), "°C", tenths),
            Column(tr("Water entering the air conditioners"), "°C", tenths),
            Column(tr("Water entering the towers"), "°C", tenths),
        )
        series = (self.time_h, self.room_c, self.entering_water_c, self.leaving_water_c)
        rows = tuple(zip(*(values.tolist() for values in series), strict=True))
        return (Table("transient", tr("Temperatures after the failure"), columns, rows),)


def simulate(
    case: Case,
    failed_air_conditioners: int,
    failed_towers: int,
    weather: Weather,
    progress: Progress = UNWATCHED,
) -> Transient:
    started_s = time.perf_counter()
    _check(case, failed_air_conditioners, failed_towers, weather)
    dry_bulb_c, wet_bulb_c, irradiance = (np.array([float(value)]) for value in vars(weather).values())
    load_kw = setpoint_load_kw(case.cooling.room, dry_bulb_c, irradiance)
    failure = case.failures(failed_air_conditioners, failed_towers, load_kw, wet_bulb_c)
    repair_s = float(allowable_repair_s(case.plant, failure, FOR_TIMES, progress)[0])
    time_s, (room_c, entering_c, leaving_c), trip_s = _trace(
        case.plant, failure, _PAST_LIMIT * repair_s, progress
    )
    result = Transient(
        repair_s / 3600, trip_s / 3600, time_s / 3600, room_c, entering_c, leaving_c, case.plant.limit_c
    )
    cooled = failed_air_conditioners < case.installed.air_conditioners
    warnings = catalogue_warnings(case, entering_c[time_s <= repair_s]) if cooled else ()
    if leaving_c[0] > _BOILING_C:
        warnings += (
            tr("The towers are so small that the water would boil. Its temperatures here mean nothing."),
        )
    return replace(result, warnings=warnings, compute_s=time.perf_counter() - started_s)


def _check(case: Case, failed_air_conditioners: int, failed_towers: int, weather: Weather) -> None:
    design = case.installed
    temperature = NumberSpec("", "", "°C", least=COLDEST_C, most=HOTTEST_C)
    units = NumberSpec("", "", least=0, whole=True)
    checks = {
        "failed_air_conditioners": (failed_air_conditioners, replace(units, most=design.air_conditioners)),
        "failed_towers": (failed_towers, replace(units, most=design.towers)),
        "dry_bulb_c": (weather.dry_bulb_c, temperature),
        "wet_bulb_c": (weather.wet_bulb_c, temperature),
        "solar_w_m2": (
            weather.global_horizontal_w_m2,
            NumberSpec("", "", "W/m²", least=0, most=BRIGHTEST_W_M2),
        ),
    }
    for place, (value, spec) in checks.items():
        spec.checked(value, place)
    if weather.wet_bulb_c > weather.dry_bulb_c + 0.5:
        problem = tr("must not be above the dry bulb of {dry:g} °C", dry=weather.dry_bulb_c)
        raise InputError(problem, place="wet_bulb_c")


def _trace(plant: Plant, failure: Failures, end_s: float, progress: Progress) -> tuple[Floats, Floats, float]:
    """Times, the room and both sides of the loop, and the time of a trip. With no end, until all settles."""
    shown = [ROOM, plant.entering, HOT_SIDE]
    state, step_s, now_s, trip_s = starting_state(plant, failure), first_step_s(plant), 0.0, math.inf
    times, points = [np.zeros(1)], [state[shown]]
    for _ in range(MOST_STEPS):
        progress.check()
        if failure.rated_kw[0] > 0 and state[plant.entering, 0] >= plant.trip_c - 1e-3:
            failure, trip_s = failure._replace(rated_kw=np.zeros(1)), now_s
        step_s = min(step_s, end_s - now_s)
        step = attempt_step(plant, failure, state, np.array([step_s]), FOR_TIMES)
        if step.accepted[0]:
            ends = (
                state,
                step.end,
                step.start_rates * step_s,
                HeatBalance(plant, failure, step.end).rates() * step_s,
            )
            share = np.ones(1)
            if failure.rated_kw[0] > 0 and step.end[plant.entering, 0] > plant.trip_c:
                share = crossing_share(*ends, np.array(plant.trip_c))[plant.entering]
            states = interpolate(*ends, share * _POINTS_PER_STEP)
            times.append(now_s + step_s * share * _POINTS_PER_STEP)
            points.append(states[shown])
            state, now_s = states[:, -1:], float(times[-1][-1])
        settled = math.isinf(end_s) and np.abs(step.start_rates).max() < STEADY_K_S and now_s >= _SHORTEST_S
        if settled or now_s >= min(end_s * (1 - 1e-9), HORIZON_S):
            break
        step_s = float(step.next_s[0])
    time_s, series = np.concatenate(times), np.concatenate(points, axis=1)
    if math.isinf(end_s):  # The long, flat tail would squeeze what happens into a corner.
        moving = (np.abs(series - series[:, -1:]).max(axis=0) > 0.02) | (time_s < _SHORTEST_S)
        kept = np.flatnonzero(moving)[-1] + 2
        time_s, series = time_s[:kept], series[:, :kept]
    return time_s, series, trip_s
