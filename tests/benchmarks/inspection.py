"""The sewage plant under three plans for 10,000 years, against a plain simulator of the same model."""

import json
import math
import statistics
import subprocess
import sys
import time
from functools import partial

from rich import box
from rich.console import Console
from rich.table import Table

import yoyu
from tests.benchmarks.jobs import peak_memory_mb
from tests.maintenance.inspection.plain_simulator import simulate

MOST_S, MOST_MB, MOST_ERRORS = 3, 500, 4
TRIALS, PLAIN_TRIALS, DELAY_DAYS = 10_000, 300, 14
CASES = (
    ("first_interval", "even"),
    ("recurrent", "even"),
    ("recurrent", "random"),
    ("delay_time", "even"),
    ("delay_time", "random"),
)


def run(options):
    units = [
        (unit.shape, unit.scale_days, 136) for unit in yoyu.load("example:sewage_plant").inspection.units
    ]
    table = Table(
        "Rule", "Days", "Yoyu", "Memory", "Plain simulator", "Ratio", "Difference", box=box.SIMPLE_HEAD
    )
    faults = []
    for rule, days in CASES:
        command = [sys.executable, "-m", __name__, rule, days]
        taken_s, peak_mb, means = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)
        started_s = time.perf_counter()
        plain = simulate(units, (2, 1, 0.5), rule, days, PLAIN_TRIALS, DELAY_DAYS)
        plain_s = (time.perf_counter() - started_s) * TRIALS / PLAIN_TRIALS
        errors = max(
            abs(mean - statistics.mean(costs)) / statistics.stdev(costs) * math.sqrt(PLAIN_TRIALS)
            for mean, costs in zip(means, plain, strict=True)
        )
        figures = f"{taken_s:.2f} s", f"{peak_mb:.0f} MB", f"{plain_s:.0f} s", f"{plain_s / taken_s:.0f} ×"
        table.add_row(rule, days, *figures, f"{errors:.1f} errors")
        if taken_s > MOST_S or peak_mb > MOST_MB or errors > MOST_ERRORS:
            faults.append(f"inspection plans are too slow, too large or off under {rule}, {days}")
    Console().print(table)
    print(
        f"The plain simulator's time is scaled up from {PLAIN_TRIALS} trials; errors are its standard errors."
    )
    return faults


def measure(rule, days):
    """In a process of its own, so that the peak of memory is this run's."""
    study = yoyu.load("example:sewage_plant")
    job = partial(yoyu.compare_inspections, rule=rule, days=days, delay_days=DELAY_DAYS, trials=TRIALS)
    started_s = time.perf_counter()
    means = [plan.mean_cost for plan in job(study).plans]
    return time.perf_counter() - started_s, peak_memory_mb(job, study), means


if __name__ == "__main__":
    print(json.dumps(measure(*sys.argv[1:])))
