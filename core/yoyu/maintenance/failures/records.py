"""From stored records to the times that are fitted (Nakane, section 2.2)."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from yoyu.common.arrays import Floats, Ints
from yoyu.common.i18n import listed, mark, tr, tr_count
from yoyu.common.numbers import shorten
from yoyu.maintenance.failures.inputs import ExtraUnit, FailureData, Lifetimes, Log
from yoyu.maintenance.failures.samples import Samples
from yoyu.maintenance.failures.strays import stray_rows

_DAY_S = 86_400
_DIGITS = re.compile(r"\d+")


@dataclass(frozen=True, eq=False)
class Watch:
    """What a log says about each group, besides its intervals."""

    logged_dates: tuple[str, str]  # The log's first and last.
    period_days: float
    defects: Ints
    units: Sequence[Sequence[str]]  # Those that could have had the group's defects.


@dataclass(frozen=True)
class Records:
    names: Sequence[str]
    samples: Samples
    watch: Watch | None  # Of a log.
    warnings: tuple[str, ...]


def grouping_of(data: FailureData) -> str:
    """What is really done, since the records may have no groups or no units."""
    if data.log:
        return "unit" if data.group_by == "group" and not data.log.group else data.group_by
    return "group" if data.lifetimes and data.lifetimes.group and data.group_by != "all" else "all"


def lifetime_records(data: FailureData, lifetimes: Lifetimes) -> Records:
    time = np.array(lifetimes.time)
    labels = lifetimes.group if grouping_of(data) == "group" else (tr("All"),) * time.size
    names = list(dict.fromkeys(labels))
    failed = np.array(lifetimes.failed or np.ones(time.size), dtype=bool)
    count = np.array(lifetimes.count or np.ones(time.size), dtype=float)
    samples = Samples.of(len(names), _numbered(labels, names), time, failed, count)
    idle = _counted(
        "{count} row has a time or a count of 0, and so adds nothing to the fit.",
        mark("{count} rows have a time or a count of 0, and so add nothing to the fit."),
        time.size - samples.time.size,
    )
    return Records(names, samples, None, idle)


def log_records(data: FailureData, log: Log) -> Records:
    """Intervals run between one unit's consecutive defects of one group, never from one unit to another."""
    extra, warnings = _extra_units(data, log)
    units = [*log.unit, *(unit.name for unit in extra)]
    match grouping := grouping_of(data):
        case "unit":
            labels = units
        case "group":
            labels = [*log.group, *(unit.group for unit in extra)]
        case _:
            labels = [tr("All")] * len(units)
    names, members = _members(labels, units, len(log.unit), grouping)

    start_s, end_s = np.array(data.span(log), dtype="datetime64[s]").astype(np.int64)
    second = np.array(log.date, dtype="datetime64[s]").astype(np.int64)
    group = _numbered(labels[: second.size], names)
    run = group * second.size + _numbered(log.unit, list(dict.fromkeys(log.unit)))
    inside = np.flatnonzero((start_s <= second) & (second <= end_s))
    rows = inside[np.lexsort((second[inside], run[inside]))]
    rows = rows[(np.diff(run[rows], prepend=-1) != 0) | (np.diff(second[rows], prepend=0) != 0)]

    failed = np.diff(run[rows], append=-1) == 0
    days: Floats = (np.where(failed, np.roll(second[rows], -1), end_s) - second[rows]) / _DAY_S
    warnings += _counted(
        "{count} row lies outside the record's start and end, and is left out.",
        mark("{count} rows lie outside the record's start and end, and are left out."),
        second.size - inside.size,
    ) + _counted(
        "{count} row has the same unit and moment as another, and counts as the same defect.",
        mark("{count} rows have the same unit and moment as another, and count as the same defect."),
        inside.size - rows.size,
    )
    warnings += _stray_warnings(log, inside[stray_rows(second[inside])].tolist())
    defects = np.bincount(group[rows], minlength=len(names))
    watch = Watch((min(log.date), max(log.date)), float(end_s - start_s) / _DAY_S, defects, members)
    return Records(
        names, Samples.of(len(names), group[rows], days, failed, np.ones(rows.size)), watch, warnings
    )


def _stray_warnings(log: Log, rows: list[int]) -> tuple[str, ...]:
    named = (tr("“{unit}” on {date}", unit=shorten(log.unit[row]), date=log.date[row]) for row in rows[:9])
    warning = tr(
        "A date far from the rest stretches the record, which can change every fit: {defects}. "
        "Correct it if it is mistyped, or set the record's start and end.",
        defects=shorten(listed(named), 120),
    )
    return (warning,) if rows else ()


def _extra_units(data: FailureData, log: Log) -> tuple[list[ExtraUnit], tuple[str, ...]]:
    extra = {unit.name: unit for unit in data.extra_units if unit.name}
    logged = [name for name in dict.fromkeys(log.unit) if extra.pop(name, None)]
    warning = tr(
        "Listed as having no defect, but in the log, which is followed: {names}.",
        names=shorten(listed(logged), 100),
    )
    return list(extra.values()), (warning,) if logged else ()


def _members(
    labels: Sequence[str], units: Sequence[str], logged: int, grouping: str
) -> tuple[list[str], list[Sequence[str]]]:
    """The groups' names, and the units of each. Only the first `logged` of the labels come from the log."""
    pairs = dict.fromkeys(zip(labels, units, strict=True))
    every_unit = sorted(set(units), key=_natural)
    if grouping == "group" and len(pairs) > len(every_unit):
        # A unit is in several groups, so these are kinds of fault, and any unit could have had each.
        names = sorted(set(labels[:logged]), key=_natural)
        return names, [every_unit] * len(names)
    label_of = {unit: label for label, unit in pairs}
    members: dict[str, list[str]] = {}
    for unit in every_unit:
        members.setdefault(label_of[unit], []).append(unit)
    names = sorted(members, key=_natural) if grouping == "group" else list(members)
    return names, [members[name] for name in names]


def _natural(name: str) -> tuple[str, str]:
    """Pump 2 comes before Pump 10."""
    return _DIGITS.sub(lambda digits: digits[0].zfill(20), name.casefold()), name


def _numbered(labels: Sequence[str], names: Sequence[str]) -> Ints:
    number = {name: index for index, name in enumerate(names)}
    return np.fromiter(map(number.__getitem__, labels), np.intp, len(labels))


def _counted(one: str, many: str, count: int) -> tuple[str, ...]:
    return (tr_count(one, many, count),) if count else ()
