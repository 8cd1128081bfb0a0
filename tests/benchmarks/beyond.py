"""Hourly weather and sensitivity, timed; and the formula for U_T against a simulation of many years."""

import time
from functools import partial
from pathlib import Path

import numpy as np

import yoyu
from tests.benchmarks.jobs import peak_memory_mb
from tests.benchmarks.years import Years
from tests.cooling.hourly_oracle import PlainHourlyModel
from yoyu.study.sections import cooling_case

TOKYO = Path(__file__).resolve().parents[3] / "shared/data/weather/tokyo.epw"
MOST_HOURLY_S, MOST_MB, MOST_SENSITIVITY_S = 30, 1000, 5
PLANTS = 4000
SIMULATED = (  # Each with its factor on the failure rates, and the years of each plant.
    ("The example", {}, 3, 8),
    ("The example", {}, 10, 1),
    (
        "Power losses alone",
        {"cooling.air_conditioners.failure_rate_per_h": 0, "cooling.towers.failure_rate_per_h": 0},
        100,
        2,
    ),
    ("Margin +10 %", {"cooling.air_conditioners.margin": 0.1}, 3, 2),
)


def run(options):
    study, faults = yoyu.load("example:telecom_room"), []
    result = yoyu.vary_inputs(study)
    one_s = min(yoyu.evaluate_cooling(study).compute_s for _ in range(5))
    print(f"Sensitivity: {result.compute_s:.2f} s, the time of {result.compute_s / one_s:.0f} designs.")
    faults += ["the sensitivity study is too slow"] * (result.compute_s > MOST_SENSITIVITY_S)
    if TOKYO.exists():
        faults += _hourly(study.with_changes({"cooling.climate": yoyu.summarise_weather(TOKYO).climate}))
    for name, changes, factor, years in SIMULATED:
        print(
            f"{name}, rates × {factor}: {_simulated(study.with_changes(changes), factor, years)}", flush=True
        )
    return faults


def _hourly(study):
    result, case, random = (
        yoyu.evaluate_cooling(study, hourly=True),
        cooling_case(study),
        np.random.default_rng(0),
    )
    peak_mb = peak_memory_mb(partial(yoyu.evaluate_cooling, hourly=True), study)
    model, started_s = PlainHourlyModel(case.cooling, case.climate), time.perf_counter()
    failures = [pattern for pattern in result.patterns if pattern.kind != "intact"]
    for pattern in failures:  # Followed for 5 MTTR only, which flatters the baseline.
        model.hourly_repair_h(
            pattern.failed_air_conditioners,
            pattern.failed_towers,
            int(random.integers(8760)),
            5 * pattern.mttr_h,
            1,
        )
    baseline_s = (time.perf_counter() - started_s) * 8760
    print(
        f"Hourly: {result.compute_s:.1f} s and {peak_mb:.0f} MB,",
        f"{baseline_s / result.compute_s:,.0f} × as fast as solve_ivp.",
    )
    return ["hourly weather is too slow or too large"] * (
        result.compute_s > MOST_HOURLY_S or peak_mb > MOST_MB
    )


def _simulated(study, factor, years):
    groups = ("air_conditioners", "towers", "power")
    rates = {
        f"cooling.{key}.failure_rate_per_h": getattr(study.cooling, key).failure_rate_per_h * factor
        for key in groups
    }
    case = cooling_case(study := study.with_changes(rates))
    formula, shares = (
        yoyu.evaluate_cooling(study).unavailability,
        Years(case.cooling, case.climate, PLANTS, 0).shares_too_hot(years),
    )
    ratio, error = shares.mean() / formula, shares.std(ddof=1) / np.sqrt(PLANTS) / formula
    return f"formula {formula:.2e}, times {ratio:.2f} ± {error:.2f} in {PLANTS * years:,.0f} years"
