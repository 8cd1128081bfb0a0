"""The air conditioners' curves over the water temperatures that a plant can see."""

import math
from dataclasses import dataclass

import numpy as np

from yoyu.common.arrays import Floats
from yoyu.common.i18n import tr
from yoyu.common.specs import FRACTION
from yoyu.common.table import Column, Table
from yoyu.cooling.case import Case


@dataclass(frozen=True, eq=False)
class Performance:
    """Capacities are shares of the rated one: at the setpoint, with water as at the towers' outlet."""

    water_c: Floats
    capacity_at_setpoint: Floats
    capacity_at_limit: Floats
    cop: Floats
    rated_cop: float

    def table(self) -> Table:
        columns = (
            Column(tr("Entering water"), "°C"),
            Column(tr("Capacity at the setpoint"), FRACTION),
            Column(tr("Capacity at the limit"), FRACTION),
            Column(tr("COP")),
        )
        rows = np.column_stack([self.water_c, self.capacity_at_setpoint, self.capacity_at_limit, self.cop])
        return Table(
            "performance_curves", tr("Performance curves"), columns, tuple(map(tuple, rows.tolist()))
        )


def sample_performance(case: Case) -> Performance:
    plant, curves, rated_c = case.plant, case.plant.curves, case.cooling.towers.outlet_c
    hottest_c = max(rated_c, plant.trip_c if math.isfinite(plant.trip_c) else rated_c + 18)
    water_c = np.arange(math.floor(min(curves.min_water_c, rated_c)) - 5, hottest_c + 3, 0.5)
    rated = curves.shape(plant.setpoint_c, rated_c)
    return Performance(
        water_c,
        curves.shape(plant.setpoint_c, water_c) / rated,
        curves.shape(plant.limit_c, water_c) / rated,
        curves.cop(water_c),
        float(curves.cop(rated_c)),
    )
