"""Taking the weather file out of the zip that it is downloaded in."""

import io
import zipfile
import zlib

from yoyu.common.errors import InputError
from yoyu.common.files import MEGABYTE
from yoyu.common.i18n import tr
from yoyu.common.numbers import shorten
from yoyu.weather.formats import OPENING_BYTES, is_any_table, is_known_format, is_weather_table

MAX_MEMBERS = 1000
MAX_TABLES = 20  # Telling a table takes far longer than telling an EPW file.
_ENCRYPTED_FLAG = 1
# The other methods unpack without a bound on memory.
_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)


def is_archive(data: bytes) -> bool:
    """A zip, but for a spreadsheet, which is one too."""
    is_spreadsheet = b"xl/workbook." in data or b"opendocument.spreadsheet" in data[:OPENING_BYTES]
    return data.startswith((b"PK\x03\x04", b"PK\x05\x06")) and not is_spreadsheet


def unpack(data: bytes, limit_mb: int) -> bytes:
    """The one member that holds weather."""
    if data.count(b"PK\x01\x02") > MAX_MEMBERS:  # Counted first, as opening the zip lists them all.
        raise _unpack_it(tr("holds more than {most} files", most=MAX_MEMBERS))
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            found = _weather_among(archive)
            if len(found) > 1:
                names = ", ".join(shorten(item.filename, 80) for item in found[:5])
                raise _unpack_it(tr("holds {count} weather files ({names})", count=len(found), names=names))
            if found[0].file_size > limit_mb * MEGABYTE:
                raise InputError(tr("unpacks to more than the limit of {limit} MB", limit=limit_mb))
            return _read(archive, found[0], found[0].file_size)
    except InputError:
        raise
    except (zipfile.BadZipFile, zlib.error, EOFError, ValueError, OverflowError, NotImplementedError):
        raise InputError(tr("is a zip file that is damaged or cut off; download it again")) from None


def _weather_among(archive: zipfile.ZipFile) -> list[zipfile.ZipInfo]:
    """Downloads also hold statistics and lists of stations, so the surest kind of weather wins."""
    openings = {item: _read(archive, item, OPENING_BYTES) for item in archive.infolist()}
    if found := [item for item, opening in openings.items() if is_known_format(opening)]:
        return found
    texts = [item for item in openings if item.file_size and not item.filename.startswith("__MACOSX/")]
    if len(texts) > MAX_TABLES:
        raise _unpack_it(tr("holds no EPW or HASP file, and more than {most} others", most=MAX_TABLES))
    for is_wanted in (is_weather_table, is_any_table):
        if found := [item for item in texts if is_wanted(openings[item])]:
            return found
    raise InputError(tr("holds no EPW file, HASP file or CSV table; unpack a workbook first"))


def _read(archive: zipfile.ZipFile, member: zipfile.ZipInfo, size: int) -> bytes:
    if member.flag_bits & _ENCRYPTED_FLAG:
        raise _unpack_it(tr("is protected by a password"))
    if member.compress_type not in _METHODS:
        raise _unpack_it(tr("is packed by a method other than Deflate"))
    with archive.open(member) as file:
        return file.read(size)


def _unpack_it(cause: str) -> InputError:
    return InputError(tr("{cause}; unpack it and choose the weather file itself", cause=cause))
