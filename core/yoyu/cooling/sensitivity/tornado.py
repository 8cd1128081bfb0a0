"""U_T at both ends of each input's range, one input at a time."""

import time
from collections.abc import Iterable
from dataclasses import dataclass, field

from yoyu.common.i18n import sentences, tr, tr_as, tr_count
from yoyu.common.numbers import plain
from yoyu.common.progress import UNWATCHED, Progress
from yoyu.common.table import Column, Table
from yoyu.cooling.case import Case
from yoyu.cooling.cautions import input_warnings
from yoyu.cooling.design import Designs
from yoyu.cooling.grades import GRADE_LIMITS, grade_name, grade_of, unavailability_text
from yoyu.cooling.sensitivity.inputs import Uncertain, case_with, uncertain_inputs
from yoyu.cooling.unavailability import in_full


@dataclass(frozen=True)
class Swing(Uncertain):
    unavailability_low: float  # At the input's low end, so it may be the greater of the two.
    unavailability_high: float

    @property
    def best(self) -> float:
        return min(self.unavailability_low, self.unavailability_high)

    @property
    def worst(self) -> float:
        return max(self.unavailability_low, self.unavailability_high)


@dataclass(frozen=True)
class Sensitivity:
    unavailability: float
    inputs: tuple[Swing, ...]  # The widest swing first.
    warnings: tuple[str, ...]
    compute_s: float
    case: Case = field(repr=False)

    @property
    def grade_holds(self) -> bool:
        """Whether no single input, anywhere in its range, makes the grade worse."""
        return not self._spoilers

    def notes(self) -> list[str]:
        alone = tr("Each input moves alone, and the equipment keeps its size. Several together can do worse.")
        return [*_range_warnings(self.inputs), alone]

    def sentence(self) -> str:
        grade, first = grade_of(self.unavailability), self.inputs[0]
        if first.best == first.worst:
            return tr("No input moves U_T within its range.")
        leader = tr(
            "“{name}” moves U_T most, from {best} to {worst}.",
            name=first.name,
            best=unavailability_text(first.best),
            worst=unavailability_text(first.worst),
        )
        if grade is None:
            return sentences(tr("The design has no grade to lose."), leader)
        if self.grade_holds:
            holds = tr("{grade} holds across every range, one input at a time.", grade=grade_name(grade))
            return sentences(holds, leader)
        verdict = tr_count(
            "{grade} can be lost if inputs move within their ranges: {count} input can cause it alone.",
            "{grade} can be lost if inputs move within their ranges: {count} inputs can each cause it alone.",
            len(self._spoilers),
            grade=grade_name(grade),
        )
        return sentences(verdict, leader)

    def table(self) -> Table:
        columns = (
            Column(tr("Input")),
            Column(tr_as("measure", "Unit")),
            *(Column(title, show=plain) for title in (tr("Now"), tr("Low"), tr("High"))),
            Column(tr("U_T at low"), show=unavailability_text),
            Column(tr("U_T at high"), show=unavailability_text),
            Column(tr("Worst grade")),
        )
        rows = tuple(
            (
                each.name,
                each.unit,
                each.value,
                each.low,
                each.high,
                each.unavailability_low,
                each.unavailability_high,
                grade_name(grade_of(each.worst)),
            )
            for each in self.inputs
        )
        return Table("sensitivity", tr("Sensitivity of U_T"), columns, rows)

    def tables(self) -> tuple[Table, ...]:
        return (self.table(),)

    def to_json(self) -> dict[str, object]:
        return {
            "unavailability": self.unavailability,
            "grade_holds": self.grade_holds,
            "inputs": [vars(each) for each in self.inputs],
            "warnings": list(self.warnings),
            "compute_s": self.compute_s,
        }

    @property
    def _spoilers(self) -> list[Swing]:
        grade = grade_of(self.unavailability)
        return [each for each in self.inputs if grade is not None and each.worst >= GRADE_LIMITS[grade]]


def vary_inputs(case: Case, progress: Progress = UNWATCHED) -> Sensitivity:
    started_s, inputs = time.perf_counter(), uncertain_inputs(case.cooling)
    quiet, swings = progress.part(0, 0), []
    own = _unavailability(case, quiet)
    for done, each in enumerate(inputs, 1):
        low, high = (
            own if value == each.value else _unavailability(case_with(case, each, value), quiet)
            for value in (each.low, each.high)
        )
        swings.append(Swing(**vars(each), unavailability_low=low, unavailability_high=high))
        progress.reach(done / len(inputs))
        quiet = progress.part(done / len(inputs), done / len(inputs))
    swings.sort(
        key=lambda each: (max(each.worst, own) + 1e-300) / (min(each.best, own) + 1e-300), reverse=True
    )
    warnings = (*_range_warnings(swings), *input_warnings(case))
    return Sensitivity(own, tuple(swings), warnings, time.perf_counter() - started_s, case)


def _range_warnings(inputs: Iterable[Uncertain]) -> list[str]:
    return [
        tr(
            "The range of “{name}” leaves out its present {value}.",
            name=each.name,
            value=each.value_text(each.value),
        )
        for each in inputs
        if not each.low <= each.value <= each.high
    ]


def _unavailability(case: Case, progress: Progress) -> float:
    return float(in_full(case, Designs.of([case.effective]), progress).sum())
