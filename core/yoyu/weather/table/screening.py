"""Refusing a table of too many days by an excerpt of it."""

from dataclasses import replace

from yoyu.common.errors import InputError
from yoyu.tables.raw import RawTable
from yoyu.tables.records import read_records
from yoyu.weather.file import WeatherFile
from yoyu.weather.table.guessing import chosen_columns, first_station
from yoyu.weather.table.quantities import DATE, MEASURED
from yoyu.weather.table.tidying import tidied
from yoyu.weather.table.timeline import check_some_moments


def screen_days(excerpt: RawTable, file: WeatherFile) -> None:
    """The dates are found and read just as those of the whole table will be."""
    table = replace(excerpt, date_order=file.date_order)
    try:
        chosen = chosen_columns(table, file.station or first_station(table), file.columns)
        dates = tuple(each if each and each.quantity not in MEASURED else None for each in chosen)
        # A blank may be part of a merged cell, whose top is not in the excerpt, and a note has no date.
        columns = [at for at, each in enumerate(dates) if each]
        rows = [row for row in table.rows if all(any(map(str.isdigit, row.cells[at])) for at in columns)]
        records = read_records(*tidied(replace(table, rows=rows), dates), required=(DATE,))
    except InputError:  # The whole table will settle it, or name the line.
        return
    check_some_moments(records.dates[DATE.key])
