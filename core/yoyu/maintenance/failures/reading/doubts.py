"""What may be wrong with the dates of a table that is read as a log."""

from datetime import date

import numpy as np

from yoyu.common.i18n import listed, tr
from yoyu.common.numbers import shorten
from yoyu.maintenance.failures.reading.quantities import DATE, INSTALLED
from yoyu.maintenance.failures.strays import stray_rows
from yoyu.tables.meanings import named_quantity
from yoyu.tables.raw import RawTable
from yoyu.tables.records import Records


def date_doubts(records: Records) -> list[str]:
    moments = records.dates[DATE.key].astype("datetime64[s]")
    days = moments.astype("datetime64[D]")
    future = np.flatnonzero(days > np.datetime64(date.today()) + 1)  # It may be tomorrow elsewhere.
    strays = np.setdiff1d(stray_rows(moments.astype(np.int64)), future)

    def places(rows: list[int]) -> str:
        named = (tr("line {line} ({date})", line=records.lines[row], date=days[row]) for row in rows[:9])
        return shorten(listed(named), 120)

    notes = []
    if future.size:
        notes.append(tr("Dated in the future: {places}.", places=places(future.tolist())))
    if strays.size:
        notes.append(tr("Dated far from the other rows: {places}.", places=places(strays.tolist())))
    return notes


def service_dates_advice(table: RawTable) -> str:
    """For a table that says when each item was installed, which may be no log at all."""
    heading = next((each for each in table.headings if named_quantity(each, [INSTALLED])), None)
    if heading is None:
        return ""
    return tr(
        "if these are lifetimes from “{heading}” on, add a column “days” with each item's time in service, "
        "up to today for one that still runs, and a column “status” with failed or running",
        heading=shorten(heading),
    )
