"""The four ways back to the target of the paper's Figures 13 and 14, each changing one group alone."""

from yoyu.common.i18n import tr
from yoyu.common.progress import Progress
from yoyu.cooling.case import Case
from yoyu.cooling.inputs import MAX_AIR_CONDITIONERS, MAX_TOWERS
from yoyu.cooling.selection.options import Options, Shop, shops_of
from yoyu.cooling.selection.search import search
from yoyu.cooling.selection.staircase import Space, Staircase
from yoyu.cooling.selection.tables import Named

_MORE_UNITS = 4


def find_ways_back(case: Case, progress: Progress) -> list[Named]:
    design, (units, towers) = case.installed, shops_of(case)
    same_units = units.only(design.air_conditioners, design.air_conditioner_margin)
    same_towers = towers.only(design.towers, design.tower_margin)
    ways: dict[str, list[Space]] = {
        tr("Larger towers"): [(same_units, _larger(towers, design.towers, design.tower_margin))],
        tr("More towers"): [(same_units, more) for more in _more(towers, design.towers, MAX_TOWERS)],
        tr("Larger air con."): [
            (_larger(units, design.air_conditioners, design.air_conditioner_margin), same_towers)
        ],
        tr("More air con."): [
            (more, same_towers) for more in _more(units, design.air_conditioners, MAX_AIR_CONDITIONERS)
        ],
    }
    found = iter(search(case, [Staircase(space) for spaces in ways.values() for space in spaces], progress))
    return [
        (name, min(filter(None, [next(found) for _ in spaces]), key=lambda each: each.cost, default=None))
        for name, spaces in ways.items()
    ]


def _larger(shop: Shop, count: int, margin: float) -> Options:
    options = shop.options(count)
    return options.take(options.margins > margin)


def _more(shop: Shop, count: int, most: int) -> list[Options]:
    """Within the range of the search, unless the design is already at its end or beyond."""
    last = shop.offer.max_count if count < shop.offer.max_count else min(count + _MORE_UNITS, most)
    return [shop.options(more) for more in range(count + 1, last + 1)]
