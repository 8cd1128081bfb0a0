"""Everything on the iso-U_T chart: lines and regions, the design, N+1 and the two cuts."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from yoyu.common.arrays import Floats
from yoyu.common.i18n import tr
from yoyu.common.numbers import percent, power_of_ten, scientific
from yoyu.common.progress import UNWATCHED, Progress
from yoyu.common.table import Column, Table
from yoyu.cooling.case import Case
from yoyu.cooling.counts import describe_counts
from yoyu.cooling.design import Counts, Design, installed_margin, n_plus_one_design
from yoyu.cooling.grades import GRADE_LIMITS, target_name
from yoyu.cooling.margins.chart import grid_table, margin_columns, power_bars
from yoyu.cooling.margins.framing import WIDEST_MARGIN, Landmarks, find_landmarks, frame_for
from yoyu.cooling.margins.surface import Frame, Span, Surface, map_surface
from yoyu.cooling.unavailability import FINE, judged, power_unavailability, unavailabilities

_CUT_POINTS = 120


@dataclass(frozen=True, eq=False)
class Backdrop:
    """The part of the chart that does not depend on the design's margins."""

    inputs: object
    levels: list[float]
    compared_level: float  # Of the overlaid lines: the target, or the nearest level that can be reached.
    landmarks: list[Landmarks]
    frame: Frame
    surfaces: list[Surface]  # The study's counts first, then those overlaid.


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

    def absent_lines(self) -> list[str]:
        """Why each line that is not on the chart is not."""
        backdrop, power = self.backdrop, power_unavailability(self.case)
        surface, least = backdrop.surfaces[0], backdrop.landmarks[0].least_unavailability
        reasons, passed = [], []
        for level in (level for level in backdrop.levels if not surface.contours[level].lines):
            if surface.contours[level].below:
                passed.append(power_of_ten(level))
            elif power >= level:
                reason = tr("There is no {level} line: the power supply alone gives U_T = {least}.")
                reasons.append(reason.format(level=power_of_ten(level), least=scientific(power)))
            else:
                reason = tr(
                    "There is no {level} line: with these counts, margins up to {top} reach only {least}."
                )
                reasons.append(
                    reason.format(
                        level=power_of_ten(level), top=percent(WIDEST_MARGIN), least=scientific(least)
                    )
                )
        if passed:
            reason = tr("No line for {levels}: every design on the chart does better.")
            reasons.append(reason.format(levels=", ".join(passed)))
        for other in (
            other for other in backdrop.surfaces[1:] if not other.contours[backdrop.compared_level].lines
        ):
            if other.contours[backdrop.compared_level].below:
                reason = tr("With {counts}, every design on the chart does better than {level}.")
            else:
                reason = tr("With {counts}, no design on the chart reaches {level}.")
            reasons.append(
                reason.format(
                    counts=describe_counts(*other.counts), level=power_of_ten(backdrop.compared_level)
                )
            )
        return reasons

    def grid_table(self) -> Table:
        return grid_table(*self.backdrop.surfaces[0].solved_grid())

    def lines_table(self) -> Table:
        backdrop = self.backdrop
        columns = (
            Column(tr("Air conditioners")),
            Column(tr("Towers")),
            Column("U_T", show=scientific),
            Column(tr("Piece")),
            *margin_columns(),
        )
        rows = tuple(
            (*surface.counts, level, number + 1, *point)
            for surface in backdrop.surfaces
            for level, contour in surface.contours.items()
            for number, piece in enumerate(contour.lines)
            for point in piece.tolist()
        )
        return Table("iso_lines", tr("Iso-U_T lines"), columns, rows)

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
    cuts = judged(case, on_cuts, case.cooling.target, progress.part(0.9, 0.95))
    new, aged, *habitual = unavailabilities(case, points, FINE, progress.part(0.95, 1)).tolist()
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


def make_backdrop(
    case: Case,
    overlays: Sequence[Counts],
    designs: Sequence[Design],
    progress: Progress,
    *,
    earlier: Backdrop | None = None,
    hold_frame: bool = False,
) -> Backdrop:
    """The lines for the counts of `designs`, in a frame that holds them all."""
    counts = list(dict.fromkeys([designs[0].counts, *overlays]))
    inputs = (case.inputs_but_design(), counts)
    levels = sorted({*GRADE_LIMITS.values(), case.cooling.target})
    power = power_unavailability(case)
    compared = next((level for level in levels if level >= case.cooling.target and level > power), levels[-1])
    drawn = {pair: [compared] for pair in counts} | {counts[0]: levels}
    if earlier is not None and earlier.inputs == inputs:
        landmarks = earlier.landmarks
        if hold_frame or earlier.frame == frame_for(landmarks, designs):
            return earlier
    else:
        landmarks = [find_landmarks(case, pair, drawn[pair], progress.part(0, 0)) for pair in counts]
    frame = frame_for(landmarks, designs)
    surfaces = [
        map_surface(
            case, pair, frame, drawn[pair], progress.part(index / len(counts), (index + 1) / len(counts))
        )
        for index, pair in enumerate(counts)
    ]
    return Backdrop(inputs, levels, compared, landmarks, frame, surfaces)


def _cut_margins(span: Span, own: float, degradation: float) -> Floats:
    """The design's own margin, and those of whole installed percentage points."""
    low, high = (100 * installed_margin(end, degradation) for end in span)
    installed = np.arange(np.ceil(low - 1e-9), high + 1e-9, 1 + (high - low) // _CUT_POINTS) / 100
    return np.unique(np.append(installed - degradation * (1 + installed), own).round(12))
