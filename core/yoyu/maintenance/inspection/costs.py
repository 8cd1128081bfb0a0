"""What a failure costs, counted in inspections (Nakane, section 3.4), and the unit of results."""

import math

from yoyu.common.i18n import tr, tr_count
from yoyu.common.numbers import rounded, shorten
from yoyu.maintenance.inspection.inputs import InspectedUnit, Inspection

_INSPECTION_THOUSAND_YEN = 12.9
_OVERHAUL_SHARE = 0.5618  # Of a cheap unit's price.
_DECAY_PER_THOUSAND_YEN = 3e-5


def cost_from_price(price_thousand_yen: float) -> float:
    """An overhaul, and one inspection so that no failure is cheaper than that."""
    share = _OVERHAUL_SHARE * math.exp(-_DECAY_PER_THOUSAND_YEN * price_thousand_yen)
    return share * price_thousand_yen / _INSPECTION_THOUSAND_YEN + 1


def failure_cost(unit: InspectedUnit, usual: float) -> float:
    if unit.failure_cost is not None:
        return unit.failure_cost
    return usual if unit.price is None else cost_from_price(unit.price)


def count_at_usual_cost(inspection: Inspection) -> int:
    return sum(unit.failure_cost is None and unit.price is None for unit in inspection.units)


def cost_unit(inspection: Inspection) -> str:
    if inspection.inspection_price is None:
        return tr("inspections")
    return shorten(inspection.currency, 20) or tr("money")


def price_warnings(inspection: Inspection) -> list[str]:
    """Beyond its peak the paper's formula makes dearer units cheaper to repair, down to one inspection."""
    peak = 1 / _DECAY_PER_THOUSAND_YEN
    count = sum(unit.failure_cost is None and (unit.price or 0) > peak for unit in inspection.units)
    text = tr_count(
        "{count} price is above {peak} thousand yen, where the price formula makes failures too cheap. "
        "Check that it is in thousand yen, or give a failure cost.",
        "{count} prices are above {peak} thousand yen, where the price formula makes failures too cheap. "
        "Check that they are in thousand yen, or give failure costs.",
        count,
        peak=rounded(peak),
    )
    return [text] if count else []
