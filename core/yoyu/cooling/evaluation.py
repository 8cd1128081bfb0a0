"""One design in full: U_T, its grade, and the failure patterns behind it."""

import math
import time
from dataclasses import dataclass, field

import numpy as np

from yoyu.common.arrays import Floats
from yoyu.common.i18n import tr
from yoyu.common.numbers import json_number, scientific
from yoyu.common.progress import UNWATCHED, Progress
from yoyu.common.specs import FRACTION
from yoyu.common.table import Cell, Column, Table
from yoyu.cooling.case import Case
from yoyu.cooling.cautions import catalogue_warnings, input_warnings, too_small_warning, water_range_c
from yoyu.cooling.design_table import design_table
from yoyu.cooling.grades import (
    cause_name,
    dominant_kinds,
    grade_name,
    grade_of,
    target_name,
    time_a_year,
    unavailability_text,
)
from yoyu.cooling.patterns import (
    KIND_NAMES,
    KINDS,
    Kind,
    Patterns,
    cause_probability,
    describe_units_down,
    list_patterns,
)
from yoyu.cooling.unavailability import is_too_small, solve_patterns


@dataclass(frozen=True)
class Pattern:
    """One way of being down. In a loss of power, every unit counts as failed."""

    name: str
    kind: Kind
    failed_air_conditioners: int
    failed_towers: int
    probability: float
    mttr_h: float  # Infinite with nothing down.
    exceedance: float
    delay_h: float = 0.0  # Of another cause: how long a buffer keeps the units running.

    @property
    def unavailability(self) -> float:
        return self.probability * self.exceedance

    def to_json(self) -> dict[str, object]:
        return vars(self) | {"mttr_h": json_number(self.mttr_h), "unavailability": self.unavailability}


@dataclass(frozen=True)
class Branch:
    """A row of the tree: the system, a kind or a pattern. A group shows the means of its MTTR and P."""

    depth: int
    name: str
    probability: float
    mttr_h: float | None
    exceedance: float
    unavailability: float
    worst: Pattern  # The one below it that adds most.


@dataclass(frozen=True)
class CoolingResult:
    unavailability: float
    by_kind: dict[Kind, float]
    patterns: tuple[Pattern, ...]  # Largest part of U_T first.
    remainder: float  # The most that a large plant's unlisted patterns can add.
    warnings: tuple[str, ...]
    compute_s: float
    case: Case = field(repr=False)

    @property
    def grade(self) -> int | None:
        return grade_of(self.unavailability)

    @property
    def meets_target(self) -> bool:
        return self.unavailability < self.case.cooling.target

    @property
    def dominant_cause(self) -> tuple[Kind, ...]:
        return dominant_kinds(self.by_kind)

    def headline(self) -> str:
        return f"U_T {unavailability_text(self.unavailability)} · {time_a_year(self.unavailability)}"

    def target_text(self) -> str:
        target = target_name(self.case.cooling.target)
        if self.meets_target:
            return tr("target {target} met", target=target)
        return tr("target {target} not met", target=target)

    def cause_text(self) -> str:
        """The largest pattern of each dominant kind."""
        names = [
            tr("a plant that is too small")
            if kind == "intact"
            else next(each.name for each in self.patterns if each.kind == kind)
            for kind in self.dominant_cause
        ]
        if self.dominant_cause[:1] == ("intact",):
            return tr("The plant is too small: the room overheats even with every unit running")
        if not names:
            return tr("No failure overheats the room")
        return tr("Mostly: {causes}", causes=tr("; ").join(names))

    def remainder_text(self) -> str:
        if not self.remainder:
            return ""
        return tr("The patterns not listed add at most {part}.", part=scientific(self.remainder, 2))

    def sentence(self) -> str:
        return f"{self.headline()} · {grade_name(self.grade)} · {self.target_text()}\n{self.cause_text()}"

    def branches(self) -> list[Branch]:
        """The tree from the system through each kind to its patterns, largest first."""
        whole = tr("Cooling system") if self.by_kind["intact"] else tr("All failures")
        rows = [_branch(0, whole, list(self.patterns))]
        for kind in sorted(KINDS, key=lambda kind: (-self.by_kind[kind], kind == "intact")):
            if patterns := [each for each in self.patterns if each.kind == kind]:
                rows.append(_branch(1, tr(KIND_NAMES[kind]), patterns))
                rows += [_branch(2, each.name, [each]) for each in patterns]
        return rows

    def to_json(self) -> dict[str, object]:
        return {
            "unavailability": self.unavailability,
            "grade": self.grade,
            "target": self.case.cooling.target,
            "meets_target": self.meets_target,
            "dominant_cause": list(self.dominant_cause),
            "by_kind": self.by_kind,
            "patterns": [pattern.to_json() for pattern in self.patterns],
            "remainder": self.remainder,
            "warnings": list(self.warnings),
            "compute_s": self.compute_s,
        }

    def tables(self) -> tuple[Table, ...]:
        return self.summary_table(), design_table(self.case), self.pattern_table()

    def summary_table(self) -> Table:
        columns = (
            Column("U_T", show=unavailability_text),
            Column(tr("Grade")),
            Column(tr("Target"), show=scientific),
            Column(tr("Target met")),
            Column(tr("Dominant cause")),
        )
        met = tr("yes") if self.meets_target else tr("no")
        target, cause = self.case.cooling.target, cause_name(self.dominant_cause)
        return Table(
            "summary", tr("Result"), columns, ((self.unavailability, self.grade, target, met, cause),)
        )

    def pattern_table(self) -> Table:
        columns = (
            Column(tr("Failure")),
            Column(tr("Probability"), show=scientific),
            Column(tr("MTTR"), "h"),
            Column("P"),
            Column("U", show=scientific),
            Column(tr("Share of U_T"), FRACTION, bar=True),
        )
        branches = self.branches()
        rows: list[tuple[Cell, ...]] = [
            (row.name, row.probability, row.mttr_h, row.exceedance, row.unavailability, self.share(row))
            for row in branches
        ]
        # An intact plant that holds the room is no part of the first row's sum, so it stands beside it.
        beside = [row.depth > 0 and row.worst.kind == "intact" and not row.exceedance for row in branches]
        depths = tuple(row.depth - is_beside for row, is_beside in zip(branches, beside, strict=True))
        return Table("failure_patterns", tr("Failure patterns"), columns, tuple(rows), depths)

    def share(self, part: Branch | Pattern) -> float:
        return part.unavailability / self.unavailability if self.unavailability else 0.0


