"""An accident as people know it: its repair takes usually so long, and at worst so long."""

import math
from statistics import NormalDist
from typing import Self

from pydantic import model_validator

from yoyu.common.errors import InputError
from yoyu.common.fields import Inputs, declare, number
from yoyu.common.i18n import tr
from yoyu.common.paths import validate
from yoyu.utilities.reservoir.inputs import Accident

_Z95 = NormalDist().inv_cdf(0.95)
_SPECS = Accident.specs()


class AccidentInHours(Inputs):
    name: str = declare(_SPECS["name"])
    weight: float = declare(_SPECS["weight"], 1.0)
    supply_m3_h: float = declare(_SPECS["supply_m3_h"])
    median_h: float = number(
        "Median repair time", "h", "The median: half of all repairs take longer.", 6.0, above=0, most=1e9
    )
    worst_h: float = number(
        "At worst", "h", "The 95th percentile: one repair in 20 takes longer.", 20.0, above=0, most=1e24
    )

    @model_validator(mode="after")
    def _check_order(self) -> Self:
        if self.worst_h < self.median_h:
            raise InputError(tr("the worst repair time cannot be shorter than the median"), place="worst_h")
        return self


def in_hours(accident: Accident) -> AccidentInHours:
    """To four digits, which is more than anyone knows them to."""
    logs = accident.repair_log_mean, accident.repair_log_mean + _Z95 * accident.repair_log_sd
    median_h, worst_h = (float(f"{math.exp(log):.4g}") for log in logs)
    return AccidentInHours(
        name=accident.name,
        weight=accident.weight,
        supply_m3_h=accident.supply_m3_h,
        median_h=median_h,
        worst_h=worst_h,
    )


def in_logs(row: AccidentInHours, known: tuple[Accident, ...] = ()) -> Accident:
    """Times that show as those of a `known` accident keep its unrounded values."""
    logs = math.log(row.median_h), math.log(row.worst_h / row.median_h) / _Z95
    for accident in known:
        if ((shown := in_hours(accident)).median_h, shown.worst_h) == (row.median_h, row.worst_h):
            logs = accident.repair_log_mean, accident.repair_log_sd
            break
    values = {"name": row.name, "weight": row.weight, "supply_m3_h": row.supply_m3_h}
    return validate(Accident, values | {"repair_log_mean": logs[0], "repair_log_sd": logs[1]})
