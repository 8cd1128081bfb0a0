"""U_T for other numbers of units."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import product

from yoyu.common.i18n import tr, tr_count
from yoyu.common.numbers import percent
from yoyu.common.progress import UNWATCHED, Progress
from yoyu.common.specs import FRACTION
from yoyu.common.table import Column, Table
from yoyu.cooling.case import Case
from yoyu.cooling.design import Counts, Design, Designs, design_with_counts
from yoyu.cooling.grades import (
    GRADE_LIMITS,
    cause_name,
    dominant_kinds,
    grade_of,
    target_name,
    unavailability_text,
)
from yoyu.cooling.inputs import MAX_AIR_CONDITIONERS, MAX_TOWERS
from yoyu.cooling.patterns import KINDS, Kind
from yoyu.cooling.unavailability import floor_of, in_full, surveyed

_COLUMNS, _ROWS = 8, 6


@dataclass(frozen=True)
class CountCell:
    design: Design  # As installed.
    unavailability: float
    cause: tuple[Kind, ...]

    @property
    def counts(self) -> Counts:
        return self.design.counts


@dataclass(frozen=True, eq=False)
class CountGrid:
    case: Case
    air_conditioners: range
    towers: range
    cells: dict[Counts, CountCell]
    fewer: dict[Counts, CountCell]  # The smallest counts of a large plant lie outside its grid.

    def smallest(self, limit: float) -> list[CountCell]:
        """The cells under `limit` that no other such cell matches with fewer units, fewest in all first."""
        met = [cell for cell in (self.cells | self.fewer).values() if cell.unavailability < limit]
        found: list[CountCell] = []
        for cell in sorted(met, key=lambda cell: (sum(cell.counts), cell.unavailability)):
            if not any(
                other.counts[0] <= cell.counts[0] and other.counts[1] <= cell.counts[1] for other in found
            ):
                found.append(cell)
        return found

    def sentence(self) -> str:
        target = self.case.cooling.target
        if smallest := self.smallest(target):
            ways = tr(", or ").join(describe_counts(*cell.counts) for cell in smallest[:2])
            if self.case.cooling.air_conditioners.margin is None or self.case.cooling.towers.margin is None:
                return tr(
                    "At these sizes, {target} takes at least {ways}.", target=target_name(target), ways=ways
                )
            return tr(
                "At these margins, {target} takes at least {ways}.", target=target_name(target), ways=ways
            )
        if barred := floor_of(self.case).bars(target):
            return barred
        return tr("None of these counts meets {target} without a larger margin.", target=target_name(target))

    def what_is_held(self) -> str:
        """Whether more units are smaller ones, or more of the same."""
        cooling = self.case.cooling
        first, second = (
            tr("total a margin of {margin}", margin=percent(group.margin, signed=True))
            if group.margin is not None
            else tr("are {size:g} kW each", size=group.unit_kw)
            for group in (cooling.air_conditioners, cooling.towers)
        )
        return tr(
            "In every cell the air conditioners {first}, and the towers {second}.", first=first, second=second
        )

    def table(self) -> Table:
        columns = (
            Column(tr("Air conditioners")),
            Column(tr("Towers")),
            Column(tr("Air-conditioner margin"), FRACTION),
            Column(tr("Installed tower margin"), FRACTION),
            Column("U_T", show=unavailability_text),
            Column(tr("Grade")),
            Column(tr("Dominant cause")),
            Column(tr("Smallest for grade")),
        )
        smallest = self.smallest_for_grades()
        rows = tuple(
            (
                *counts,
                cell.design.air_conditioner_margin,
                cell.design.tower_margin,
                cell.unavailability,
                grade_of(cell.unavailability),
                cause_name(cell.cause),
                smallest.get(counts),
            )
            for counts, cell in sorted((self.cells | self.fewer).items())
        )
        return Table("unit_counts", tr("Unit counts"), columns, rows)

    def smallest_for_grades(self) -> dict[Counts, int]:
        """The best grade for which each of these counts is among the smallest."""
        worst_first = reversed(GRADE_LIMITS.items())
        return {cell.counts: grade for grade, limit in worst_first for cell in self.smallest(limit)}


def survey_counts(case: Case, progress: Progress = UNWATCHED) -> CountGrid:
    """Each cell is the study with other counts: a group keeps its margin, or its unit size if it has one."""
    across = _around(case.installed.air_conditioners, _COLUMNS, MAX_AIR_CONDITIONERS)
    up = _around(case.installed.towers, _ROWS, MAX_TOWERS)
    if across[0] == up[0] == 1:
        return CountGrid(case, across, up, _evaluate(case, product(across, up), progress), {})
    cells = _evaluate(case, product(across, up), progress.part(0, 0.3))
    fewer = _near_the_smallest(case, across[-1], up[-1], progress.part(0.3, 0.6)) - set(cells)
    return CountGrid(case, across, up, cells, _evaluate(case, sorted(fewer), progress.part(0.6, 1)))


def _near_the_smallest(case: Case, air_conditioners: int, towers: int, progress: Progress) -> set[Counts]:
    """For each level, the counts from the fewest of each kind that reach it with plenty of the other."""
    edges = [(i, towers) for i in range(1, air_conditioners + 1)]
    edges += [(air_conditioners, j) for j in range(1, towers + 1)]
    values = surveyed(case, Designs.of(_designs(case, edges)).aged(case.degradation), progress)
    near: set[Counts] = set()
    for level in {*GRADE_LIMITS.values(), case.cooling.target}:
        met = values < 1.01 * level  # The survey's error must not hide a count.
        if met[:air_conditioners].any() and met[air_conditioners:].any():
            i, j = 1 + int(met[:air_conditioners].argmax()), 1 + int(met[air_conditioners:].argmax())
            near.update(product(range(i, air_conditioners + 1)[:_COLUMNS], range(j, towers + 1)[:_ROWS]))
    return near


def _designs(case: Case, counts: Iterable[Counts]) -> list[Design]:
    return [design_with_counts(case.cooling, case.plant, *pair) for pair in counts]


def _evaluate(case: Case, counts: Iterable[Counts], progress: Progress) -> dict[Counts, CountCell]:
    designs = _designs(case, counts)
    by_kind = in_full(case, Designs.of(designs).aged(case.degradation), progress)
    return {
        design.counts: CountCell(design, sum(parts), dominant_kinds(dict(zip(KINDS, parts, strict=True))))
        for design, parts in zip(designs, by_kind.tolist(), strict=True)
    }


def describe_units(air_conditioners: int, towers: int) -> tuple[str, str]:
    return (
        tr_count("{count} air conditioner", "{count} air conditioners", air_conditioners),
        tr_count("{count} tower", "{count} towers", towers),
    )


def describe_counts(air_conditioners: int, towers: int) -> str:
    first, second = describe_units(air_conditioners, towers)
    return tr("{first} and {second}", first=first, second=second)


def _around(count: int, length: int, most: int) -> range:
    """From 1 while that holds `count`, so that the grid stays put under a click; otherwise centred on it."""
    if count <= length:
        return range(1, length + 1 + (count == length))
    first = min(count - length // 2, most - length)
    return range(first, first + length + 1)
