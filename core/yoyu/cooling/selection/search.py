"""The cheapest margins that meet the target both new and aged, for each pair of counts."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from yoyu.common.arrays import Bools
from yoyu.common.progress import Progress
from yoyu.cooling.case import Case
from yoyu.cooling.design import Designs
from yoyu.cooling.selection.options import shops_of
from yoyu.cooling.selection.proposal import Proposal, appraise
from yoyu.cooling.selection.staircase import Space, Staircase, descend
from yoyu.cooling.unavailability import can_be_serviced, meets


def whole_range(case: Case) -> list[Space]:
    first, second = ([shop.options(count) for count in shop.offer.counts] for shop in shops_of(case))
    return [(across, up) for across in first for up in second]


def search(case: Case, staircases: Sequence[Staircase], progress: Progress) -> list[Proposal | None]:
    """The best of each staircase, or None where nothing in it meets the target. They keep what is learnt.

    The search assumes that U_T falls with each margin, so that a design which passes aged passes new. It
    gives close calls the benefit of the doubt at first. Each find is then evaluated in full, and where that
    fails the search goes on without those two shortcuts.
    """
    target = case.cooling.target

    found: dict[Staircase, Proposal] = {}
    pending, passes, part = list(staircases), partial(passes_aged, case, lenient=True), progress.part(0, 0.7)
    while pending:
        descend(pending, passes, part.part(0, 0.75))
        best = {staircase: design for staircase in pending if (design := staircase.best)}
        proposals = zip(best, appraise(case, list(best.values()), part.part(0.75, 1)), strict=True)
        found |= {staircase: each for staircase, each in proposals if each.unavailability < target}
        pending = [staircase for staircase in best if staircase not in found]
        for staircase in pending:
            staircase.reject_best()
        passes, part = (
            partial(passes_new_and_aged, case),
            replace(part, start=part.end, end=(part.end + progress.end) / 2),
        )
    return [found.get(staircase) for staircase in staircases]


def passes_aged(case: Case, designs: Designs, progress: Progress, *, lenient: bool = False) -> Bools:
    aged = designs.aged(case.degradation)
    passes = meets(case, aged, case.cooling.target, progress, lenient=lenient)
    if case.cooling.selection.servicing == "required":
        passes[passes] = can_be_serviced(case, aged.take(passes), progress.part(1, 1))
    return passes


def passes_new_and_aged(case: Case, designs: Designs, progress: Progress) -> Bools:
    passes = passes_aged(case, designs, progress)
    passes[passes] = meets(case, designs.take(passes), case.cooling.target, progress.part(1, 1))
    return passes
