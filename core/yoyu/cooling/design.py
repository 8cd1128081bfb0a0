"""A design: how many units there are, and how large."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np

from yoyu.common.arrays import Bools, Floats, Ints
from yoyu.cooling.inputs import AirConditioners, Cooling, Towers
from yoyu.cooling.plant import Plant

Counts = tuple[int, int]  # Air conditioners, towers.
_Margin = TypeVar("_Margin", float, Floats)


@dataclass(frozen=True)
class Design:
    air_conditioners: int
    air_conditioner_margin: float
    towers: int
    tower_margin: float

    @property
    def counts(self) -> Counts:
        return self.air_conditioners, self.towers

    def aged(self, degradation: float) -> "Design":
        """The design whose new towers perform as these do once they have lost `degradation`."""
        return replace(self, tower_margin=effective_margin(self.tower_margin, degradation))

    def air_conditioner_kw(self, plant: Plant) -> float:
        return plant.design_load_kw * (1 + self.air_conditioner_margin) / self.air_conditioners

    def tower_kw(self, plant: Plant) -> float:
        return plant.tower_duty_kw * (1 + self.tower_margin) / self.towers


@dataclass(frozen=True, eq=False)
class Designs:
    """Many designs, as one array for each part of a `Design`."""

    air_conditioners: Ints
    air_conditioner_margin: Floats
    towers: Ints
    tower_margin: Floats

    @classmethod
    def of(cls, designs: Sequence[Design]) -> "Designs":
        parts = np.array([tuple(vars(design).values()) for design in designs], dtype=float).reshape(-1, 4).T
        return cls(parts[0].astype(np.intp), parts[1], parts[2].astype(np.intp), parts[3])

    @classmethod
    def at(
        cls, counts: Counts, air_conditioner_margins: Floats | float, tower_margins: Floats | float
    ) -> "Designs":
        """One pair of counts at margins that broadcast together."""
        across, up = (each.ravel() for each in np.broadcast_arrays(air_conditioner_margins, tower_margins))
        return cls(np.full(len(up), counts[0]), across, np.full(len(up), counts[1]), up)

    @classmethod
    def joined(cls, groups: Sequence["Designs"]) -> "Designs":
        return cls(
            *(np.concatenate(parts) for parts in zip(*(vars(each).values() for each in groups), strict=True))
        )

    @property
    def count(self) -> int:
        return len(self.towers)

    def take(self, which: Ints | Bools) -> "Designs":
        return Designs(*(values[which] for values in vars(self).values()))

    def aged(self, degradation: float) -> "Designs":
        return replace(self, tower_margin=effective_margin(self.tower_margin, degradation))

    def running(
        self, plant: Plant, failed_air_conditioners: Ints | int, failed_towers: Ints | int
    ) -> tuple[Floats, Floats, Floats]:
        """The rated capacity and the KA that still run with so many units down, and the KA of all towers."""
        rated_kw = plant.rated_kw * (1 + self.air_conditioner_margin)
        ka_kw_k = plant.ka_kw_k * (1 + self.tower_margin)
        return (
            rated_kw * (1 - failed_air_conditioners / self.air_conditioners),
            ka_kw_k * (1 - failed_towers / self.towers),
            ka_kw_k,
        )


def design_with_counts(cooling: Cooling, plant: Plant, air_conditioners: int, towers: int) -> Design:
    """The study's design when new, with these counts. A group that has a unit size keeps that size."""
    return Design(
        air_conditioners,
        _margin(cooling.air_conditioners, air_conditioners, plant.design_load_kw),
        towers,
        _margin(cooling.towers, towers, plant.tower_duty_kw),
    )


def n_plus_one_design(air_conditioners: int, towers: int) -> Design | None:
    first, second = n_plus_one_margin(air_conditioners), n_plus_one_margin(towers)
    return None if first is None or second is None else Design(air_conditioners, first, towers, second)


def effective_margin(margin: _Margin, degradation: _Margin | float) -> _Margin:
    return margin - degradation * (1 + margin)


def installed_margin(effective: float, degradation: float) -> float:
    return (effective + degradation) / (1 - degradation)


def n_plus_one_margin(count: int) -> float | None:
    """The margin at which one of `count` units is spare. A lone unit cannot be."""
    return 1 / (count - 1) if count > 1 else None


def _margin(group: AirConditioners | Towers, count: int, duty_kw: float) -> float:
    if group.unit_kw is not None:
        return count * group.unit_kw / duty_kw - 1
    assert group.margin is not None
    return group.margin
