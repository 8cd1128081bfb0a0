"""The groups of equal units that can be bought, with their cost and floor space."""

import math
from dataclasses import dataclass

import numpy as np

from yoyu.common.arrays import Bools, Floats
from yoyu.cooling.case import Case
from yoyu.cooling.design import Design
from yoyu.cooling.inputs.selection import Offer, UnitSize

_ROUNDING = 1e-9


@dataclass(frozen=True)
class Group:
    """So many equal units."""

    count: int
    margin: float
    unit_kw: float
    cost: float
    floor_m2: float
    on_sale: bool  # Its size is one of the offer's, and is adopted as a size rather than as a margin.


@dataclass(frozen=True, eq=False)
class Options:
    """The margins that one count can have, rising, at costs that rise too."""

    count: int
    margins: Floats
    costs: Floats

    def take(self, which: Bools) -> "Options":
        return Options(self.count, self.margins[which], self.costs[which])


@dataclass(frozen=True)
class Shop:
    """One kind of unit, for a duty."""

    offer: Offer
    duty_kw: float

    def group(self, count: int, margin: float) -> Group:
        """A size on sale has its own price and floor, where it gives them."""
        unit_kw = self.duty_kw * (1 + margin) / count
        same = (size for size in self.offer.sizes if math.isclose(size.unit_kw, unit_kw, rel_tol=_ROUNDING))
        groups = [self._of_size(count, size) for size in same]
        if groups:
            return min(groups, key=lambda group: (not self.fits(group.floor_m2), group.cost))
        return Group(
            count, margin, unit_kw, count * self._price(unit_kw), count * self._floor_m2(unit_kw), False
        )

    def at_least(self, count: int, margin: float) -> Group:
        """The cheapest size on sale that gives `margin`; where none does, a unit of just that size."""
        enough = [group for group in self._on_sale(count) if group.margin >= margin - _ROUNDING]
        return min(enough, key=lambda group: group.cost) if enough else self.group(count, margin)

    def options(self, count: int) -> Options:
        """Each size on sale, or else each whole percentage point, within the offer's limits."""
        offer = self.offer
        if not offer.sizes:
            margins = np.arange(int(100 * offer.max_margin + _ROUNDING) + 1) / 100
            total_kw = self.duty_kw * (1 + margins)
            floors_m2 = count * offer.floor_m2_per_unit + total_kw * offer.floor_m2_per_kw
            options = Options(count, margins, count * offer.price_per_unit + total_kw * offer.price_per_kw)
            return options.take(floors_m2 <= self._floor_limit_m2)
        groups = [
            group
            for group in sorted(self._on_sale(count), key=lambda group: (group.margin, -group.cost))
            if -_ROUNDING <= group.margin <= offer.max_margin + _ROUNDING and self.fits(group.floor_m2)
        ]
        costs = np.array([group.cost for group in groups])
        no_larger_one_is_cheaper = costs <= np.minimum.accumulate(costs[::-1])[::-1]
        return Options(count, np.array([group.margin for group in groups]), costs).take(
            no_larger_one_is_cheaper
        )

    def only(self, count: int, margin: float) -> Options:
        """A group that stays as it is, on sale or not; no option at all if it takes too much floor."""
        group = self.group(count, margin)
        return Options(count, np.array([margin]), np.array([group.cost])).take(
            np.array([self.fits(group.floor_m2)])
        )

    def fits(self, floor_m2: float) -> bool:
        return floor_m2 <= self._floor_limit_m2

    @property
    def _floor_limit_m2(self) -> float:
        return (self.offer.max_floor_m2 or math.inf) * (1 + _ROUNDING)

    def _on_sale(self, count: int) -> list[Group]:
        return [self._of_size(count, size) for size in self.offer.sizes]

    def _of_size(self, count: int, size: UnitSize) -> Group:
        price = self._price(size.unit_kw) if size.price is None else size.price
        floor_m2 = self._floor_m2(size.unit_kw) if size.floor_m2 is None else size.floor_m2
        margin = count * size.unit_kw / self.duty_kw - 1
        return Group(count, margin, size.unit_kw, count * price, count * floor_m2, True)

    def _price(self, unit_kw: float) -> float:
        return self.offer.price_per_unit + unit_kw * self.offer.price_per_kw

    def _floor_m2(self, unit_kw: float) -> float:
        return self.offer.floor_m2_per_unit + unit_kw * self.offer.floor_m2_per_kw


def shops_of(case: Case) -> tuple[Shop, Shop]:
    """For the air conditioners, and for the towers."""
    selection, plant = case.cooling.selection, case.plant
    return Shop(selection.air_conditioners, plant.design_load_kw), Shop(selection.towers, plant.tower_duty_kw)


def design_of(air_conditioners: Group, towers: Group) -> Design:
    return Design(air_conditioners.count, air_conditioners.margin, towers.count, towers.margin)
