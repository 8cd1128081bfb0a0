"""The jobs that are timed. Each returns the effective designs that it answered for, with their U_T."""

import re
import statistics
import sys
import time
import tracemalloc
from dataclasses import dataclass
from pathlib import Path

import numpy as np

import yoyu
from tests.cooling.plants import example
from yoyu.cooling.counts import survey_counts
from yoyu.cooling.design import Design
from yoyu.study.sections import cooling_case

TURNS = 10
LARGE = "air_conditioners.count=40 towers.count=30"


def one_design(study):
    result = yoyu.evaluate_cooling(study)
    return {result.case.effective: result.unavailability}


def chart(study):
    result, (units, towers) = yoyu.compute_chart(study), cooling_case(study).installed.counts
    return {
        Design(units, across, towers, up): value
        for across, row in zip(
            result.air_conditioner_margins.tolist(), result.unavailability.tolist(), strict=True
        )
        for up, value in zip(result.tower_margins.tolist(), row, strict=True)
    }


def unit_counts(study):
    return {cell.design: cell.unavailability for cell in survey_counts(cooling_case(study)).cells.values()}


def search(study):
    result = yoyu.select_designs(study)
    return {each.design.aged(result.degradation): each.unavailability_aged for each in result.designs}


JOBS = {
    "One design": (one_design, "telecom_room", ""),
    "21 × 21 chart": (chart, "telecom_room", ""),
    "Unit counts": (unit_counts, "telecom_room", ""),
    "Search": (search, "telecom_room", ""),
    "Search, example:ageing": (search, "ageing", ""),
    "40 × 30 plant": (one_design, "telecom_room", LARGE),
    # With the example's margins, screening alone answers for so many units.
    "40 × 30 plant, undersized": (one_design, "telecom_room", f"{LARGE} air_conditioners.margin=-0.25"),
}


@dataclass
class Run:
    study: yoyu.Study
    designs: list
    unavailability: list
    time_s: float
    baseline_s: float
    peak_mb: float


def measure(name, calls):
    """The job and the baseline take turns, so that a drift in the machine's speed reaches both alike."""
    job, *source = JOBS[name]
    answers = job(study := example(*source))
    peak_mb, designs = peak_memory_mb(job, study), list(answers)
    from tests.benchmarks.reference import baseline_call_s, calls_for  # scipy must not count in the peak.

    times_s, calls_s, rng = [], [], np.random.default_rng(0)
    for _ in range(TURNS):
        calls_s.append(baseline_call_s(study, designs, max(1, calls // TURNS), rng))
        times_s.append(_mean_time_s(job, study))
    baseline_s = statistics.fmean(calls_s) * calls_for(study, designs)
    return Run(study, designs, list(answers.values()), statistics.fmean(times_s), baseline_s, peak_mb)


def _mean_time_s(job, study):
    started_s, runs = time.perf_counter(), 0
    while (elapsed_s := time.perf_counter() - started_s) < 0.2:
        job(study)
        runs += 1
    return elapsed_s / runs


def peak_memory_mb(job, study):
    """Of the whole process on Linux; elsewhere, of the job's own allocations."""
    if sys.platform == "linux":
        return int(re.search(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[1]) / 1e3
    tracemalloc.start()
    job(study)
    peak_mb = tracemalloc.get_traced_memory()[1] / 1e6
    tracemalloc.stop()
    return peak_mb
