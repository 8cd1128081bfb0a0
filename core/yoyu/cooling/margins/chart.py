"""U_T over a grid of air-conditioner margins and effective tower margins."""

import time
from dataclasses import dataclass

import numpy as np

from yoyu.common.arrays import Floats
from yoyu.common.i18n import tr
from yoyu.common.numbers import percent, scientific
from yoyu.common.progress import UNWATCHED, Progress
from yoyu.common.specs import FRACTION, NumberSpec
from yoyu.common.table import Column, Table
from yoyu.cooling.case import Case
from yoyu.cooling.cautions import input_warnings
from yoyu.cooling.design import Designs
from yoyu.cooling.floor import Floor
from yoyu.cooling.grades import target_name, unavailability_text
from yoyu.cooling.inputs import MAX_MARGIN
from yoyu.cooling.unavailability import floor_of, surveyed

MAX_STEPS = 501


@dataclass(frozen=True, eq=False)
class Chart:
    air_conditioner_margins: Floats
    tower_margins: Floats  # Effective ones, so that one chart serves every age.
    unavailability: Floats  # [air-conditioner index][tower index]
    target: float
    floor: Floor
    warnings: tuple[str, ...]
    compute_s: float

    def sentence(self) -> str:
        target = target_name(self.target)
        if barred := self.floor.bars(self.target):
            return barred
        met = np.argwhere(self.unavailability < self.target)
        if not len(met):
            top = percent(self.air_conditioner_margins[-1])
            return tr(
                "No margins up to {top} meet the target {target} with these counts.", top=top, target=target
            )
        across, up = met[met.sum(axis=1).argmin()]
        return tr(
            "The smallest margins on this grid that meet the target {target} are {first} on the air "
            "conditioners and {second} on the towers.",
            target=target,
            first=percent(self.air_conditioner_margins[across]),
            second=percent(self.tower_margins[up]),
        )

    def to_json(self) -> dict[str, object]:
        return {
            "air_conditioner_margins": self.air_conditioner_margins.tolist(),
            "tower_margins": self.tower_margins.tolist(),
            "unavailability": self.unavailability.tolist(),
            "warnings": list(self.warnings),
            "compute_s": self.compute_s,
        }

    def tables(self) -> tuple[Table, ...]:
        return (grid_table(self.air_conditioner_margins, self.tower_margins, self.unavailability),)

    def overview_table(self) -> Table:
        """A few rows and columns of the grid, as a matrix."""
        last = len(self.tower_margins) - 1
        across, up = (np.unique(np.linspace(0, last, count).round().astype(int)) for count in (21, 6))
        columns = (Column(percent(margin), show=scientific) for margin in self.tower_margins[up])
        rows = np.column_stack(
            [self.air_conditioner_margins[across], self.unavailability[np.ix_(across, up)]]
        )
        return Table(
            "overview", tr("U_T by margin"), (margin_columns()[0], *columns), tuple(map(tuple, rows.tolist()))
        )


def chart_margins(case: Case, max_margin: float, steps: int, progress: Progress = UNWATCHED) -> Chart:
    started_s = time.perf_counter()
    NumberSpec("", "", FRACTION, above=0, most=MAX_MARGIN).checked(max_margin, "max_margin")
    NumberSpec("", "", least=2, most=MAX_STEPS, whole=True).checked(steps, "steps")
    margins = np.linspace(0, max_margin, int(steps)).round(12)
    grid = surveyed(case, Designs.at(case.installed.counts, margins[:, None], margins), progress).reshape(
        len(margins), -1
    )
    target, floor = case.cooling.target, floor_of(case)
    return Chart(margins, margins, grid, target, floor, input_warnings(case), time.perf_counter() - started_s)


def margin_columns() -> tuple[Column, Column]:
    return Column(tr("Air-conditioner margin"), FRACTION), Column(tr("Effective tower margin"), FRACTION)


def grid_table(air_conditioner_margins: Floats, tower_margins: Floats, unavailability: Floats) -> Table:
    rows = tuple(
        (across, up, value)
        for across, values in zip(air_conditioner_margins.tolist(), unavailability.tolist(), strict=True)
        for up, value in zip(tower_margins.tolist(), values, strict=True)
    )
    return Table(
        "iso_chart", tr("U_T by margin"), (*margin_columns(), Column("U_T", show=unavailability_text)), rows
    )
