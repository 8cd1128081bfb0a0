"""The designs that meet the target both new and aged, cheapest first, beside the N+1 habit."""

import time
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from yoyu.common.i18n import sentences, tr
from yoyu.common.numbers import percent
from yoyu.common.progress import UNWATCHED, Progress
from yoyu.common.table import Table
from yoyu.cooling.case import Case
from yoyu.cooling.cautions import input_warnings
from yoyu.cooling.counts import describe_counts, describe_units
from yoyu.cooling.design import Counts, Design, n_plus_one_margin
from yoyu.cooling.grades import target_name
from yoyu.cooling.selection.obstacles import explain_failure
from yoyu.cooling.selection.options import design_of, shops_of
from yoyu.cooling.selection.proposal import Proposal, appraise
from yoyu.cooling.selection.search import search, whole_range
from yoyu.cooling.selection.staircase import Staircase
from yoyu.cooling.selection.tables import Named, brief_table, full_table, money
from yoyu.cooling.unavailability import floor_of


@dataclass(frozen=True)
class Ranking:
    designs: tuple[Proposal, ...]  # One for each pair of counts that can meet the target.
    reason: str | None  # Why there is none.
    n_plus_one: Proposal
    warnings: tuple[str, ...]
    compute_s: float
    case: Case = field(repr=False)

    @property
    def target(self) -> float:
        return self.case.cooling.target

    @property
    def degradation(self) -> float:
        return self.case.degradation

    def sentence(self) -> str:
        if self.reason:
            return self.reason
        best = self.designs[0]
        units, towers = describe_units(best.air_conditioners, best.towers)
        cheapest = tr(
            "The cheapest design found that meets {target} after a loss of {loss} has {units} at {first} and "
            "{towers} at {second}.",
            target=target_name(self.target),
            loss=percent(self.degradation),
            units=units,
            first=percent(round(best.air_conditioner_margin, 2), signed=True),
            towers=towers,
            second=percent(round(best.tower_margin, 2), signed=True),
        )
        return sentences(cheapest, self._against_n_plus_one())

    def brief_sentence(self) -> str:
        counts = describe_counts(*self.designs[0].design.counts)
        if self.degradation:
            return tr("The cheapest found that meets it when aged has {counts}.", counts=counts)
        return tr("With no loss entered, the cheapest found has {counts}.", counts=counts)

    def range_warnings(self, own_counts: Counts) -> tuple[str, ...]:
        """A winner at the end of the range may only be the best of too few."""
        if not self.designs:
            return ()
        selection = self.case.cooling.selection
        kinds = zip(
            (tr("air conditioners"), tr("towers")),
            (selection.air_conditioners, selection.towers),
            self.designs[0].design.counts,
            own_counts,
            strict=True,
        )
        return tuple(
            tr("The search stops at {most} {units}; more may be cheaper.", most=offer.max_count, units=units)
            for units, offer, best, own in kinds
            if best == offer.max_count or own > offer.max_count
        )

    def _against_n_plus_one(self) -> str:
        saving = self.n_plus_one.cost - self.designs[0].cost
        if self.n_plus_one.unavailability < self.target:
            habit = tr("N+1, which meets the target too")
        else:
            habit = tr("N+1, which misses the target")
        if saving >= 0:
            return tr("It costs {amount} less than {habit}.", amount=money(saving), habit=habit)
        return tr("It costs {amount} more than {habit}.", amount=money(saving), habit=habit)

    def rows(self) -> list[Named]:
        return [("N+1", self.n_plus_one), *self.ranked()]

    def ranked(self) -> list[Named]:
        return [(tr("Rank {rank}", rank=rank), each) for rank, each in enumerate(self.designs, 1)]

    def to_json(self) -> dict[str, object]:
        return {
            "designs": [each.to_json() for each in self.designs],
            **({"reason": self.reason} if self.reason else {}),
            "n_plus_one": self.n_plus_one.to_json(),
            "target": self.target,
            "degradation": self.degradation,
            "warnings": list(self.warnings),
            "compute_s": self.compute_s,
        }

    def tables(self) -> tuple[Table, ...]:
        return (full_table("proposals", tr("Cheapest designs"), self.rows(), self.n_plus_one),)

    def brief_table(self) -> Table:
        return brief_table(
            "proposals",
            tr("Cheapest designs"),
            self.rows(),
            self.n_plus_one,
            floor=self.case.cooling.selection.limits_floor,
        )


def rank_designs(case: Case, progress: Progress = UNWATCHED, staircases: Sequence[Staircase] = ()) -> Ranking:
    """`staircases`, one for each space of the whole range, let a search that was cancelled go on."""
    started_s = time.perf_counter()
    staircases = staircases or [Staircase(space) for space in whole_range(case)]
    hopeless = floor_of(case).unavailability >= case.cooling.target
    found = [] if hopeless else search(case, staircases, progress.part(0, 0.97))
    designs = sorted(filter(None, found), key=lambda each: (each.cost, each.unavailability))
    reason = None if designs else explain_failure(case, progress.part(0.97, 0.97))
    (habit,) = appraise(case, [n_plus_one(case)], progress.part(0.97, 1))
    progress.reach(1)
    ranking = Ranking(
        tuple(designs), reason, habit, input_warnings(case), time.perf_counter() - started_s, case
    )
    return replace(ranking, warnings=ranking.warnings + ranking.range_warnings(case.installed.counts))


def n_plus_one(case: Case) -> Design:
    """The study's counts, or two for a lone unit, with one of each spare and in sizes that are on sale."""
    counts = [max(count, 2) for count in case.installed.counts]
    groups = (
        shop.at_least(count, n_plus_one_margin(count) or 0.0)
        for shop, count in zip(shops_of(case), counts, strict=True)
    )
    return design_of(*groups)
