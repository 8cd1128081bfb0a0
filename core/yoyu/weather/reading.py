"""Importing a weather file, whose format is told from its content."""

from collections.abc import Callable
from pathlib import Path

from yoyu.common.decoding import decode, decode_opening
from yoyu.common.errors import InputError
from yoyu.common.files import PathLike, read_bytes
from yoyu.common.i18n import tr
from yoyu.weather.archive import is_zip, unpack
from yoyu.weather.daily import ImportedWeather, to_daily
from yoyu.weather.epw import read_epw
from yoyu.weather.epw_rows import is_epw
from yoyu.weather.records import Records

__all__ = ["MAX_FILE_MB", "ImportedWeather", "read_weather"]

MAX_FILE_MB = 50  # Packed or unpacked; about 30 years of hourly records.

# For each format: whether a file's opening text is in it, and its reader.
_FORMATS = ((is_epw, read_epw),)


def read_weather(path: PathLike) -> ImportedWeather:
    """The daily weather in an EPW file, or in the zip that holds one. Bad input raises `InputError`."""
    data = read_bytes(path, MAX_FILE_MB)
    try:
        return to_daily(_records(data), source=Path(path).name)
    except InputError as error:
        raise error.within(str(path)) from None


def _records(data: bytes) -> Records:
    if not data:
        raise InputError(tr("is empty; choose an EPW weather file"))
    if is_zip(data):
        member = unpack(data, lambda opening: _reader_for(opening) is not None, MAX_FILE_MB)
        if member is None:
            raise InputError(tr("holds no EPW file; Yoyu reads weather from an EPW file, or a zip with one"))
        data = member
    reader = _reader_for(data)
    if reader is None:
        problem = tr(
            "is not an EPW file, which opens with the lines LOCATION and DESIGN CONDITIONS; Yoyu reads "
            "weather from an EPW file, or a zip with one"
        )
        raise InputError(problem)
    return reader(decode(data))


def _reader_for(data: bytes) -> Callable[[str], Records] | None:
    opening = decode_opening(data)
    return next((reader for recognises, reader in _FORMATS if recognises(opening)), None)
