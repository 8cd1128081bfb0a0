"""The public function for failure data."""

import unicodedata
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import replace
from datetime import date
from functools import partial

from yoyu.api import IsCancelled, Report
from yoyu.common.errors import InputError
from yoyu.common.files import PathLike
from yoyu.common.i18n import tr, tr_count
from yoyu.common.numbers import shorten
from yoyu.common.paths import changed
from yoyu.common.progress import Progress
from yoyu.common.quoting import quote
from yoyu.maintenance.failures.fitting import fit_records
from yoyu.maintenance.failures.inputs import FailureData, Method
from yoyu.maintenance.failures.reading.guessing import guess_columns
from yoyu.maintenance.failures.reading.importing import read_failure_data
from yoyu.maintenance.failures.reading.quantities import GROUP, QUANTITIES, UNIT
from yoyu.maintenance.failures.reading.screening import screen_counts
from yoyu.maintenance.failures.result import WeibullResult
from yoyu.maintenance.failures.specs import DateTextSpec
from yoyu.study.model import Study
from yoyu.study.storage import is_study, load
from yoyu.tables.files import open_table
from yoyu.tables.meanings import Meanings, Quantity
from yoyu.tables.raw import DateOrder, DecimalMark, RawTable
from yoyu.tables.skimming import Columns


def fit_weibull(
    source: Study | PathLike,
    *,
    method: Method | None = None,
    confidence: float | None = None,
    group_by: str | None = None,
    start: str | date | None = None,
    end: str | date | None = None,
    extra_units: Iterable[str] = (),
    columns: Mapping[str, str] | None = None,
    sheet: str | None = None,
    date_order: DateOrder | None = None,
    decimal_mark: DecimalMark | None = None,
    progress: Report = None,
    cancelled: IsCancelled = None,
) -> WeibullResult:
    """Fit a study's failure data, or a table's file: a log of defects, or lifetimes.

    `group_by` is "unit", "group", "all" or a table's heading. `columns` gives the heading, or the number from
    1, of any of date, unit, group, time, failed, censored and count that is not found by itself.
    """
    watcher = Progress(progress, cancelled)
    notes: list[str] = []
    if isinstance(source, Study) or is_study(source):
        study = source if isinstance(source, Study) else load(source)
        data = _stored(study, columns=columns, sheet=sheet, date_order=date_order, decimal_mark=decimal_mark)
    else:
        screen = partial(_screen, columns or {}, group_by)
        table = open_table(
            source, sheet=sheet, records_of=QUANTITIES, screen=screen, progress=watcher.part(0, 0.3)
        )
        table = replace(table, date_order=date_order or table.date_order)
        table = replace(table, decimal_mark=decimal_mark or table.decimal_mark)
        data, notes, group_by = _imported(table, columns or {}, group_by, watcher.part(0.3, 0.7))
    if group_by == "group" and not getattr(data.log or data.lifetimes, "group", ()):
        raise InputError(tr("these records have no column of groups; name one"), place="group_by")
    record = _record_changes(data, start, end, [extra_units] if isinstance(extra_units, str) else extra_units)
    options = {"method": method, "confidence": confidence, "group_by": group_by}
    data = changed(data, {key: value for key, value in options.items() if value is not None} | record)
    return replace(fit_records(data, watcher.part(0.7, 1)), import_notes=tuple(notes))


def _stored(study: Study, **table_options: object) -> FailureData:
    for name in (name for name, value in table_options.items() if value):
        raise InputError(tr("applies to a table, not to a study"), place=name)
    if study.failure_data is None:
        problem = tr("this study has no failure data; example:sewage_plant shows some")
        raise InputError(problem, place="failure_data")
    return study.failure_data


def _screen(
    columns: Mapping[str, str], group_by: str | None, excerpt: RawTable, records: Iterable[Columns]
) -> None:
    try:
        meanings, _ = _meanings(excerpt, columns, group_by)
    except InputError:  # It may be meant for another sheet.
        return
    screen_counts(meanings, records)


def _meanings(
    table: RawTable, columns: Mapping[str, str], group_by: str | None
) -> tuple[Meanings, str | None]:
    quantities = {quantity.key: quantity for quantity in QUANTITIES}
    given: dict[int, Quantity] = {}
    for key, heading in columns.items():
        if key not in quantities:
            raise InputError(tr("its keys are {known}", known=", ".join(quantities)), place="columns")
        given[_column(table, heading)] = quantities[key]
    meanings = guess_columns(table, given)
    if group_by not in (None, "unit", "group", "all"):
        at = _column(table, str(group_by))
        is_unit = (meaning := meanings[at]) is not None and meaning.quantity is UNIT
        group_by = "unit" if is_unit else "group"
        meanings = meanings if is_unit else guess_columns(table, given | {at: GROUP})
    return meanings, group_by


def _imported(
    table: RawTable, columns: Mapping[str, str], group_by: str | None, progress: Progress
) -> tuple[FailureData, list[str], str | None]:
    meanings, group_by = _meanings(table, columns, group_by)
    imported = read_failure_data(table, meanings, progress)
    first_lines = {skipped.reason: skipped.line for skipped in reversed(imported.skipped)}
    left_out = [
        tr_count(
            "Line {line} is left out: {reason}.",
            "{count:,} lines are left out, from line {line} on: {reason}.",
            count,
            line=first_lines[reason],
            reason=reason,
        )
        for reason, count in Counter(skipped.reason for skipped in imported.skipped).items()
    ]
    return imported.data, [*imported.notes, *left_out], group_by


def _column(table: RawTable, heading: str) -> int:
    wanted, *headings = (
        unicodedata.normalize("NFKC", str(text)).casefold().strip() for text in (heading, *table.headings)
    )
    for names in (headings, [str(number + 1) for number in range(len(headings))]):
        if wanted and wanted in names:
            return names.index(wanted)
    problem = tr(
        "there is no column {heading}; give a number from 1 to {count}, or a heading: {headings}",
        heading=quote(heading),
        count=len(headings),
        headings=shorten(", ".join(filter(None, table.headings)), 120),
    )
    raise InputError(problem, source=table.source)


def _record_changes(
    data: FailureData, start: str | date | None, end: str | date | None, extra_units: Iterable[str]
) -> dict[str, object]:
    changes: dict[str, object] = {}
    for key, moment in (("start", start), ("end", end)):
        try:
            if moment is not None:
                changes[key] = DateTextSpec("", "").from_text(str(moment))
        except InputError as error:
            raise InputError(error.problem, place=key) from None
    if extra := [{"name": name} for name in extra_units]:
        changes["extra_units"] = [*data.extra_units, *extra]
    if changes and data.lifetimes:
        raise InputError(tr("applies to a log, and these are lifetimes"), place=next(iter(changes)))
    return changes
