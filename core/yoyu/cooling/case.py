"""Cooling inputs, their climate and the plant sized for it: what every calculation starts from."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from yoyu.common.arrays import Floats
from yoyu.cooling.design import Design, Designs, design_with_counts
from yoyu.cooling.inputs import Cooling
from yoyu.cooling.plant import Plant, size_plant
from yoyu.cooling.solver.heat_balance import Failures
from yoyu.weather.climate import Climate


@dataclass(frozen=True, eq=False)
class Case:
    cooling: Cooling
    climate: Climate  # With the warming.
    plant: Plant
    installed: Design

    @property
    def degradation(self) -> float:
        return self.cooling.towers.worst_loss

    @property
    def effective(self) -> Design:
        """The design as it performs after the study's loss of tower capacity."""
        return self.installed.aged(self.degradation)

    def inputs_but_design(self) -> object:
        """Equal for two cases that differ only in counts, sizes, ageing and prices, and so share a chart."""
        design = {
            "count",
            "margin",
            "unit_kw",
            "degradation",
            "loss_per_year",
            "service_life_years",
            "cleaning_interval_years",
        }
        left_out: dict[str, Any] = {
            "air_conditioners": design,
            "towers": design,
            "climate": True,
            "confirmed": True,
            "selection": True,
            "sensitivity": True,
        }
        return self.cooling.model_dump(exclude=left_out), self.climate

    def failures(self, air_conditioners: int, towers: int, load_kw: Floats, wet_bulb_c: Floats) -> Failures:
        """So many units of the effective design down, in each of the given weathers."""
        designs = Designs.of([self.effective]).take(np.zeros(len(load_kw), dtype=np.intp))
        return Failures(load_kw, wet_bulb_c, *designs.running(self.plant, air_conditioners, towers))


def make_case(cooling: Cooling, climate: Climate) -> Case:
    plant = size_plant(cooling, climate)
    counts = cooling.air_conditioners.count, cooling.towers.count
    return Case(
        cooling, climate.warmed(cooling.warming_k), plant, design_with_counts(cooling, plant, *counts)
    )
