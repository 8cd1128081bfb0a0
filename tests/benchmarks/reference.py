"""The baseline's time, and the answers that a job's error is measured against."""

import time

import numpy as np

from tests.cooling.oracle import PlainModel
from tests.cooling.plants import climate_of
from yoyu.cooling.solver.exceedance import exceedance_of
from yoyu.cooling.solver.overheating import allowable_repair_s
from yoyu.cooling.solver.rosenbrock import Tolerance
from yoyu.study.sections import cooling_case

TIGHT = Tolerance(water_k=1e-3, room_share=3e-4)


def with_design(study, design):
    return study.with_changes(
        {
            "cooling.air_conditioners.count": design.air_conditioners,
            "cooling.air_conditioners.margin": design.air_conditioner_margin,
            "cooling.towers.count": design.towers,
            "cooling.towers.margin": design.tower_margin,
            "cooling.towers.degradation": 0,
        }
    )


def plain_model(study, design):
    return PlainModel(with_design(study, design).cooling, climate_of(study))


def calls_for(study, designs):
    """One for each day and pattern of each design."""
    return climate_of(study).days * sum(
        (design.air_conditioners + 1) * (design.towers + 1) for design in designs
    )


def baseline_call_s(study, designs, calls, rng):
    """The mean time of one solve_ivp call, over random designs, patterns and days."""
    weights = np.array([calls_for(study, [design]) for design in designs])
    total_s = 0.0
    for index in rng.choice(len(designs), calls, p=weights / weights.sum()):
        model = plain_model(study, designs[index])
        down = [int(rng.integers(count + 1)) for count in designs[index].counts]
        day = model.days[rng.integers(len(model.days))]
        started_s = time.perf_counter()
        model.allowable_repair_h(*down, *day)
        total_s += time.perf_counter() - started_s
    return total_s / calls


def worst_error(run, checked, rng):
    """Against every day of every pattern that can matter, unscreened and unbinned, in far shorter steps.

    solve_ivp itself would take hours for that. It checks each design's largest pattern on its worst day.
    """
    chosen = rng.permutation(len(run.designs))[:checked]
    return max(_error(run.study, run.designs[index], run.unavailability[index]) for index in chosen)


def _error(study, design, found):
    case, model = cooling_case(with_design(study, design)), plain_model(study, design)
    plant = case.plant
    i, j, probability, repairs_per_h = np.array([row for row in model.patterns() if row[2] > 1e-6 * found]).T
    days = len(model.days)
    weather = (np.tile(daily, len(i)) for daily in (plant.daily_load_kw, plant.daily_wet_bulb_c))
    failures = case.failures(np.repeat(i, days), np.repeat(j, days), *weather)
    time_h = allowable_repair_s(plant, failures, TIGHT).reshape(-1, days) / 3600
    parts = probability * exceedance_of(time_h, repairs_per_h[:, None]).mean(axis=1)
    largest = parts.argmax()
    day = time_h[largest].argmin()
    plain_h = model.allowable_repair_h(i[largest], j[largest], *model.days[day], rtol=1e-7)
    return max(abs(found / parts.sum() - 1), abs(time_h[largest, day] / plain_h - 1))
