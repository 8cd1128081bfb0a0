"""U_T = Σ probability · P (7), for any number of designs in one pass."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from yoyu.common.arrays import Floats, Ints
from yoyu.common.progress import UNWATCHED, Progress
from yoyu.cooling.case import Case
from yoyu.cooling.design import Design
from yoyu.cooling.patterns import KINDS, Patterns, list_patterns
from yoyu.cooling.plant import Plant
from yoyu.cooling.solver.exceedance import Precision, Scenarios, exceedance_of, solve_exceedances
from yoyu.cooling.solver.heat_balance import uncooled_time_s
from yoyu.cooling.solver.rosenbrock import Tolerance

FINE = Precision(
    Tolerance(0.02, 3e-3),
    first_bins=48,
    least_bins=12,
    binning_share=1e-3,
    bin_exceedance=4e-3,
    left_out_share=9e-4,
)
SURVEY = Precision(
    Tolerance(0.05, 1e-2),
    first_bins=6,
    least_bins=1,
    binning_share=5e-3,
    bin_exceedance=1,
    left_out_share=9e-4,
)
MOST_PATTERNS_IN_FULL = 100
_UNLIKELY_SHARE = 1e-4  # With `left_out_share`, this keeps all that is left out under 0.1 % of U_T.
_CLOSE_CALL = 0.02
_PATTERNS_PER_PASS = 200_000  # These two bound the memory.
_TOWER_DAYS_PER_PASS = 1_000_000


@dataclass(frozen=True)
class SolvedPatterns:
    patterns: Patterns
    exceedance: Floats
    left_out: float  # The most that the patterns not listed can add to U_T.


@dataclass(frozen=True)
class _Shortlist:
    """The patterns of one pair of counts that can matter."""

    patterns: Patterns
    uncooled_exceedance: Floats  # P where no air conditioner runs, and 0 elsewhere.
    left_out: float


def unavailability_by_kind(
    case: Case,
    designs: Sequence[Design],
    precision: Precision = SURVEY,
    progress: Progress = UNWATCHED,
) -> Floats:
    """A row for each design and a column for each of `KINDS`. Tower margins are taken as effective ones."""
    counts = {design.counts for design in designs}
    shortlists = {pair: _shortlist(case, *pair, _UNLIKELY_SHARE) for pair in counts}
    listed = [shortlists[design.counts] for design in designs]
    by_kind = np.zeros((len(designs), len(KINDS)))
    for batch in _batches(case.plant, designs, listed):
        part = progress.part(batch.start / len(designs), batch.stop / len(designs))
        design, patterns, exceedance, _ = _solve(case.plant, designs[batch], listed[batch], precision, part)
        np.add.at(by_kind, (batch.start + design, patterns.kind), patterns.probability * exceedance)
    progress.reach(1)
    return by_kind


def unavailabilities(
    case: Case, designs: Sequence[Design], precision: Precision = SURVEY, progress: Progress = UNWATCHED
) -> Floats:
    totals: Floats = unavailability_by_kind(case, designs, precision, progress).sum(axis=1)
    return totals


def judged(case: Case, designs: Sequence[Design], target: float, progress: Progress = UNWATCHED) -> Floats:
    """U_T as surveyed, but finely where a survey's error could put a design on the wrong side of `target`."""
    values = unavailabilities(case, designs, SURVEY, progress.part(0, 0.8))
    close = np.flatnonzero(np.abs(values / target - 1) < _CLOSE_CALL)
    values[close] = unavailabilities(
        case, [designs[index] for index in close.tolist()], FINE, progress.part(0.8, 1)
    )
    return values


def power_unavailability(case: Case) -> float:
    """The part of U_T that no choice of units can lower."""
    power = list_patterns(case.cooling, 1, 1).take(np.array([0]))
    return float(power.probability @ _uncooled_exceedance(case.plant, power.repairs_per_h))


def solve_patterns(case: Case, design: Design, progress: Progress) -> SolvedPatterns:
    """Each pattern of one design, but for the negligible ones of a large plant."""
    in_full = (design.air_conditioners + 1) * (design.towers + 1) <= MOST_PATTERNS_IN_FULL
    listed = _shortlist(case, design.air_conditioners, design.towers, 0 if in_full else _UNLIKELY_SHARE)
    precision = replace(FINE, left_out_share=0) if in_full else FINE
    _, patterns, exceedance, left_out = _solve(case.plant, [design], [listed], precision, progress)
    progress.reach(1)
    solved = np.flatnonzero(left_out == 0)
    remainder = listed.left_out + float(patterns.probability @ left_out)
    return SolvedPatterns(patterns.take(solved), exceedance[solved], remainder)


