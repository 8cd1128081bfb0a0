"""U_T = Σ probability · P (7), for any number of designs in one pass.

Tower margins are taken as effective ones. `in_full` gives the figures that users are shown for a design, and
`surveyed` gives them within 1 % for the thousands of designs behind a chart or a search.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from yoyu.common.arrays import Bools, Floats, Ints
from yoyu.common.progress import UNWATCHED, Progress
from yoyu.cooling.case import Case
from yoyu.cooling.design import Counts, Design, Designs
from yoyu.cooling.floor import Floor
from yoyu.cooling.inputs.causes import ALL
from yoyu.cooling.patterns import KINDS, Patterns, list_patterns
from yoyu.cooling.plant import Plant
from yoyu.cooling.solver.any_day import overheats_on_any_day
from yoyu.cooling.solver.exceedance import Precision, Scenarios, exceedance_of, solve_exceedances
from yoyu.cooling.solver.heat_balance import uncooled_time_s
from yoyu.cooling.solver.rosenbrock import FOR_EXCEEDANCE

FINE = Precision(
    first_bins=48,
    least_bins=10,
    binning_share=1e-3,
    bin_exceedance=4e-3,
    left_out_share=9e-4,
)
SURVEY = Precision(
    first_bins=6,
    least_bins=1,
    binning_share=5e-3,
    bin_exceedance=1,
    left_out_share=9e-4,
)
MOST_PATTERNS_IN_FULL = 100
_UNLIKELY_SHARE = 1e-4  # With `left_out_share`, this keeps all that is left out under 0.1 % of U_T.
_PATTERNS_PER_PASS = 50_000  # These two bound the memory.
_TOWER_DAYS_PER_PASS = 1_000_000


class SolvedPatterns(NamedTuple):
    patterns: Patterns
    exceedance: Floats
    left_out: float  # The most that the patterns not listed can add to U_T.


@dataclass(frozen=True)
class _Shortlist:
    """The patterns of one pair of counts that can matter."""

    patterns: Patterns
    uncooled_exceedance: Floats  # P where no air conditioner runs, and 0 elsewhere.
    left_out: float


def solve_patterns(case: Case, design: Design, progress: Progress = UNWATCHED) -> SolvedPatterns:
    """Each pattern of one design, but for the negligible ones of a large plant."""
    designs = Designs.of([design])
    precision = _fine(bool(_is_small(designs)[0]))
    listed = _shortlist(case, design.counts, precision)
    _, patterns, exceedance, left_out = _solve(
        case.plant, designs, [listed], np.array([0]), precision, progress
    )
    progress.reach(1)
    solved = np.flatnonzero(left_out == 0)
    remainder = listed.left_out + float(patterns.probability @ left_out)
    return SolvedPatterns(patterns.take(solved), exceedance[solved], remainder)


def in_full(case: Case, designs: Designs, progress: Progress = UNWATCHED) -> Floats:
    """What `solve_patterns` comes to, with a row for each design and a column for each of `KINDS`."""
    by_kind = np.zeros((designs.count, len(KINDS)))
    small = _is_small(designs)
    share = float(small.sum() / max(designs.count, 1))
    by_kind[small] = _by_kind(case, designs.take(small), _fine(True), progress.part(0, share))
    by_kind[~small] = _by_kind(case, designs.take(~small), _fine(False), progress.part(share, 1))
    return by_kind


def surveyed(
    case: Case, designs: Designs, progress: Progress = UNWATCHED, *, near: Iterable[float] = ()
) -> Floats:
    """Given levels `near`, a U_T far from them is worked out only well enough to be on the right side."""
    totals: Floats = _by_kind(case, designs, replace(SURVEY, levels=tuple(near)), progress).sum(axis=1)
    return totals


def judged(case: Case, designs: Designs, target: float, progress: Progress = UNWATCHED) -> Floats:
    """U_T as surveyed, but in full where its error could put a design on the wrong side of `target`."""
    values = surveyed(case, designs, progress.part(0, 0.8))
    return _decided(case, designs, values, target, progress.part(0.8, 1))


def _doubt(case: Case, values: Floats) -> Floats:
    return 0.015 * (values - floor_of(case).unavailability) + 0.001 * values


def _decided(case: Case, designs: Designs, values: Floats, target: float, progress: Progress) -> Floats:
    close = np.abs(values - target) < _doubt(case, values)
    values[close] = in_full(case, designs.take(close), progress).sum(axis=1)
    return values


def meets(case: Case, designs: Designs, target: float, progress: Progress, *, lenient: bool = False) -> Bools:
    """Whether U_T is below `target`, worked out no more finely than needed. `lenient` passes close calls."""
    values = surveyed(case, designs, progress.part(0, 0.8), near=[target])
    if lenient:
        least: Floats = values - _doubt(case, values)
        return least < target
    return _decided(case, designs, values, target, progress.part(0.8, 1)) < target


def can_be_serviced(case: Case, designs: Designs, progress: Progress = UNWATCHED) -> Bools:
    """Whether the room stays below its limit on every day with any one unit out."""
    each_twice = designs.take(np.repeat(np.arange(designs.count), 2))
    tower_out = np.arange(each_twice.count) % 2
    running = each_twice.running(case.plant, 1 - tower_out, tower_out)
    overheats = overheats_on_any_day(case.plant, *running, FOR_EXCEEDANCE, progress)
    return ~(overheats[0::2] | overheats[1::2])


def is_too_small(case: Case, design: Design, progress: Progress = UNWATCHED) -> bool:
    """Whether the room overheats on some day with every unit running, which the paper's rates omit."""
    running = Designs.of([design]).running(case.plant, 0, 0)
    return bool(overheats_on_any_day(case.plant, *running, FOR_EXCEEDANCE, progress)[0])


