"""Cooling inputs, their climate and the plant sized for it: what every calculation starts from."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from yoyu.common.arrays import Floats
from yoyu.cooling.design import Design, design_with_counts
from yoyu.cooling.inputs import Cooling
from yoyu.cooling.plant import Plant, size_plant
from yoyu.cooling.solver.heat_balance import Failures
from yoyu.weather.climate import Climate


@dataclass(frozen=True, eq=False)
class Case:
    cooling: Cooling
    climate: Climate
    plant: Plant
    installed: Design

    @property
    def degradation(self) -> float:
        return self.cooling.towers.degradation

    @property
    def effective(self) -> Design:
        """The design as it performs after the study's loss of tower capacity."""
        return self.installed.aged(self.degradation)

    def inputs_but_design(self) -> object:
        """Equal for two cases that differ only in counts, sizes and ageing, and so share their surveys."""
        design = {"count", "margin", "unit_kw", "degradation"}
        left_out: dict[str, Any] = {
            "air_conditioners": design,
            "towers": design,
            "climate": True,
            "confirmed": True,
        }
        return self.cooling.model_dump(exclude=left_out), self.climate

    def failures(self, air_conditioners: int, towers: int, load_kw: Floats, wet_bulb_c: Floats) -> Failures:
        """So many units of the effective design down, in each of the given weathers."""
        design, each = self.effective, np.ones_like(load_kw)
        rated_kw = self.plant.rated_kw * (1 + design.air_conditioner_margin) * each
        ka_kw_k = self.plant.ka_kw_k * (1 + design.tower_margin) * each
        return Failures(
            load_kw,
            wet_bulb_c,
            rated_kw * (1 - air_conditioners / design.air_conditioners),
            ka_kw_k * (1 - towers / design.towers),
            ka_kw_k,
        )


def make_case(cooling: Cooling, climate: Climate) -> Case:
    plant = size_plant(cooling, climate)
    counts = cooling.air_conditioners.count, cooling.towers.count
    return Case(cooling, climate, plant, design_with_counts(cooling, plant, *counts))
