"""Reading a table whose columns have their meanings."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import compress

import numpy as np

from yoyu.common.errors import InputError
from yoyu.common.i18n import mark, tr, tr_count
from yoyu.common.numbers import shorten
from yoyu.common.paths import validate
from yoyu.common.progress import UNWATCHED, Progress
from yoyu.maintenance.failures.inputs import FailureData
from yoyu.maintenance.failures.reading.doubts import date_doubts, service_dates_advice
from yoyu.maintenance.failures.reading.quantities import CENSORED, COUNT, DATE, GROUP, TIME, TIME_UNITS, UNIT
from yoyu.maintenance.failures.reading.status import mark_notes, read_failed
from yoyu.maintenance.failures.specs import date_text
from yoyu.tables.meanings import Meanings
from yoyu.tables.raw import CellError, RawTable, Skipped
from yoyu.tables.records import Records, read_records, unused_columns
from yoyu.tables.rows import Row
from yoyu.tables.values import no_value

_WHOLE_NUMBER = re.compile(r"\d+(\.0)?")


@dataclass(frozen=True)
class Imported:
    data: FailureData
    skipped: Sequence[Skipped]
    notes: Sequence[str]  # What was assumed, for the user to check.

    def sentence(self) -> str:
        if log := self.data.log:
            return tr(
                "A log of {defects} in {units}, from {first} to {last}",
                defects=tr_count("{count} defect", "{count:,} defects", len(log.date)),
                units=tr_count("{count} unit", "{count:,} units", len(set(log.unit))),
                first=min(log.date).partition(" ")[0],
                last=max(log.date).partition(" ")[0],
            )
        assert self.data.lifetimes is not None
        counts = self.data.lifetimes.count or (1,) * len(self.data.lifetimes.time)
        failures = sum(compress(counts, self.data.lifetimes.failed or counts))
        return tr(
            "Lifetimes: {failures:,} failed, and {censored:,} still worked when last seen",
            failures=failures,
            censored=sum(counts) - failures,
        )


def read_failure_data(table: RawTable, meanings: Meanings, progress: Progress = UNWATCHED) -> Imported:
    used = {meaning.quantity: meaning for meaning in meanings if meaning}
    if (DATE in used) == (TIME in used):
        raise _neither_or_both(table, is_both=DATE in used)
    required = [DATE, UNIT] if DATE in used else [TIME]
    table, plus_lines = _without_pluses(table, meanings.index(used[TIME])) if TIME in used else (table, [])
    advice = service_dates_advice(table) if DATE in used else ""
    try:
        records = read_records(table, meanings, required + [COUNT] * (COUNT in used), progress=progress)
    except CellError as error:
        if not advice or error.problem != no_value(DATE):
            raise
        problem = tr("a log needs a date in every row; {advice}", advice=advice)
        raise CellError(problem, error.line, error.column, error.source) from None
    notes, skipped = list(records.notes), list(records.skipped)
    if DATE in used:
        section = _log(records, notes, skipped)
        notes += date_doubts(records)
        if advice:
            notes.append(tr("This is read as a log of defects; {advice}.", advice=advice))
    else:
        unit = TIME_UNITS[used[TIME].unit or TIME.units[0]]
        lifetimes = _lifetimes(records, plus_lines, notes)
        section = {
            "lifetimes": lifetimes,
            "time_unit": unit,
            "group_by": "group" if lifetimes["group"] else "all",
        }
    if marks := mark_notes(records):
        notes += marks
    elif CENSORED in used:
        notes.append(tr("In the column of censorings, 1 or “yes” is read as an item that has not failed."))
    notes += unused_columns(table, meanings)
    try:
        data = validate(FailureData, {"source": table.source, **section})
    except InputError as error:
        raise error.within(table.source) from None
    return Imported(data, sorted(skipped), notes)


def _without_pluses(table: RawTable, at: int) -> tuple[RawTable, list[int]]:
    """`300+` is a censored time. Also gives the lines that had one."""
    lines = [
        line for line, cell in zip(table.lines, table.column(at), strict=True) if cell.endswith(("+", "＋"))
    ]
    if not lines:
        return table, []
    rows = [
        Row(line, (*cells[:at], cells[at].rstrip("+＋ "), *cells[at + 1 :])) for line, cells in table.rows
    ]
    return replace(table, rows=rows), lines


def _lifetimes(records: Records, plus_lines: list[int], notes: list[str]) -> dict[str, object]:
    time, failed = records.numbers[TIME.key], read_failed(records)
    if plus_lines:
        has_plus = np.isin(records.lines, plus_lines)
        if failed and (clash := has_plus & failed).any():
            problem = tr("a time with + is that of an item that still worked, but this row says it failed")
            raise records.error(TIME.key, int(clash.argmax()), problem)
        failed = failed or (~has_plus).tolist()
        notes.append(tr("A time with + is read as that of an item that has not failed."))
    if failed is None:
        notes.append(tr("No column says which items failed, so all of them count as failures."))
    if (at_once := (time == 0) & np.array(failed or True)).any():
        problem = tr("a failure needs a time above 0; give the time at which it was found, or remove the row")
        raise records.error(TIME.key, int(at_once.argmax()), problem)
    return {
        "time": time,
        "failed": list(map(int, failed or ())),
        "count": records.numbers.get(COUNT.key, ()),
        "group": _one_spelling(records.words.get(GROUP.key) or records.words.get(UNIT.key, []), notes),
    }


def _log(records: Records, notes: list[str], skipped: list[Skipped]) -> dict[str, object]:
    """Rows that report no defect still show that a unit was watched, and for how long."""
    moments, which = np.unique(records.dates[DATE.key].astype("datetime64[s]"), return_inverse=True)
    texts = list(map(date_text, moments.tolist()))
    columns = {"date": [texts[index] for index in which.tolist()]}
    columns |= {key: _one_spelling(records.words.get(key, []), notes) for key in (UNIT.key, GROUP.key)}
    is_defect = np.array(read_failed(records) or True) & (
        records.numbers.get(COUNT.key, np.ones(which.size)) > 0
    )
    if (records.numbers.get(COUNT.key, np.ones(1)) > 1).any():
        notes.append(tr("Defects at the same moment are one, so counts above 1 count as 1."))
    if is_defect.all():
        return {"log": columns}
    if not is_defect.any():
        raise InputError(tr("no row of this log reports a defect"), source=records.source)
    reason = tr("reports no defect")
    skipped += [Skipped(line, reason) for line in records.lines[~is_defect].tolist()]
    log = {key: list(compress(column, is_defect)) for key, column in columns.items()}
    group_of, logged = dict(zip(columns[UNIT.key], columns[GROUP.key], strict=False)), set(log[UNIT.key])
    extra = [
        {"name": name, "group": group_of.get(name, "")}
        for name in dict.fromkeys(columns[UNIT.key])
        if name not in logged
    ]
    return {"log": log, "start": texts[0], "end": texts[-1], "extra_units": extra}


def plain_spelling(name: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())


def _one_spelling(names: list[str], notes: list[str]) -> list[str]:
    """`P-1`, `p-1` and `Ｐ－１` are one unit, typed by different people."""
    if all(map(_WHOLE_NUMBER.fullmatch, set(names))):  # Some programs write machine 7 as 7.0.
        names = [name.removesuffix(".0") for name in names]
    firsts: dict[str, str] = {}
    spelling = {name: firsts.setdefault(plain_spelling(name), name) for name in dict.fromkeys(names)}
    if other := next((name for name, first in spelling.items() if name != first), None):
        text = mark("Names that differ only in case or width are one, such as “{first}” and “{other}”.")
        notes.append(tr(text, first=shorten(spelling[other]), other=shorten(other)))
    return [spelling[name] for name in names]


def _neither_or_both(table: RawTable, *, is_both: bool) -> InputError:
    if is_both:
        problem = tr("use either a column of dates, for a log, or a column of lifetimes, but not both")
    else:
        problem = tr(
            "there is no column for “Lifetime” or “Date”: lifetimes need a column such as “time”, "
            "and a log needs “unit” and “date”"
        )
    place = tr("line {line}", line=table.header_line) if table.header_line else ""
    return InputError(problem, place=place, source=table.source)
