"""Each cooling job's time, peak memory, error and ratio to the baseline."""

import multiprocessing
import sys
from concurrent.futures import ProcessPoolExecutor

import numpy as np
from rich import box
from rich.console import Console
from rich.table import Table

from tests.benchmarks.jobs import JOBS, measure
from tests.benchmarks.reference import worst_error

LEAST_RATIOS = {"One design": 2_000, "21 × 21 chart": 200_000}
MOST_ERROR, MOST_MB, MOST_SEARCH_S, MOST_LARGE_TO_SMALL = 0.01, 1000, 8, 10


def run(options):
    rng = np.random.default_rng(0)
    table = Table("Job", "Designs", "Time", "Peak", "Error", "Baseline", "Ratio", box=box.MARKDOWN)
    times_s, faults = {}, []
    for name in JOBS:
        print(f"{name}…", file=sys.stderr)
        with ProcessPoolExecutor(
            1, multiprocessing.get_context("spawn")
        ) as fresh:  # Its peak is the job's own.
            job = fresh.submit(measure, name, options.calls).result()
        error, ratio = worst_error(job, options.checked, rng), job.baseline_s / job.time_s
        times_s[name] = job.time_s
        table.add_row(
            name,
            str(len(job.designs)),
            f"{1000 * job.time_s:,.0f} ms",
            f"{job.peak_mb:.0f} MB",
            f"{100 * error:.2f} %",
            f"{job.baseline_s:,.0f} s",
            f"{float(f'{ratio:.2g}'):,.0f} ×",
        )
        if ratio < LEAST_RATIOS.get(name, 0) or error > MOST_ERROR or job.peak_mb > MOST_MB:
            faults.append(f"{name} misses its ratio, its error or its memory")
    if max(time_s for name, time_s in times_s.items() if name.startswith("Search")) > MOST_SEARCH_S:
        faults.append("a search is too slow")
    if times_s["40 × 30 plant"] > MOST_LARGE_TO_SMALL * times_s["One design"]:
        faults.append("the large plant is too slow")
    Console(width=120).print(table)
    return faults
