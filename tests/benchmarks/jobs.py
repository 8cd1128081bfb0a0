"""The jobs that are timed. Each returns the effective designs that it answered for, with their U_T."""

import statistics
import sys
import time
import tracemalloc
from dataclasses import dataclass

import yoyu
from tests.cooling.plants import example
from yoyu.cooling.counts import survey_counts
from yoyu.cooling.design import Design
from yoyu.study.sections import cooling_case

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
    peak_mb: float


def measure(name):
    """The median of at least five runs, after one that warms up."""
    job, *source = JOBS[name]
    study = example(*source)
    answers, times_s = job(study), []
    while len(times_s) < 5 or sum(times_s) < 1:
        started_s = time.perf_counter()
        job(study)
        times_s.append(time.perf_counter() - started_s)
    return Run(study, list(answers), list(answers.values()), statistics.median(times_s), _peak_mb(job, study))


def _peak_mb(job, study):
    """Of the whole process; Windows has no such figure at hand, so there it is the job's allocations."""
    if sys.platform == "win32":
        tracemalloc.start()
        job(study)
        return tracemalloc.get_traced_memory()[1] / 1e6
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
