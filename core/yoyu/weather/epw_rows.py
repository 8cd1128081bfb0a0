"""The lines of an EPW file as a header and an array of numbers, also after a spreadsheet has saved it."""

import csv
import math
import re
from array import array
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, islice
from operator import itemgetter

import numpy as np

from yoyu.common.arrays import Floats, Ints
from yoyu.common.errors import InputError
from yoyu.common.i18n import mark, tr
from yoyu.common.numbers import parse_number

MONTH, DAY, HOUR, DRY_BULB, DEW_POINT, HUMIDITY, PRESSURE, IRRADIANCE = 1, 2, 3, 6, 7, 8, 9, 13
FIELD_NAMES = {
    MONTH: mark("month"),
    DAY: mark("day"),
    HOUR: mark("hour"),
    DRY_BULB: mark("dry bulb"),
    DEW_POINT: mark("dew point"),
    HUMIDITY: mark("relative humidity"),
    PRESSURE: mark("pressure"),
    IRRADIANCE: mark("global horizontal irradiance"),
}
_SHORTEST_WHOLE_ROW = 32
_LONGEST_HEADER_LINES = 30  # The format has 8, but people add comments.
_LONGEST_LINE = 100_000
_LOCATION = re.compile(r'^ *"?LOCATION"? *([,;\t])', re.IGNORECASE | re.MULTILINE)
_LATER_HEADER = re.compile("DESIGN CONDITIONS|DATA PERIODS", re.IGNORECASE)
_FILLED_LINE = re.compile(r"^[^\n\w]*+\w.*", re.MULTILINE)


@dataclass(frozen=True)
class Rows:
    header: dict[str, list[str]]  # The fields after each line's keyword.
    lines: Ints  # Each record's line in the file.
    fields: dict[int, Floats]  # NaN where a field is empty.

    def place(self, record: int, field: int) -> str:
        return _place(int(self.lines[record]), field)


def is_epw(opening: str) -> bool:
    """A plain table can have a column called Location too, but not these other lines."""
    return bool(_LOCATION.search(opening) and _LATER_HEADER.search(opening))


def read_rows(text: str) -> Rows:
    location = _LOCATION.search(text)
    assert location is not None
    delimiter = location[1]
    lines = _filled_lines(text, location.start())
    header, first = _read_header(lines, delimiter)
    pick, numbers, values = itemgetter(*FIELD_NAMES), array("q"), array("d")
    for number, line in chain([first], lines):
        cells = _split(line, delimiter)
        if len(cells) <= IRRADIANCE:
            raise _too_few_fields(number, len(cells))
        numbers.append(number)
        try:
            values.extend([*map(float, pick(cells))])
        except ValueError:
            values.extend(_number(cells[field], number, field) for field in FIELD_NAMES)
    if len(cells) < min(_SHORTEST_WHOLE_ROW, len(_split(first[1], delimiter))):
        raise _too_few_fields(number, len(cells))
    columns = np.array(values).reshape(-1, len(FIELD_NAMES)).T
    return Rows(header, np.array(numbers, dtype=np.intp), dict(zip(FIELD_NAMES, columns, strict=True)))


def _filled_lines(text: str, start: int) -> Iterator[tuple[int, str]]:
    """Each line with its number, but for those that hold only spaces and delimiters."""
    number = 1 + text.count("\n", 0, start)
    for match in _FILLED_LINE.finditer(text, start):
        number += text.count("\n", start, match.start())
        start = match.start()
        if match.end() - start > _LONGEST_LINE:
            problem = tr("is too long; each record must be on a line of its own")
            raise InputError(problem, place=_place(number))
        yield number, match[0]


def _read_header(
    lines: Iterator[tuple[int, str]], delimiter: str
) -> tuple[dict[str, list[str]], tuple[int, str]]:
    """The header, and the line of the first record."""
    header: dict[str, list[str]] = {}
    for number, line in islice(lines, _LONGEST_HEADER_LINES):
        keyword, *fields = (cell.strip() for cell in _split(line, delimiter))
        if "DATA PERIODS" in header or keyword.isdigit():
            return header, (number, line)
        header.setdefault(keyword.upper(), fields)
    problem = tr("no hourly records follow the header, so the file may be cut off; download it again")
    raise InputError(problem, place=_place(number))


def _split(line: str, delimiter: str) -> list[str]:
    if '"' not in line:
        return line.split(delimiter)
    # One line at a time, so that a stray quotation mark in a comment cannot swallow the records.
    return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))


def _number(cell: str, line: int, field: int) -> float:
    if cell.strip().upper() in ("", "NA", "N/A", "#N/A", "NAN"):
        return math.nan
    try:
        return parse_number(cell)
    except InputError as error:
        raise InputError(error.problem, place=_place(line, field)) from None


def _too_few_fields(line: int, count: int) -> InputError:
    problem = tr(
        "the record is cut off at field {count}, and a whole one has 32 to 35; download the file again",
        count=count,
    )
    return InputError(problem, place=_place(line))


def _place(line: int, field: int | None = None) -> str:
    if field is None:
        return tr("line {line}", line=line)
    return tr(
        "line {line}, column {column} ({name})", line=line, column=field + 1, name=tr(FIELD_NAMES[field])
    )
