"""T_d of one failure pattern on each day of the climate."""

from dataclasses import dataclass

import numpy as np

from yoyu.common.arrays import Floats
from yoyu.common.i18n import tr
from yoyu.common.progress import UNWATCHED, Progress
from yoyu.common.table import Column, Table
from yoyu.cooling.case import Case
from yoyu.cooling.solver.overheating import allowable_repair_s
from yoyu.cooling.solver.rosenbrock import FOR_TIMES
from yoyu.cooling.solver.screening import rank_days
from yoyu.cooling.transient import Weather
from yoyu.weather.climate import Climate


@dataclass(frozen=True, eq=False)
class Year:
    allowable_repair_h: Floats
    worst_day: int  # Where no day overheats, the one that comes closest.
    climate: Climate

    @property
    def days_overheating(self) -> int:
        return int(np.isfinite(self.allowable_repair_h).sum())

    def weather(self, day: int) -> Weather:
        climate = self.climate
        return Weather(climate.dry_bulb_c[day], climate.wet_bulb_c[day], climate.global_horizontal_w_m2[day])

    def table(self) -> Table:
        columns = (
            Column(tr("Day")),
            Column(tr("Dry bulb"), "°C"),
            Column(tr("Wet bulb"), "°C"),
            Column("T_d", "h"),
        )
        climate = self.climate
        labels = map(climate.day_label, range(climate.days))
        rows = zip(
            labels, climate.dry_bulb_c, climate.wet_bulb_c, self.allowable_repair_h.tolist(), strict=True
        )
        return Table("allowable_repair_by_day", tr("T_d through the year"), columns, tuple(rows))


def through_the_year(
    case: Case, failed_air_conditioners: int, failed_towers: int, progress: Progress = UNWATCHED
) -> Year:
    plant = case.plant
    failures = case.failures(
        failed_air_conditioners, failed_towers, plant.daily_load_kw, plant.daily_wet_bulb_c
    )
    time_h = allowable_repair_s(plant, failures, FOR_TIMES, progress) / 3600
    if np.isfinite(time_h).any():
        return Year(time_h, int(time_h.argmin()), case.climate)
    ranked, _ = rank_days(plant, failures.ka_kw_k[:1], failures.intact_ka_kw_k[:1])
    return Year(time_h, int(ranked.day[0, -1]), case.climate)
