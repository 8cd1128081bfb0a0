"""Whether a lasting outage overheats the room on any day at all."""

import numpy as np

from yoyu.common.arrays import Bools, Floats, Ints
from yoyu.common.progress import Progress
from yoyu.cooling.plant import Plant
from yoyu.cooling.solver.heat_balance import Failures
from yoyu.cooling.solver.overheating import allowable_repair_s
from yoyu.cooling.solver.rosenbrock import Tolerance
from yoyu.cooling.solver.screening import rank_days


def overheats_on_any_day(
    plant: Plant,
    rated_kw: Floats,
    ka_kw_k: Floats,
    intact_ka_kw_k: Floats,
    tolerance: Tolerance,
    progress: Progress,
) -> Bools:
    """The harshest day settles nearly all. Only where that is safe are the other doubtful days solved."""
    ranked, row = rank_days(plant, ka_kw_k, intact_ka_kw_k)
    days = len(plant.daily_load_kw)
    first = ranked.first_unsafe(row, rated_kw)
    overheats = np.zeros(len(row), dtype=bool)

    def solve(outage: Ints, rank: Ints) -> None:
        day = ranked.day[row[outage], rank]
        running = (values[outage] for values in (rated_kw, ka_kw_k, intact_ka_kw_k))
        failures = Failures(plant.daily_load_kw[day], plant.daily_wet_bulb_c[day], *running)
        overheats[
            outage[np.isfinite(allowable_repair_s(plant, failures, tolerance, progress.part(0, 0)))]
        ] = True

    doubtful = np.flatnonzero(first < days)
    solve(doubtful, np.full_like(doubtful, days - 1))
    doubtful = doubtful[~overheats[doubtful]]
    outage, rank = np.nonzero(np.arange(days - 1) >= first[doubtful, None])
    solve(doubtful[outage], rank)
    return overheats
