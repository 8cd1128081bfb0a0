"""Everything on the iso-U_T chart: lines and regions, the design, N+1 and the two cuts."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from yoyu.common.arrays import Floats
from yoyu.common.i18n import tr, tr_as
from yoyu.common.numbers import percent
from yoyu.common.progress import UNWATCHED, Progress
from yoyu.common.table import Table
from yoyu.cooling.case import Case
from yoyu.cooling.design import Counts, Design, Designs, effective_margin, installed_margin, n_plus_one_design
from yoyu.cooling.grades import target_name
from yoyu.cooling.margins.backdrop import Backdrop, make_backdrop
from yoyu.cooling.margins.chart import grid_table
from yoyu.cooling.margins.surface import Span
from yoyu.cooling.unavailability import in_full, judged

_MOST_CUT_POINTS = 300


@dataclass(frozen=True, eq=False)
class Cut:
    """U_T against one margin, with the other held at the design's."""

    margins: Floats
    unavailability: Floats
    own: int  # The design's place among them.

    def boundary(self, target: float, least: float) -> float | None:
        """How far the margin can fall, to no less than `least`, or must rise; None if not at all."""
        met = self.unavailability < target
        if met[self.own]:
            stops = np.flatnonzero((~met | (self.margins < least - 1e-9))[: self.own])
            place = stops[-1] + 1 if len(stops) else 0
        else:
            place = self.own + met[self.own :].argmax()
        return None if place == self.own else float(self.margins[place])


@dataclass(frozen=True, eq=False)
class IsoMap:
    case: Case
    backdrop: Backdrop
    unavailability: float  # After the study's loss of tower capacity.
    new_unavailability: float
    n_plus_one: dict[Design, float]  # For each pair of counts on the chart that has one: aged, with its U_T.
    air_conditioner_cut: Cut
    tower_cut: Cut

    def sentence(self) -> str:
        case, target = self.case, self.case.cooling.target
        if barred := self.backdrop.floor.bars(target):
            return barred
        ways = []
        if (margin := self.air_conditioner_cut.boundary(target, 0)) is not None:
            ways.append(
                tr("a margin of {margin} on the air conditioners", margin=percent(margin, signed=True))
            )
        if (margin := self.tower_cut.boundary(target, -case.degradation)) is not None:
            installed = percent(installed_margin(margin, case.degradation), signed=True)
            ways.append(tr("{margin} installed on the towers", margin=installed))
        either = tr_as("down to", ", or ") if self.unavailability < target else tr(", or ")
        words = {"target": target_name(target), "ways": either.join(ways)}
        if self.unavailability < target and ways:
            return tr("The design meets {target}, and still would with {ways}.", **words)
        if self.unavailability < target:
            return tr("The design meets {target}, with no margin to give up.", **words)
        if ways:
            return tr("The design misses {target}, and would meet it with {ways}.", **words)
        if self.backdrop.surfaces[0].contours[target].below:
            return tr("The design misses {target}, and needs more of both margins to meet it.", **words)
        return tr("The design misses {target}, and no margins here meet it; other unit counts may.", **words)

    def cut_tables(self) -> tuple[Table, Table]:
        design, across, up = self.case.effective, self.air_conditioner_cut, self.tower_cut
        first = grid_table(across.margins, np.array([design.tower_margin]), across.unavailability[:, None])
        second = grid_table(np.array([design.air_conditioner_margin]), up.margins, up.unavailability[None, :])
        return replace(first, name="air_conditioner_cut"), replace(second, name="tower_cut")


def map_margins(
    case: Case,
    overlays: Sequence[Counts] = (),
    progress: Progress = UNWATCHED,
    *,
    earlier: Backdrop | None = None,
    hold_frame: bool = False,
) -> IsoMap:
    """`earlier` is used again where it still holds, which makes a change of margin quick."""
    design, loss = case.effective, case.degradation
    own = [case.installed, design]
    backdrop = make_backdrop(
        case, overlays, own, progress.part(0, 0.9), earlier=earlier, hold_frame=hold_frame
    )
    across, own_across = _cut_margins(
        backdrop.frame.air_conditioner_margins, design.air_conditioner_margin, 0
    )
    up, own_up = _cut_margins(backdrop.frame.tower_margins, design.tower_margin, loss)
    on_cuts = [replace(design, air_conditioner_margin=margin) for margin in across.tolist()]
    on_cuts += [replace(design, tower_margin=margin) for margin in up.tolist()]
    cuts = judged(case, Designs.of(on_cuts), case.cooling.target, progress.part(0.9, 0.95))
    habits = [habit.aged(loss) for each in backdrop.surfaces if (habit := n_plus_one_design(*each.counts))]
    new, aged, *habitual = (
        in_full(case, Designs.of(own + habits), progress.part(0.95, 1)).sum(axis=1).tolist()
    )
    return IsoMap(
        case,
        backdrop,
        aged,
        new,
        dict(zip(habits, habitual, strict=True)),
        Cut(across, cuts[: len(across)], own_across),
        Cut(up, cuts[len(across) :], own_up),
    )


def _cut_margins(span: Span, own: float, degradation: float) -> tuple[Floats, int]:
    """Whole installed percentage points, from no higher than 0, and the design's own margin among them."""
    low, high = (100 * installed_margin(end, degradation) for end in span)
    low = min(math.floor(low), 0)
    step = 1 + int(high - low) // _MOST_CUT_POINTS
    margins = effective_margin(np.arange(max(-99, low), high + step, step) / 100, degradation)
    others = margins[np.abs(margins - own) > 1e-9]
    place = int(np.searchsorted(others, own))
    return np.insert(others, place, own), place