def _uncooled_exceedance(plant: Plant, repairs_per_h: Floats) -> Floats:
    """P with no cooling at all, for each rate of repair."""
    time_h = uncooled_time_s(plant, plant.daily_load_kw, plant.setpoint_c) / 3600
    exceedance: Floats = exceedance_of(time_h, repairs_per_h[:, None]).mean(axis=1)
    return exceedance


def _shortlist(case: Case, air_conditioners: int, towers: int, share: float) -> _Shortlist:
    """Drop the least likely patterns while they stay under `share` of what the uncooled ones add."""
    patterns = list_patterns(case.cooling, air_conditioners, towers)
    uncooled = patterns.failed_air_conditioners == air_conditioners
    exceedance = np.zeros(len(uncooled))
    exceedance[uncooled] = _uncooled_exceedance(case.plant, patterns.repairs_per_h[uncooled])
    if not share:
        return _Shortlist(patterns, exceedance, 0.0)
    order = np.argsort(patterns.probability[1:]) + 1  # The power supply always stays.
    running_total = np.cumsum(patterns.probability[order])
    dropped = int(np.searchsorted(running_total, share * (patterns.probability @ exceedance), "right"))
    kept = np.append(0, np.sort(order[dropped:]))
    return _Shortlist(
        patterns.take(kept), exceedance[kept], float(patterns.probability[order[:dropped]].sum())
    )


def _batches(plant: Plant, designs: Sequence[Design], listed: list[_Shortlist]) -> Iterator[slice]:
    start = patterns = tower_days = 0
    seen: set[tuple[int, float]] = set()
    for index, (design, shortlist) in enumerate(zip(designs, listed, strict=True)):
        patterns += len(shortlist.patterns.kind)
        if (design.towers, design.tower_margin) not in seen:
            seen.add((design.towers, design.tower_margin))
            tower_days += len(np.unique(shortlist.patterns.failed_towers)) * len(plant.daily_load_kw)
        if patterns > _PATTERNS_PER_PASS or tower_days > _TOWER_DAYS_PER_PASS or index == len(designs) - 1:
            yield slice(start, index + 1)
            start, patterns, tower_days, seen = index + 1, 0, 0, set()


def _solve(
    plant: Plant,
    designs: Sequence[Design],
    listed: list[_Shortlist],
    precision: Precision,
    progress: Progress,
) -> tuple[Ints, Patterns, Floats, Floats]:
    """For each pattern of each design: the design, the pattern, its P, and the most P if it was left out."""
    design = np.repeat(np.arange(len(designs)), [len(shortlist.patterns.kind) for shortlist in listed])
    columns = zip(*(vars(shortlist.patterns).values() for shortlist in listed), strict=True)
    patterns = Patterns(*(np.concatenate(column) for column in columns))
    exceedance = np.concatenate([shortlist.uncooled_exceedance for shortlist in listed])
    known = np.bincount(design, patterns.probability * exceedance).astype(float)

    sizes = np.array([tuple(vars(each).values()) for each in designs], dtype=float)
    air_conditioners, air_conditioner_margin, towers, tower_margin = sizes[design].T
    rated_kw = plant.rated_kw * (1 + air_conditioner_margin)
    rated_kw *= 1 - patterns.failed_air_conditioners / air_conditioners
    intact_ka_kw_k = plant.ka_kw_k * (1 + tower_margin)
    ka_kw_k = intact_ka_kw_k * (1 - patterns.failed_towers / towers)
    cooled = np.flatnonzero(rated_kw > 0)
    scenarios = Scenarios(
        design[cooled],
        patterns.probability[cooled],
        patterns.repairs_per_h[cooled] / 3600,
        rated_kw[cooled],
        ka_kw_k[cooled],
        intact_ka_kw_k[cooled],
    )
    left_out = np.zeros(len(design))
    exceedance[cooled], left_out[cooled] = solve_exceedances(plant, scenarios, known, precision, progress)
    return design, patterns, exceedance, left_out
