"""U_T in hourly weather, for a plant of the size that daily means give it."""

import time
from dataclasses import replace
from functools import partial

import numpy as np

from yoyu.common.arrays import Floats
from yoyu.common.errors import InputError
from yoyu.common.i18n import tr
from yoyu.common.progress import UNWATCHED, Progress
from yoyu.cooling.case import Case
from yoyu.cooling.design import Designs
from yoyu.cooling.evaluation import Pattern, evaluate, every_pattern, result_of
from yoyu.cooling.hourly.results import HourlyResult
from yoyu.cooling.hourly.trajectories import Hours, allowable_repair_h, running_states
from yoyu.cooling.plant import Plant, setpoint_load_kw
from yoyu.cooling.solver.exceedance import exceedance_of
from yoyu.cooling.solver.heat_balance import ROOM
from yoyu.weather.climate import MAX_HOURLY_YEARS

_FULL_CAPACITY_K = 0.02  # So far above its setpoint, the room draws all the capacity that runs.
_LEFT_OUT_SHARE = 5e-4  # Of U_T, for the least likely patterns together.
_MTTRS_FOLLOWED = 12  # A repair outlasts so many in 6 cases of a million.


def evaluate_hourly(case: Case, progress: Progress = UNWATCHED) -> HourlyResult:
    started_s, hours = time.perf_counter(), hours_of(case)
    daily = evaluate(case, progress.part(0, 0.01))
    plant, running = hourly_plant(case), partial(running_units, case)

    states = running_states(plant, hours, running(0, 0), progress.part(0.01, 0.1))
    waiting = sorted(every_pattern(case), key=lambda pattern: (pattern.kind != "power", -pattern.probability))
    left = np.cumsum([pattern.probability for pattern in reversed(waiting)])[::-1].tolist()
    likely = 1 + sum(each > _LEFT_OUT_SHARE * daily.unavailability for each in left)
    patterns: list[Pattern] = []
    danger, remainder = np.zeros(len(hours.load_kw)), 0.0
    for index, pattern in enumerate(waiting):
        if index and left[index] < _LEFT_OUT_SHARE * danger.mean():
            remainder = left[index]
            break
        progress.reach(0.1 + 0.9 * min(index / likely, 1))
        if pattern.kind == "intact":  # Nothing is repaired, so this is the share of hours that are too hot.
            exceedance: Floats = (states[ROOM] >= plant.limit_c).astype(float)
        else:
            units = running(pattern.failed_air_conditioners, pattern.failed_towers)
            time_h = allowable_repair_h(
                plant, hours, states, units, _MTTRS_FOLLOWED * pattern.mttr_h, progress
            )
            exceedance = exceedance_of(time_h + pattern.delay_h, 1 / pattern.mttr_h)
        danger += pattern.probability * exceedance
        patterns.append(replace(pattern, exceedance=float(exceedance.mean())))
    progress.reach(1)
    result = result_of(case, patterns, remainder, started_s)
    return HourlyResult(**vars(result), daily=daily, by_hour=danger)


def hourly_plant(case: Case) -> Plant:
    """Unlike the paper's, it cools a warm room down again."""
    return replace(case.plant, pull_down_kw_k=case.plant.design_load_kw / _FULL_CAPACITY_K)


def running_units(case: Case, air_conditioners_down: int, towers_down: int) -> tuple[float, float, float]:
    running = Designs.of([case.effective]).running(case.plant, air_conditioners_down, towers_down)
    return running[0].item(), running[1].item(), running[2].item()


def no_hours_text() -> str:
    return tr(
        "This climate has daily means only. Hourly weather comes from an EPW or HASP file, the Japan "
        "Meteorological Agency's hourly download or an hourly table, of at most {years} years.",
        years=MAX_HOURLY_YEARS,
    )


def hours_of(case: Case) -> Hours:
    if (hourly := case.climate.hourly) is None:
        raise InputError(no_hours_text(), place="cooling.climate")
    load_kw = setpoint_load_kw(
        case.cooling.room, np.array(hourly.dry_bulb_c), np.array(hourly.global_horizontal_w_m2)
    )
    return Hours(load_kw, np.array(hourly.wet_bulb_c))
