"""The example's 200-point capacity curve, beside one adaptive integral for each accident and capacity."""

import time
import timeit

import numpy as np

import yoyu
from tests.utilities import oracle
from yoyu.utilities.reservoir.reliability import emergency_reliability

MOST_S, MOST_ERROR = 0.1, 1e-4


def run(options):
    study, capacities = yoyu.load("example:reservoir"), np.linspace(0, 68_000, 200)
    curve = emergency_reliability(study.reservoir, capacities)
    curve_s = np.median(
        timeit.repeat(lambda: emergency_reliability(study.reservoir, capacities), number=1, repeat=9)
    )
    whole_s = np.median(timeit.repeat(lambda: yoyu.evaluate_reservoir(study), number=1, repeat=9))
    started_s = time.perf_counter()
    plain = [oracle.emergency_reliability(study.reservoir, capacity) for capacity in capacities]
    baseline_s, error = time.perf_counter() - started_s, np.abs(curve - plain).max()
    print(
        f"Reservoir: the curve takes {1000 * curve_s:.0f} ms, {baseline_s / curve_s:.0f} × as fast as quad,",
        f"within {error:.0e}; with the target and the plateau, {1000 * whole_s:.0f} ms.",
    )
    return ["the reservoir's curve is too slow or too far off"] * bool(curve_s > MOST_S or error > MOST_ERROR)
