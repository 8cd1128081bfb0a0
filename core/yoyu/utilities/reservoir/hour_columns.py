"""A table of flows with a row for each day and a column for each hour, as monthly reports have."""

import re
from collections.abc import Sequence

from yoyu.tables.layout import Layout
from yoyu.tables.meanings import plain_words
from yoyu.tables.raw import Row

HOURS = 24
_MOST_TITLES = 20
# 7, 7.0, 7:00, 7時, H07 or 7-8, perhaps with a unit behind it.
_HOUR = re.compile(r"(?:h|hr|hour)? ?(\d\d?)(?:[:.]00?)*(?: ?h| ?時台?)?(?: ?[-–~〜] ?\d.*| ?[(\[].*| \D.*)?")


def hour_columns(headings: Sequence[str]) -> range:
    """The 24 that name one hour after another, or none. A longer run is the days of a month."""
    numbers = [int(found[1]) if (found := _HOUR.fullmatch(plain_words(each))) else None for each in headings]
    columns = [at for at, number in enumerate(numbers) if number is not None]
    if len(columns) != HOURS or columns[-1] - columns[0] != HOURS - 1:
        return range(0)
    is_a_day = len({((numbers[at] or 0) - at) % HOURS for at in columns}) == 1
    return range(columns[0], columns[-1] + 1) if is_a_day else range(0)


def layout(rows: Sequence[Row]) -> Layout | None:
    """A header of hours looks like a row of values. None for any other table."""
    for at, row in enumerate(rows[:_MOST_TITLES]):
        if hour_columns(row.cells):
            return Layout(rows[:at], [row], rows[at + 1 :], (), skips_totals=True)
    return None
