"""Which column of a table holds which part of the weather."""

from collections.abc import Mapping
from dataclasses import replace
from statistics import median

from yoyu.common.errors import InputError
from yoyu.common.i18n import listed, tr
from yoyu.common.numbers import shorten
from yoyu.common.specs import NumberSpec
from yoyu.tables.calendars import is_time_of_day
from yoyu.tables.dates import date_columns
from yoyu.tables.meanings import Meaning, Meanings, Quantity, meaning_of, named_quantity, named_share
from yoyu.tables.numerals import numeral
from yoyu.tables.raw import RawTable
from yoyu.weather.table import agency
from yoyu.weather.table.quantities import (
    DATE,
    DATE_PARTS,
    DRY_BULB,
    HOUR,
    HUMIDITIES,
    MEASURED,
    PRESSURE,
    QUANTITIES,
    SEA_PRESSURE,
)

_SAMPLE_ROWS = 200


def guess_columns(table: RawTable, station: str | None = None) -> Meanings:
    """Of several stations, `station` is taken, or else the first that has a humidity."""
    found = [_quantity(table, column) for column in range(len(table.headings))]
    if agency.stations(table):
        owners = list(map(agency.station_of, table.headings))
        station = station or first_station(table)
        found = [each if owner in ("", station) else None for each, owner in zip(found, owners, strict=True)]
    dated = [at for at in date_columns(table) if found[at] is DATE]
    # A logger may also note when each day's extremes fell, so only the first column of dates counts.
    for at in dated[1:]:
        found[at] = None
    if not dated and not set(DATE_PARTS[:3]) & set(found):
        for at in date_columns(table)[:1]:
            found[at] = DATE
    return tuple(_meaning(table, at, each) if each else None for at, each in enumerate(found))


def first_station(table: RawTable) -> str:
    return (*usable_stations(table), *agency.stations(table), "")[0]


def usable_stations(table: RawTable) -> tuple[str, ...]:
    humid = {agency.station_of(each) for each in table.headings if named_quantity(each, HUMIDITIES)}
    return tuple(station for station in agency.stations(table) if station in humid)


def chosen_columns(table: RawTable, station: str | None, columns: Mapping[str, str]) -> Meanings:
    """The guess, corrected by a script's choices. With no preview, it will not choose among stations."""
    known = agency.stations(table)
    if known and (station not in known if station else len(usable_stations(table)) > 1):
        problem = tr(
            "holds the stations {names}; choose one with --station", names=shorten(listed(known), 200)
        )
        raise InputError(problem)
    meanings, by_key = list(guess_columns(table, station)), {each.key: each for each in QUANTITIES}
    for key, name in columns.items():
        if key not in by_key:
            problem = tr("“{key}” is not one of {known}", key=shorten(key), known=", ".join(by_key))
            raise InputError(problem, place="columns")
        meanings = [None if each and each.quantity.key == key else each for each in meanings]
        column = _column_called(table, name)
        meanings[column] = _meaning(table, column, by_key[key])
    return tuple(meanings)


def is_weather(table: RawTable) -> bool:
    """Whether a table that nobody has called weather may be so. One without a header needs a preview."""
    found = {meaning.quantity for meaning in guess_columns(table) if meaning}
    if not table.has_header:
        return DATE in found and len(table.headings) > 2
    return bool(found & {DATE, *DATE_PARTS} and found & {DRY_BULB, *HUMIDITIES}) or agency.is_download(table)


def _quantity(table: RawTable, column: int) -> Quantity | None:
    heading = table.headings[column]
    if measured := named_quantity(heading, MEASURED):
        return measured
    # The parts have such short names that only a whole heading counts.
    part = next((each for each in DATE_PARTS if named_share(heading, each) == 1), None)
    if part not in (None, HOUR) or not (part or named_quantity(heading, (DATE,)) or not table.has_header):
        return part
    cells = _sample(table, column)
    if cells and 2 * sum(map(is_time_of_day, cells)) > len(cells):
        return DATE
    if not table.has_header:
        return None
    if cells and all(cell.isdigit() and len(cell) <= 4 for cell in cells):
        return HOUR if part or named_share(heading, DATE) == 1 else None
    return DATE if column in date_columns(table) or named_share(heading, DATE) >= 0.5 else None


def _meaning(table: RawTable, column: int, quantity: Quantity) -> Meaning:
    """The units of pressure lie so far apart that its size tells them."""
    meaning, spec = meaning_of(table, column, quantity), quantity.spec
    if not (meaning.unit_assumed and quantity in (PRESSURE, SEA_PRESSURE)):
        return meaning
    assert isinstance(spec, NumberSpec)
    wholes = (found.digits.partition(".")[0] for cell in _sample(table, column) if (found := numeral(cell)))
    typical = median([float(whole) for whole in wholes if whole.isdigit()] or [0])
    fitting = (unit for unit in quantity.units if spec.allows(unit.convert(typical)))
    return replace(meaning, unit=next(fitting, meaning.unit))


def _column_called(table: RawTable, name: str) -> int:
    headings = [heading.casefold() for heading in table.headings]
    numbers = [str(at + 1) for at in range(len(headings))]
    for names in (headings, numbers):
        if name.casefold() in names:
            return names.index(name.casefold())
    problem = tr(
        "there is no column “{name}”; give a heading, or a number from 1 to {count}",
        name=shorten(name),
        count=len(headings),
    )
    raise InputError(problem)


def _sample(table: RawTable, column: int) -> list[str]:
    return [cell for row in table.rows[:_SAMPLE_ROWS] if (cell := row.cells[column])]
