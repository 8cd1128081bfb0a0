"""Everything on the iso-U_T chart: lines and regions, the design, N+1 and the two cuts."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from yoyu.common.arrays import Floats
from yoyu.common.i18n import tr
from yoyu.common.numbers import percent
from yoyu.common.progress import UNWATCHED, Progress
from yoyu.common.table import Table
from yoyu.cooling.case import Case
from yoyu.cooling.design import Counts, Design, Designs, installed_margin, n_plus_one_design
from yoyu.cooling.grades import target_name
from yoyu.cooling.margins.backdrop import Backdrop, make_backdrop
from yoyu.cooling.margins.chart import grid_table, power_bars
from yoyu.cooling.margins.surface import Span
from yoyu.cooling.unavailability import in_full, judged, power_unavailability

_CUT_POINTS = 120


@dataclass(frozen=True, eq=False)
class Cut:
    """U_T against one margin, with the other held at the design's."""

    margins: Floats
    unavailability: Floats

    def least_margin(self, target: float) -> float | None:
        met = np.flatnonzero(self.unavailability < target)
        return float(self.margins[met[0]]) if len(met) else None


@dataclass(frozen=True, eq=False)
class IsoMap:
    case: Case
    backdrop: Backdrop
    unavailability: float  # After the study's loss of tower capacity.
    new_unavailability: float
    n_plus_one: Design | None
    n_plus_one_unavailability: float | None
    air_conditioner_cut: Cut
    tower_cut: Cut

    def sentence(self) -> str:
        case, target = self.case, self.case.cooling.target
        if (power := power_unavailability(case)) >= target:
            return power_bars(power, target)
        ways = []
        if (margin := self.air_conditioner_cut.least_margin(target)) is not None:
            ways.append(
                tr("a margin of {margin} on the air conditioners", margin=percent(margin, signed=True))
            )
        if (margin := self.tower_cut.least_margin(target)) is not None:
            installed = installed_margin(margin, case.degradation)
            ways.append(tr("{margin} installed on the towers", margin=percent(installed, signed=True)))
        words = {"target": target_name(target), "ways": tr(", or ").join(ways)}
        if self.unavailability < target:
            return tr("The design meets {target}, and still would with {ways}.", **words)
        if ways:
            return tr("The design misses {target}, and would meet it with {ways}.", **words)
        if self.backdrop.surfaces[0].contours[target].below:
            return tr("The design misses {target}, and needs more of both margins to meet it.", **words)
        return tr("The design misses {target}, and no margins here meet it: try other unit counts.", **words)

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
    design = case.effective
    shown = [case.installed, design]
    habit = n_plus_one_design(*design.counts)
    backdrop = make_backdrop(
        case, overlays, shown, progress.part(0, 0.9), earlier=earlier, hold_frame=hold_frame
    )
    across = _cut_margins(backdrop.frame.air_conditioner_margins, design.air_conditioner_margin, 0.0)
    up = _cut_margins(backdrop.frame.tower_margins, design.tower_margin, case.degradation)
    on_cuts = [replace(design, air_conditioner_margin=margin) for margin in across.tolist()]
    on_cuts += [replace(design, tower_margin=margin) for margin in up.tolist()]
    points = shown if habit is None else [*shown, habit.aged(case.degradation)]
    cuts = judged(case, Designs.of(on_cuts), case.cooling.target, progress.part(0.9, 0.95))
    new, aged, *habitual = in_full(case, Designs.of(points), progress.part(0.95, 1)).sum(axis=1).tolist()
    return IsoMap(
        case,
        backdrop,
        aged,
        new,
        habit,
        habitual[0] if habitual else None,
        Cut(across, cuts[: len(across)]),
        Cut(up, cuts[len(across) :]),
    )


def _cut_margins(span: Span, own: float, degradation: float) -> Floats:
    """The design's own margin, and those of whole installed percentage points."""
    low, high = (100 * installed_margin(end, degradation) for end in span)
    installed = np.arange(np.ceil(low - 1e-9), high + 1e-9, 1 + (high - low) // _CUT_POINTS) / 100
    return np.unique(np.append(installed - degradation * (1 + installed), own).round(12))
