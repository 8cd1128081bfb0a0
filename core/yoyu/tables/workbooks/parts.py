"""A workbook's parts, measured while they are unpacked, since parsing takes a hundred times as long."""

import io
import re
import zipfile
from typing import IO, Literal

from openpyxl.utils.cell import get_column_letter

from yoyu.common.errors import InputError
from yoyu.common.i18n import tr
from yoyu.tables.containers import damaged
from yoyu.tables.limits import MEGABYTE, Limits

LAST_LINE = 1_048_576
LAST_COLUMN = 16_384
MAX_SHARED_TEXTS = 2_000_000
# Of what is parsed in one piece: the styles, one shared text, one row, or all that follows the rows.
MAX_PIECE_ELEMENTS = 500_000
MAX_PIECE_MB = 30
_CHUNK = 1 << 18


class Parts(zipfile.ZipFile):
    """Whatever openpyxl opens here is measured first."""

    def __init__(self, data: bytes, limits: Limits) -> None:
        super().__init__(io.BytesIO(data))
        self._limits = limits

    def read(self, name: str | zipfile.ZipInfo, pwd: bytes | None = None) -> bytes:
        """A part that is parsed whole."""
        return self._measured(name, (), 0)

    def open(
        self,
        name: str | zipfile.ZipInfo,
        mode: Literal["r", "w"] = "r",
        pwd: bytes | None = None,
        *,
        force_zip64: bool = False,
    ) -> IO[bytes]:
        """The shared texts, which are parsed one by one."""
        return io.BytesIO(self._measured(name, (b"<si", b"<x:si"), MAX_SHARED_TEXTS))

    def sheet(self, name: str) -> bytes:
        return self._measured(name, (b"<row", b"<x:row"), LAST_LINE + 1)  # With <rowBreaks>.

    def _measured(self, name: str | zipfile.ZipInfo, starts: tuple[bytes, ...], most_pieces: int) -> bytes:
        """Each piece begins with one of `starts`."""
        markup = io.BytesIO()
        elements = pieces = piece_elements = piece_bytes = piece_cells = 0
        too_wide = _value_beyond(self._limits.columns)
        with super().open(name) as part:
            while chunk := part.read(_CHUNK):
                if not markup.tell() and b"<!DOCTYPE" in chunk.replace(b"\0", b""):
                    raise damaged()  # No spreadsheet writes one, and its entities could multiply the text.
                markup.write(chunk)
                count = chunk.count(b"<") - chunk.count(b"</")
                if found := sum(map(chunk.count, starts)):
                    pieces += found
                    piece_elements = piece_bytes = piece_cells = 0
                else:
                    piece_elements, piece_bytes = piece_elements + count, piece_bytes + len(chunk)
                    piece_cells += chunk.count(b"<c ") + chunk.count(b"<c>") + chunk.count(b"<c/")
                if wide := too_wide.search(chunk):
                    raise self._limits.too_wide(int(wide[1]))
                if piece_cells > LAST_COLUMN:
                    raise self._limits.too_wide(pieces)
                elements += count
                if piece_elements > MAX_PIECE_ELEMENTS or piece_bytes > MAX_PIECE_MB * MEGABYTE:
                    raise _too_intricate()
                if pieces > most_pieces or elements > self._limits.cells:
                    raise _too_full()
        return markup.getvalue()


def _value_beyond(columns: int) -> re.Pattern[bytes]:
    """A cell with a value, whose column's letters come after those of the last that is allowed."""
    last = get_column_letter(columns)
    later = [
        f"{last[:at]}[{chr(ord(letter) + 1)}-Z][A-Z]{{{len(last) - at - 1}}}"
        for at, letter in enumerate(last)
        if letter != "Z"
    ]
    letters = "|".join([*later, f"[A-Z]{{{len(last) + 1},9}}"])
    return re.compile(
        rf'<c r="(?=[A-Z]{{{len(last)}}})(?:{letters})(\d{{1,7}})"[^<>]*><(?:v>[^<]|is>)'.encode()
    )


def _too_intricate() -> InputError:
    problem = tr(
        "the workbook's styles, or one row or text, pass the limit of {elements:,} elements or {size} MB; "
        "save the table as CSV",
        elements=MAX_PIECE_ELEMENTS,
        size=MAX_PIECE_MB,
    )
    return InputError(problem)


def _too_full() -> InputError:
    return InputError(
        tr("the workbook passes the limit of cells or of different texts; save the table alone, as CSV")
    )
