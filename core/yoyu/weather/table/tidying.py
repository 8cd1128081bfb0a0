"""Rewriting the habits of weather services into cells that the table reader knows."""

import re
import unicodedata
from dataclasses import replace

from yoyu.common.specs import NumberSpec
from yoyu.tables.calendars import is_time_of_day
from yoyu.tables.meanings import Meaning, Meanings
from yoyu.tables.raw import RawTable
from yoyu.tables.rows import Rows
from yoyu.tables.units import NO_UNIT
from yoyu.weather.table import agency
from yoyu.weather.table.quantities import DATE, DATE_PARTS, DAY, HOUR, MEASURED, MINUTE, MONTH, SUN, YEAR

# The Agency's marks: “]” after a value from too few observations, “#” for a doubtful one, “×” for none.
_UNUSABLE = re.compile(r"[-+\d., ]*[\]#]|×|[xX]+|/+|\*+|M|欠測")
_NINES = re.compile(r"-?9{2,9}(?:[.,][09]+)?")
_NO_SUN = "--"
_SAMPLE_ROWS = 200
_AS_DATE = Meaning(DATE, None)


def tidied(table: RawTable, meanings: Meanings) -> tuple[RawTable, Meanings]:
    """Unusable values are blank, and a date in several columns has become a date and a time of day."""
    rows, joined = Rows(len(meanings)), list(meanings)
    rows.lines.extend(table.lines)
    rows.columns = [table.column(at) for at in range(len(meanings))]
    # Downloads that were pasted under one another each have a title.
    rows.columns[0] = ["" if cell.startswith(agency.TITLE) else cell for cell in rows.columns[0]]
    for at, meaning in enumerate(meanings):
        if meaning and meaning.quantity in MEASURED:
            rows.columns[at] = _values(table, at, meaning)
    _join_dates(rows.columns, joined)
    return replace(table, rows=rows), tuple(joined)


def _values(table: RawTable, column: int, meaning: Meaning) -> list[str]:
    cells, flags_at = table.column(column), agency.quality_column(table, column)
    is_agency_sun = meaning.quantity is SUN and agency.is_download(table)
    known = {cell: _value(cell, meaning) for cell in set(cells)} | ({_NO_SUN: "0"} if is_agency_sun else {})
    if flags_at is None:
        return [known[cell] for cell in cells]
    if is_agency_sun:  # A blank of good quality is the night.
        known[""] = "0"
    flags = table.column(flags_at)
    usable = {flag: _narrow(flag).partition(".")[0] in agency.USABLE_QUALITIES for flag in set(flags)}
    return [known[cell] if usable[flag] else "" for cell, flag in zip(cells, flags, strict=True)]


def _value(cell: str, meaning: Meaning) -> str:
    text = _narrow(cell)
    if _UNUSABLE.fullmatch(text) or (_NINES.fullmatch(text) and _is_no_reading(text, meaning)):
        return ""
    return text.removesuffix(")").rstrip() if "(" not in text else cell  # “)” marks a value as good enough.


def _is_no_reading(nines: str, meaning: Meaning) -> bool:
    """999.9 is a real pressure, and no real temperature."""
    spec, value = meaning.quantity.spec, float(nines.replace(",", "."))
    assert isinstance(spec, NumberSpec)
    is_too_bright = meaning.quantity is SUN and value >= 9999
    return is_too_bright or not spec.allows((meaning.unit or NO_UNIT).convert(value))


def _join_dates(columns: list[list[str]], meanings: list[Meaning | None]) -> None:
    at = {each.quantity: index for index, each in enumerate(meanings) if each and each.quantity in DATE_PARTS}
    parts = {part: list(map(_whole, columns[index])) for part, index in at.items()}
    samples = [columns[index][:_SAMPLE_ROWS] for index, each in enumerate(meanings) if each == _AS_DATE]
    has_days = any(not any(map(is_time_of_day, sample)) for sample in samples)
    has_times = any(":" in cell or "時" in cell for sample in samples for cell in sample)
    for index, each in enumerate(meanings):
        if each and each.quantity in DATE_PARTS:
            meanings[index] = None
    if not has_days and MONTH in at and DAY in at:
        days = list(zip(parts[MONTH], parts[DAY], strict=True))
        is_leap = any(month.lstrip("0") == "2" and day == "29" for month, day in days)
        years = parts.get(YEAR, ["2000" if is_leap else "2001"] * len(days))
        columns[at[DAY]] = [
            f"{year}年{month}月{day}日" if month or day else ""  # The one spelling with a fixed order.
            for year, (month, day) in zip(years, days, strict=True)
        ]
        meanings[at[DAY]] = _AS_DATE
    if not has_times and HOUR in at:
        hours = parts[HOUR]
        if any(len(hour) > 2 for hour in hours):  # As 930 or 0930.
            columns[at[HOUR]] = [hour and f"{hour[:-2] or 0}:{hour[-2:]:0>2}" for hour in hours]
        else:
            times = zip(hours, parts.get(MINUTE, ["0"] * len(hours)), strict=True)
            columns[at[HOUR]] = [hour and f"{hour}:{minute:0>2}" for hour, minute in times]
        meanings[at[HOUR]] = _AS_DATE


def _whole(cell: str) -> str:
    return _narrow(cell).rstrip("年月日時分").removesuffix(".0")


def _narrow(cell: str) -> str:
    return cell if cell.isascii() else unicodedata.normalize("NFKC", cell)
