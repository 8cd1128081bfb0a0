"""Taking the weather file out of the zip that it is downloaded in."""

import io
import zipfile
import zlib
from collections.abc import Callable

from yoyu.common.errors import InputError
from yoyu.common.files import MEGABYTE
from yoyu.common.i18n import tr
from yoyu.common.numbers import shorten

MAX_MEMBERS = 1000
_OPENING_BYTES = 4096
_ENCRYPTED_FLAG = 1
# The other methods unpack without a bound on memory.
_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)


def is_archive(data: bytes) -> bool:
    """A zip, but for a spreadsheet, which is one too."""
    is_spreadsheet = b"xl/workbook." in data or b"opendocument.spreadsheet" in data[:_OPENING_BYTES]
    return data.startswith((b"PK\x03\x04", b"PK\x05\x06")) and not is_spreadsheet


def unpack(data: bytes, wanted: Callable[[bytes], bool], limit_mb: int) -> bytes | None:
    """The one member whose opening bytes are `wanted`, or None where there is none."""
    if data.count(b"PK\x01\x02") > MAX_MEMBERS:  # Counted first, as opening the zip lists them all.
        raise _unpack_it(tr("holds more than {most} files", most=MAX_MEMBERS))
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            found = [item for item in archive.infolist() if wanted(_read(archive, item, _OPENING_BYTES))]
            if len(found) > 1:
                names = ", ".join(shorten(item.filename, 80) for item in found[:5])
                raise _unpack_it(tr("holds {count} weather files ({names})", count=len(found), names=names))
            if found and found[0].file_size > limit_mb * MEGABYTE:
                raise InputError(tr("unpacks to more than the limit of {limit} MB", limit=limit_mb))
            return _read(archive, found[0], found[0].file_size) if found else None
    except InputError:
        raise
    except (zipfile.BadZipFile, zlib.error, EOFError, ValueError, OverflowError, NotImplementedError):
        raise InputError(tr("is a zip file that is damaged or cut off; download it again")) from None


def _read(archive: zipfile.ZipFile, member: zipfile.ZipInfo, size: int) -> bytes:
    if member.flag_bits & _ENCRYPTED_FLAG:
        raise _unpack_it(tr("is protected by a password"))
    if member.compress_type not in _METHODS:
        raise _unpack_it(tr("is packed by a method other than Deflate"))
    with archive.open(member) as file:
        return file.read(size)


def _unpack_it(cause: str) -> InputError:
    return InputError(tr("{cause}; unpack it and choose the weather file itself", cause=cause))
