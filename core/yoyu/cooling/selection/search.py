"""The cheapest margins that meet the target both new and aged, for each pair of counts."""

from collections.abc import Sequence

import numpy as np

from yoyu.common.arrays import Bools
from yoyu.common.progress import Progress
from yoyu.cooling.case import Case
from yoyu.cooling.design import Design, Designs
from yoyu.cooling.selection.options import shops_of
from yoyu.cooling.selection.proposal import Proposal, appraise
from yoyu.cooling.selection.staircase import Space, cheapest_passing
from yoyu.cooling.unavailability import can_be_serviced, in_full, judged


def whole_range(case: Case) -> list[Space]:
    first, second = ([shop.options(count) for count in shop.offer.counts] for shop in shops_of(case))
    return [(across, up) for across in first for up in second]


def search(case: Case, spaces: Sequence[Space], progress: Progress) -> list[Proposal | None]:
    """The best of each space, or None where nothing in it meets the target.

    The search assumes that U_T falls with each margin, so that a design which passes aged passes new. Each
    find is then evaluated in full, and a space whose find fails that is searched again without shortcuts.
    """
    target = case.cooling.target

    def passes_in_full(designs: Designs, progress: Progress) -> Bools:
        new, aged = (in_full(case, designs.aged(loss), progress.part(0, 0)) for loss in (0, case.degradation))
        return _and_serviceable(
            case, designs, np.maximum(new.sum(axis=1), aged.sum(axis=1)) < target, progress
        )

    designs = cheapest_passing(spaces, lambda *probe: passes_aged(case, *probe), progress.part(0, 0.8))
    found = _appraised(case, designs, progress.part(0.8, 1))
    if failed := [index for index, each in enumerate(found) if each and each.unavailability >= target]:
        designs = cheapest_passing([spaces[index] for index in failed], passes_in_full, progress.part(1, 1))
        for index, proposal in zip(failed, _appraised(case, designs, progress.part(1, 1)), strict=True):
            found[index] = proposal
    return found


def passes_aged(case: Case, designs: Designs, progress: Progress) -> Bools:
    target = case.cooling.target
    meets = judged(case, designs.aged(case.degradation), target, progress) < target
    return _and_serviceable(case, designs, meets, progress)


def _and_serviceable(case: Case, designs: Designs, meets: Bools, progress: Progress) -> Bools:
    if case.cooling.selection.servicing == "required":
        meets[meets] = can_be_serviced(case, designs.take(meets).aged(case.degradation), progress.part(1, 1))
    return meets


def _appraised(case: Case, designs: Sequence[Design | None], progress: Progress) -> list[Proposal | None]:
    proposals = iter(appraise(case, [design for design in designs if design], progress))
    return [next(proposals) if design else None for design in designs]
