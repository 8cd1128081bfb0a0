"""Telling from a file's opening bytes whether it holds weather."""

from yoyu.common.decoding import decode, decode_opening
from yoyu.common.errors import InputError
from yoyu.tables.containers import is_packed
from yoyu.tables.layout import number_columns
from yoyu.tables.raw import RawTable
from yoyu.tables.reading import read_table
from yoyu.weather.epw_rows import is_epw
from yoyu.weather.hasp import is_hasp
from yoyu.weather.table import agency
from yoyu.weather.table.guessing import is_weather
from yoyu.weather.table.quantities import QUANTITIES

OPENING_BYTES = 16_384


def is_known_format(data: bytes) -> bool:
    opening = decode_opening(data)
    return is_epw(opening) or is_hasp(opening)


def is_weather_table(opening: bytes) -> bool:
    table = _opening_table(opening)
    return table is not None and table.has_header and is_weather(table)


def is_any_table(opening: bytes) -> bool:
    """One whose columns the user must name."""
    table = _opening_table(opening)
    return table is not None and len(number_columns(table.rows)) > 1


def _opening_table(opening: bytes) -> RawTable | None:
    if is_packed(opening):
        return None
    try:
        text = decode(opening)
        lines = text[: text.rfind("\n") + 1] if len(opening) == OPENING_BYTES else text
        return read_table(lines, records_of=QUANTITIES, own_layout=agency.layout)
    except InputError:
        return None
