"""The design's words as loops: one year, one unit and one calendar at a time. It shares no code with Yoyu."""

import bisect
import random
from itertools import pairwise

MONTH = 365 / 12


def calendar(per_month, days, until, rng):
    if days == "even":
        return [count * MONTH / per_month for count in range(1, int(until * per_month / MONTH) + 2)]
    period = MONTH if per_month >= 1 else MONTH / per_month
    found = []
    for number in range(int(until / period) + 1):
        visits = int(per_month) + (rng.random() < per_month % 1) if per_month >= 1 else 1
        found += [(number + rng.random()) * period for _ in range(visits)]
    return sorted(found)


def defects_of_a_year(shape, scale, rng):
    """With the first defect of the next year."""
    days = [rng.weibullvariate(scale, shape)]
    while days[-1] < 365:
        days.append(days[-1] + rng.weibullvariate(scale, shape))
    return days


def count_failures(defects, per_month, rule, days, delay, rng):
    if rule == "first_interval":
        return int(defects[0] < MONTH / per_month)
    defects = defects[:-1]
    inspections = calendar(per_month, days, 365 + delay, rng)
    stretches = pairwise(defects) if rule == "recurrent" else ((day, day + delay) for day in defects)
    return sum(
        bisect.bisect(inspections, start) == bisect.bisect(inspections, end) for start, end in stretches
    )


def simulate(units, plans, rule, days, trials, delay=0.0, seed=1):
    """The annual costs by plan and trial. Each unit is its shape, scale and failure cost."""
    rng = random.Random(seed)
    costs = [[12.0 * plan * len(units)] * trials for plan in plans]
    for trial in range(trials):
        for shape, scale, failure_cost in units:
            defects = defects_of_a_year(shape, scale, rng)
            for row, plan in enumerate(plans):
                costs[row][trial] += failure_cost * count_failures(defects, plan, rule, days, delay, rng)
    return costs
