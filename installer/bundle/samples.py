"""Inputs for the bundle's check that no example provides."""

from pathlib import Path

import openpyxl

import yoyu
from yoyu.maintenance.schedule.search.problem import problem_of
from yoyu.maintenance.schedule.search.standing import Standing

WORKBOOK, HARD_SCHEDULE = "寿命.xlsx", "hard.yoyu"
_LIFETIMES = (("time", "status"), (410, "F"), (760, "F"), (980, "F"), (1200, "S"), (1530, "F"), (2100, "F"))


def write_samples(folder: Path) -> None:
    book = openpyxl.Workbook()
    for row in _LIFETIMES:
        book.worksheets[0].append(row)
    book.save(folder / WORKBOOK)
    # Dynamic programming cannot settle this one, so it calls on the integer solver.
    yoyu.save(schedule_study(causes=40, periods=50), folder / HARD_SCHEDULE)


def schedule_study(*, causes: int, periods: int) -> yoyu.Study:
    rates_per_h = [1e-9 * 1.08**number for number in range(causes)]
    listed = [
        {"name": "Wear", "component": f"Pump {number}", "failure_rate_per_h": rate, "activity": "Overhaul"}
        for number, rate in enumerate(rates_per_h)
    ]
    limit = 1000 * sum(rates_per_h) * 3.3
    schedule = {"periods": periods, "period_h": 1000, "limit": limit, "causes": listed, "time_limit_s": 8}
    return yoyu.load("example:valve").with_changes({"schedule": schedule})


def unsolved(study: yoyu.Study) -> Standing:
    assert study.schedule is not None
    return Standing(problem_of(study.schedule))
