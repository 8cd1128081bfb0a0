"""A design: how many units there are, and how large."""

from dataclasses import dataclass, replace

from yoyu.cooling.inputs import AirConditioners, Cooling, Towers
from yoyu.cooling.plant import Plant

Counts = tuple[int, int]  # Air conditioners, towers.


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


def effective_margin(margin: float, degradation: float) -> float:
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