def evaluate(case: Case, progress: Progress = UNWATCHED) -> CoolingResult:
    started_s = time.perf_counter()
    solved = solve_patterns(case, case.effective, progress)
    return result_of(case, _described(case, solved.patterns, solved.exceedance), solved.left_out, started_s)


def every_pattern(case: Case) -> list[Pattern]:
    """Each with a P that is still to be worked out."""
    patterns = list_patterns(case.cooling, *case.installed.counts)
    return _described(case, patterns, np.zeros(len(patterns.kind)))


def result_of(case: Case, patterns: list[Pattern], remainder: float, started_s: float) -> CoolingResult:
    patterns = sorted(patterns, key=lambda pattern: (-pattern.unavailability, -pattern.probability))
    by_kind = {
        kind: math.fsum(each.unavailability for each in patterns if each.kind == kind) for kind in KINDS
    }
    unavailability = math.fsum(by_kind.values())
    warnings = input_warnings(case) + _design_warnings(case, patterns, unavailability)
    compute_s = time.perf_counter() - started_s
    return CoolingResult(unavailability, by_kind, tuple(patterns), remainder, warnings, compute_s, case)


def _described(case: Case, patterns: Patterns, exceedances: Floats) -> list[Pattern]:
    """For the user, a cause's delay belongs to its P."""
    described = []
    columns = (column.tolist() for column in (*vars(patterns).values(), exceedances))
    for kind, i, j, probability, rate, index, exceedance in zip(*columns, strict=True):
        name, delay_h = _name(case, KINDS[kind], i, j), 0.0
        if index >= 0:
            cause = case.cooling.extra_causes[index]
            name, delay_h = cause.name or name, cause.delay_h
            probability = cause_probability(cause, case.cooling.rates)
            exceedance *= math.exp(-delay_h * rate)
        mttr_h = 1 / rate if rate else math.inf
        described.append(Pattern(name, KINDS[kind], i, j, probability, mttr_h, exceedance, delay_h))
    return described


def _name(case: Case, kind: Kind, failed_air_conditioners: int, failed_towers: int) -> str:
    if kind == "power":
        return tr("Loss of power")
    design = case.installed
    return describe_units_down(failed_air_conditioners, design.air_conditioners, failed_towers, design.towers)


def _design_warnings(case: Case, patterns: list[Pattern], unavailability: float) -> tuple[str, ...]:
    warnings: tuple[str, ...] = ()
    intact = next((each for each in patterns if each.kind == "intact"), None)
    if intact.exceedance if intact else is_too_small(case, case.effective):
        warnings += (too_small_warning(),)
    if case.cooling.air_conditioners.catalogue is not None:
        # A pattern that is safe counts too: the result leans on its being safe.
        telling = (
            each for each in patterns if each.kind != "power" and each.probability > 0.05 * unavailability
        )
        failed_towers = max((each.failed_towers for each in telling), default=0)
        warnings += catalogue_warnings(case, water_range_c(case, failed_towers))
    return warnings


def _branch(depth: int, name: str, patterns: list[Pattern]) -> Branch:
    first = patterns[0]
    if len(patterns) == 1:
        mttr_h = json_number(first.mttr_h)
        return Branch(depth, name, first.probability, mttr_h, first.exceedance, first.unavailability, first)
    # An intact plant that holds the room is no failure, and would swamp the system's means.
    down = [each for each in patterns if each.kind != "intact" or each.exceedance]
    probability = math.fsum(each.probability for each in down)
    repairs_per_h = math.fsum(each.probability / each.mttr_h for each in down)
    has_mttr = repairs_per_h > 0 and all(each.kind != "intact" for each in down)
    return Branch(
        depth,
        name,
        probability,
        probability / repairs_per_h if has_mttr else None,
        math.fsum(each.unavailability for each in down) / probability if probability else 0.0,
        math.fsum(each.unavailability for each in patterns),
        first,
    )
