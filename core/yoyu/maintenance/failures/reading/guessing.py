"""Telling a log from lifetimes, and what each column is, by the cells as well as the headings."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass

from yoyu.maintenance.failures.reading import status
from yoyu.maintenance.failures.reading.quantities import (
    CENSORED,
    COUNT,
    DATE,
    FAILED,
    FAULT,
    GROUP,
    INSTALLED,
    NAME,
    OTHER_DATE,
    REMARK,
    TIME,
    UNIT,
)
from yoyu.tables.calendars import is_time_of_day
from yoyu.tables.dates import date_columns
from yoyu.tables.dittos import spelt_out
from yoyu.tables.meanings import Meaning, Meanings, Quantity, named_quantity, named_share, named_unit
from yoyu.tables.numerals import numeral
from yoyu.tables.raw import RawTable

_SAMPLE_ROWS = 300


@dataclass(frozen=True)
class _Column:
    at: int
    heading: str
    cells: list[str]  # Those that are filled, from all over the table.

    def is_named(self, quantity: Quantity) -> bool:
        return named_quantity(self.heading, [quantity]) is not None

    @property
    def holds_numbers(self) -> bool:
        return 2 * sum(numeral(cell.rstrip("+＋")) is not None for cell in self.cells) > len(self.cells)

    @property
    def holds_status(self) -> bool:
        return bool(self.cells) and all(map(status.is_known, set(self.cells)))

    @property
    def marks_the_sound(self) -> bool:
        """○ is a yes under `故障`, but under `判定` or `Status` it means that all is well."""
        return any(map(status.is_mark, self.cells)) and not self.is_named(FAULT)

    @property
    def tells_of_censoring(self) -> bool:
        """A lone C or S could as well be the name of a group."""
        words = {cell.casefold() for cell in self.cells}
        return words in ({"f", "s"}, {"f", "c"}) or any(
            len(word) > 1 and status.outcome(word) is False for word in words
        )

    @property
    def holds_counts(self) -> bool:
        """A heading such as `Number` could also stand over serial numbers, but those never repeat."""
        if self.heading.casefold() in ("number", "num", "units", "items"):
            return self.holds_numbers and self.repeats
        return self.is_named(COUNT) and (self.holds_numbers or named_share(self.heading, COUNT) == 1)

    @property
    def repeats(self) -> bool:
        return len(set(self.cells)) < len(self.cells)

    @property
    def counts_rows(self) -> bool:
        return self.cells[:3] == ["1", "2", "3"] and not self.repeats


def guess_columns(table: RawTable, given: Mapping[int, Quantity] | None = None) -> Meanings:
    """`given` are the columns that the user has named."""
    guess = _Guess(table, given or {})
    if guess.is_log():
        guess.log()
    else:
        guess.lifetimes()
    return tuple(_meaning(column, guess.taken.get(column.at)) for column in guess.columns)


class _Guess:
    def __init__(self, table: RawTable, given: Mapping[int, Quantity]) -> None:
        rows = [*table.rows[:_SAMPLE_ROWS], *table.rows[_SAMPLE_ROWS :: 1 + len(table.rows) // _SAMPLE_ROWS]]
        self.columns = [
            _Column(at, heading, list(filter(None, spelt_out(row.cells[at] for row in rows))))
            for at, heading in enumerate(table.headings)
        ]
        self.taken = dict(given)
        self._has_header = table.has_header
        dated = date_columns(table)
        self._dates = [column for column in self._free() if column.at in dated] or [
            column for column in self._named(DATE) if not self._is_clock(column)
        ]
        self._times = [
            column
            for column in self._named(TIME)
            if column not in self._dates
            and (column.holds_numbers or not self._dates)
            and not (column.is_named(FAILED) and column.holds_status)
        ]

    def is_log(self) -> bool:
        """A table with both dates and lifetimes is a log if its units come up again and again."""
        if {DATE, TIME} & set(self.taken.values()):
            return DATE in self.taken.values()
        if self._times and all(column.is_named(INSTALLED) for column in self._dates):
            return False
        recurs = UNIT in self.taken.values() or any(unit.repeats for unit in self._units())
        return bool(self._dates) and (recurs or not self._times)

    def log(self) -> None:
        self._take(DATE, sorted(self._dates, key=lambda column: column.is_named(OTHER_DATE)))
        clocks = [column for column in self._free() if self._is_clock(column)]
        if not any(":" in cell for at in self.taken for cell in self.columns[at].cells[:20]):
            self.taken |= {
                clock.at: DATE for clock in clocks[:1] if clock.at - 1 in self.taken or clock.is_named(DATE)
            }
        self._take(UNIT, self._units())
        # A work order's status, such as OK on every row, does not say that there was no defect.
        flags = [column for column in self._named(FAILED) if column.holds_status]
        flags = [each for each in flags if {status.outcome(c) for c in each.cells} != {False}]
        self._take(FAILED, [each for each in flags if not each.marks_the_sound])
        self._take(COUNT, [column for column in self._named(COUNT) if column.holds_numbers])
        rest = [each for each in self._free() if each not in (*self._dates, *clocks) and each.cells]
        if not self._has_header or len(self.columns) == 2:
            known = (REMARK, FAULT, FAILED, TIME)
            unknown = [each for each in rest if not any(map(each.is_named, known))]
            self._take(UNIT, sorted(unknown, key=lambda column: not column.repeats))
        groups = (*self._named(GROUP), *self._named(FAULT))
        self._take(GROUP, [each for each in groups if each in rest and not each.is_named(REMARK)])

    def lifetimes(self) -> None:
        if TIME not in self.taken.values():
            self.taken |= {column.at: TIME for column in self._times}  # Choosing is left to the user.
        self._take(COUNT, [column for column in self._free() if column.holds_counts])
        if not {FAILED, CENSORED} & set(self.taken.values()):
            self._take_status()
        numbers = [
            column
            for column in self._free()
            if column.holds_numbers and not any(map(column.is_named, (UNIT, NAME, GROUP, REMARK)))
        ]
        numbers = [column for column in numbers if not column.counts_rows] or numbers
        if not self._has_header or (len(numbers) == 1 and len(self._free()) == 1):
            self._take(TIME, numbers)
        self._take(GROUP, self._named(GROUP))
        self._take(
            GROUP, [column for column in self._units() if 2 * len(set(column.cells)) <= len(column.cells)]
        )

    def _take_status(self) -> None:
        """A column that may hold censorings is never passed over, since all rows would count as failures."""
        named = [column for column in self._free() if column.is_named(FAILED) or column.is_named(CENSORED)]
        others = [column for column in self._free() if not any(map(column.is_named, (UNIT, NAME, REMARK)))]
        candidates = (
            [column for column in named if column.holds_status]
            or [each for each in others if each.tells_of_censoring]
            or [
                each
                for each in named
                if each not in self._dates and named_share(each.heading, FAULT) in (0, 1)
            ]
            or [each for each in others if each.holds_status and not each.is_named(GROUP)]
        )
        for column in candidates:
            one_fails = status.meaning_of_one(column.heading)
            if one_fails is None and column.marks_the_sound:
                one_fails = False
            elif one_fails is None:
                one_fails = not column.is_named(CENSORED) or bool(re.search("(?i)fail|/", column.heading))
            self._take(FAILED if one_fails else CENSORED, [column])

    def _units(self) -> list[_Column]:
        """Of `Serial` and `Machine`, the one that comes up again is what the log is kept by."""
        units = [each for each in (*self._named(UNIT), *self._named(NAME)) if each not in self._dates]
        units = [each for each in units if each.cells and not each.is_named(REMARK)]
        # `設備名` is the plant that the `機器名` belongs to, so the finer division is the unit.
        return sorted(
            units, key=lambda each: (not each.is_named(UNIT), not each.repeats, -len(set(each.cells)))
        )

    def _take(self, quantity: Quantity, candidates: list[_Column]) -> None:
        free = [column for column in candidates if column.at not in self.taken]
        if free and quantity not in self.taken.values():
            self.taken[free[0].at] = quantity

    def _free(self) -> list[_Column]:
        return [column for column in self.columns if column.at not in self.taken]

    def _named(self, quantity: Quantity) -> list[_Column]:
        return [column for column in self._free() if column.is_named(quantity)]

    @staticmethod
    def _is_clock(column: _Column) -> bool:
        is_clock = 2 * sum(map(is_time_of_day, column.cells)) > len(column.cells)
        return is_clock and not column.is_named(OTHER_DATE) and not re.search("(?i)down|dur", column.heading)


def _meaning(column: _Column, quantity: Quantity | None) -> Meaning | None:
    if quantity is not TIME:
        return Meaning(quantity, None) if quantity else None
    first = numeral(column.cells[0]) if column.cells else None
    name, *asides = re.split(r"[(\[]", unicodedata.normalize("NFKC", column.heading))
    hints = (first.unit if first else "", *asides, name.replace("時間", ""))  # Alone, that is only “time”.
    return Meaning(TIME, next(filter(None, (named_unit(hint, TIME.units) for hint in hints)), TIME.units[0]))
