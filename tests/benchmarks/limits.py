"""Each refusal's time and memory, and how both grow with a job, in a child whose address space is 2 GB.

Times are processor times. A refusal's includes start-up and exit, and stands beside that of refusing an empty
study just before it. A job's is that of its second run. Linux only.
"""

import importlib
import json
import os
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path

CAP_BYTES = 2_000_000_000
REFUSAL_S = 2
MOST_GROWTH = 15  # For ten times the size, leaving room for sorting and for noise.
_NOISE_S, _NOISE_MB = 0.05, 5


def run(_options):
    if sys.platform != "linux":
        print("The limits are measured on Linux only.")
        return []
    with tempfile.TemporaryDirectory() as folder:
        return _refusals(Path(folder, "input")) + _growth(Path(folder, "input"))


def _refusals(path):
    from tests.limits.long_tables import LONG
    from tests.limits.oversized import LARGE, SMALL, write

    faults = []
    for name, (words, make, message) in (SMALL | LARGE | LONG).items():
        content = make()
        empty_s = _measured("trees", write(path, "{}"))["total_s"]
        child = _measured(words, write(path, content))
        times = f"{child['total_s']:5.2f} s {child['total_s'] / empty_s:4.1f} ×"
        print(f"{name:<32} {times} {child['peak_mb']:5.0f} MB", flush=True)
        if child["status"] != 2 or message not in child["errors"] or child["total_s"] > REFUSAL_S:
            faults.append(f"“{name}” is not refused within {REFUSAL_S} s ({child['errors'][-200:].strip()})")
    return faults


def _jobs():
    """The command, what makes its file at a size, and the usual size."""
    from tests.fuzz import targets
    from tests.limits.oversized import book, example_with, model, number_rows, tree, trees

    return {
        "log, rows": ("weibull", targets.log, 10_000),
        "lifetimes, rows": ("weibull", targets.lifetimes, 10_000),
        "workbook, rows": ("weibull", lambda rows: book(number_rows(rows)), 5000),
        "units": ("inspect --trials 200", targets.units, 30),
        "flows, hours": ("reservoir example:reservoir --flows", targets.flows, 8760),
        "catalogue, rows": ("catalogue", targets.catalogue, 150),
        "FMEA, rows": ("fmea", targets.fmea, 1000),
        "Open-PSA, gates": ("trees", model, 1000),
        "event trees": ("trees", lambda size: trees(*(tree(8, 1, f"T{at}") for at in range(size))), 20),
        "variants": ("trees", lambda size: trees(tree(11, size - 1)), 10),
        "walls": (
            "cooling",
            lambda size: _with_walls(example_with("telecom_room", "cooling.room.walls", size)),
            10,
        ),
        "accidents": (
            "reservoir --target 0.95",
            lambda size: example_with("reservoir", "reservoir.accidents", size),
            10,
        ),
        "measurements": (
            "airlock",
            lambda size: example_with("air_lock", "air_lock.measurements", size),
            100,
        ),
    }


def _with_walls(text):
    data = json.loads(text)
    for wall in (walls := data["cooling"]["room"]["walls"]):
        wall["area_m2"] /= len(walls)
    return json.dumps(data)


def _growth(path):
    from tests.limits.oversized import write

    faults = []
    for name, (words, make, size) in _jobs().items():
        usual, large = (_measured(words, write(path, make(each)), runs=2) for each in (size, 10 * size))
        print(
            f"{name:<18} {size:>6,} × 10: {usual['job_s']:5.2f} to {large['job_s']:5.2f} s,",
            f"{usual['peak_mb']:4.0f} to {large['peak_mb']:4.0f} MB",
            flush=True,
        )
        if {usual["status"], large["status"]} - {0, 1}:
            faults.append(f"“{name}” does not run under the cap ({large['errors'][-200:].strip()})")
        elif large["job_s"] > MOST_GROWTH * max(usual["job_s"], _NOISE_S) or (
            large["job_mb"] > MOST_GROWTH * max(usual["job_mb"], _NOISE_MB)
        ):
            faults.append(f"“{name}” grows faster than its size")
    return faults


def _measured(words, path, runs=1):
    arguments = [sys.executable, "-m", __name__, words, str(path), str(runs)]
    before_s = _children_s()
    child = subprocess.run(arguments, capture_output=True, text=True, check=False)
    failed = dict.fromkeys(("status", "job_s", "peak_mb", "job_mb"), -1)
    figures = failed if child.returncode else json.loads(child.stdout.splitlines()[-1])
    return figures | {"errors": child.stderr, "total_s": _children_s() - before_s}


def _children_s():
    times = os.times()
    return times.children_user + times.children_system


def _peak_mb():
    return int(re.search(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[1]) / 1000


def _child(words, path, runs):
    import resource

    resource.setrlimit(resource.RLIMIT_AS, (CAP_BYTES, CAP_BYTES))
    importlib.import_module("yoyu.study.storage")  # So that the job is not charged for it.
    from yoyu.cli import main

    before_mb, peaks_mb = _peak_mb(), []
    for _ in range(int(runs)):
        started_s = time.process_time()
        if words in ("catalogue", "fmea"):
            from tests.fuzz.targets import TABLES

            status = TABLES[words][2](path) or 0
        else:
            status = main([*words.split(), path, "--json"])
        peaks_mb.append(_peak_mb())
    job_s = time.process_time() - started_s
    print(
        json.dumps(
            {"status": status, "peak_mb": peaks_mb[0], "job_mb": peaks_mb[0] - before_mb, "job_s": job_s}
        )
    )


if __name__ == "__main__":
    _child(*sys.argv[1:])