def floor_of(case: Case) -> Floor:
    patterns, causes = list_patterns(case.cooling, 1, 1), case.cooling.extra_causes
    total = [index for index, cause in enumerate(causes) if cause.failed_air_conditioners == ALL]
    fixed = patterns.take(np.append(0, np.flatnonzero(np.isin(patterns.cause, total))))
    return Floor(
        float(fixed.probability @ _uncooled_exceedance(case.plant, fixed.repairs_per_h)), bool(total)
    )


def _is_small(designs: Designs) -> Bools:
    return (designs.air_conditioners + 1) * (designs.towers + 1) <= MOST_PATTERNS_IN_FULL


def _fine(every_pattern: bool) -> Precision:
    return replace(FINE, left_out_share=0) if every_pattern else FINE


def _by_kind(case: Case, designs: Designs, precision: Precision, progress: Progress) -> Floats:
    pairs, pair = np.unique(designs.air_conditioners + 1j * designs.towers, return_inverse=True)
    listed = [_shortlist(case, (int(counts.real), int(counts.imag)), precision) for counts in pairs]
    by_kind = np.zeros((designs.count, len(KINDS)))
    done = 0
    for batch in _batches(case.plant, designs, listed, pair):
        part = progress.part(done / designs.count, (done := done + len(batch)) / designs.count)
        design, patterns, exceedance, _ = _solve(
            case.plant, designs.take(batch), listed, pair[batch], precision, part
        )
        np.add.at(by_kind, (batch[design], patterns.kind), patterns.probability * exceedance)
    progress.reach(1)
    return by_kind


def _uncooled_exceedance(plant: Plant, repairs_per_h: Floats) -> Floats:
    """P with no cooling at all, for each rate of repair."""
    time_h = uncooled_time_s(plant, plant.daily_load_kw, plant.setpoint_c) / 3600
    exceedance: Floats = exceedance_of(time_h, repairs_per_h[:, None]).mean(axis=1)
    return exceedance


def _shortlist(case: Case, counts: Counts, precision: Precision) -> _Shortlist:
    """Drop the least likely patterns while they stay far below what the uncooled ones are sure to add."""
    patterns = list_patterns(case.cooling, *counts)
    uncooled = patterns.failed_air_conditioners == counts[0]
    exceedance = np.zeros(len(uncooled))
    exceedance[uncooled] = _uncooled_exceedance(case.plant, patterns.repairs_per_h[uncooled])
    if not precision.left_out_share:
        return _Shortlist(patterns, exceedance, 0.0)
    order = np.argsort(patterns.probability[1:]) + 1  # The power supply always stays.
    running_total = np.cumsum(patterns.probability[order])
    dropped = int(
        np.searchsorted(running_total, _UNLIKELY_SHARE * (patterns.probability @ exceedance), "right")
    )
    kept = np.append(0, np.sort(order[dropped:]))
    return _Shortlist(
        patterns.take(kept), exceedance[kept], float(patterns.probability[order[:dropped]].sum())
    )


def _batches(plant: Plant, designs: Designs, listed: Sequence[_Shortlist], pair: Ints) -> Iterator[Ints]:
    """Designs with equal towers go together, as they share their screening."""
    if not designs.count:
        return
    order = np.lexsort((designs.tower_margin, designs.towers))
    new_towers = np.diff((designs.towers + 1j * designs.tower_margin)[order], prepend=0) != 0
    patterns = np.array([len(each.patterns.kind) for each in listed])[pair[order]]
    tower_states = np.array([len(np.unique(each.patterns.failed_towers)) for each in listed])[pair[order]]
    tower_days = new_towers * tower_states * len(plant.daily_load_kw)
    passes = np.cumsum(patterns / _PATTERNS_PER_PASS + tower_days / _TOWER_DAYS_PER_PASS).astype(int)
    yield from np.split(order, np.flatnonzero(np.diff(passes)) + 1)


def _solve(
    plant: Plant,
    designs: Designs,
    listed: Sequence[_Shortlist],
    pair: Ints,
    precision: Precision,
    progress: Progress,
) -> tuple[Ints, Patterns, Floats, Floats]:
    """For each pattern of each design: the design, the pattern, its P, and the most P if it was left out."""
    lengths = np.array([len(each.patterns.kind) for each in listed])
    design = np.repeat(np.arange(designs.count), lengths[pair])
    entry = (
        np.arange(len(design))
        - np.searchsorted(design, design)
        + (np.cumsum(lengths) - lengths)[pair[design]]
    )
    columns = zip(*(vars(each.patterns).values() for each in listed), strict=True)
    patterns = Patterns(*(np.concatenate(column)[entry] for column in columns))
    exceedance = np.concatenate([each.uncooled_exceedance for each in listed])[entry]
    known = np.bincount(design, patterns.probability * exceedance).astype(float)

    cooled = np.flatnonzero(patterns.failed_air_conditioners < designs.air_conditioners[design])
    solved = patterns.take(cooled)
    running = designs.take(design[cooled]).running(
        plant, solved.failed_air_conditioners, solved.failed_towers
    )
    scenarios = Scenarios(design[cooled], solved.probability, solved.repairs_per_h / 3600, *running)
    left_out = np.zeros(len(design))
    exceedance[cooled], left_out[cooled] = solve_exceedances(plant, scenarios, known, precision, progress)
    return design, patterns, exceedance, left_out
