"""Bytes to text, for files as editors and spreadsheets really save them."""

import codecs
import re

from yoyu.common.errors import InputError
from yoyu.common.i18n import tr

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_JAPANESE = re.compile("[\u2100-\u22ff\u3000-\u30ff\u4e00-\u9fff\uff01-\uff5e]+|[\uff66-\uff9f]{3,}")
_KANA_OR_KANJI = re.compile("[\u3040-\u30ff\u4e00-\u9fff]")
_ASCII_LETTER = re.compile("[A-Za-z]")
_FIRST_RARE_LEAD_BYTE = 0xE0  # In Windows-1252, the small accented letters start here.
_NOT_WESTERN = re.compile(rb"[\x81\x83\x86-\x89\x8b\x8d\x8f\x90\x98\x9b\x9d]")  # Unassigned, or in no word.
_STRAY_BYTES = re.compile("[\udc80-\udcff]+")
_OPENING_BYTES = 4096


def decode(data: bytes) -> str:
    """UTF-8, UTF-16, Shift-JIS or Windows-1252, with every kind of line end turned into a newline."""
    return _tidy(_text(data))


def decode_opening(data: bytes) -> str:
    """The start of a file, to tell its format by. Never fails, whatever the bytes are."""
    opening = data[:_OPENING_BYTES]
    text = opening.decode(_unicode_encoding(opening) or "utf-8", errors="replace")
    return _tidy(text)


def _tidy(text: str) -> str:
    return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")


def _text(data: bytes) -> str:
    if encoding := _unicode_encoding(data):
        try:
            return data.decode(encoding)
        except UnicodeDecodeError as error:
            line = data[: error.start].decode(encoding, errors="replace").count("\n") + 1
            problem = tr("the text is damaged or cut off; save the file again as UTF-8")
            raise InputError(problem, place=tr("line {line}", line=line)) from None
    try:
        # The incremental decoder lets a file that is cut off inside a character stay UTF-8.
        decoder = codecs.getincrementaldecoder("utf-8")()
        text = decoder.decode(data)
        if not decoder.getstate()[0] or not text.isascii():
            return text
    except UnicodeDecodeError:
        pass
    mixed = data.decode("utf-8", errors="surrogateescape")
    # Japanese UTF-8 often passes for Shift-JIS, but other encodings give Japanese UTF-8 only by rare chance.
    if len(_KANA_OR_KANJI.findall(mixed)) > len(_STRAY_BYTES.findall(mixed)):
        return _mended(mixed)
    return _as_shift_jis(data) or _as_western(data)


def _unicode_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows by the zero byte beside each ASCII character.
    even, odd = data[0:4000:2].count(0), data[1:4000:2].count(0)
    if max(even, odd) > max(4 * min(even, odd), min(len(data), 4000) // 20):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _as_shift_jis(data: bytes) -> str | None:
    """Western text can be valid Shift-JIS too, but then gives rare kanji, or lone ones inside Latin words."""
    try:
        text = codecs.getincrementaldecoder("cp932")().decode(data)
    except UnicodeDecodeError:
        return None
    for run in _JAPANESE.finditer(text):
        if all(character.encode("cp932")[0] >= _FIRST_RARE_LEAD_BYTE for character in run[0]):
            continue
        beside = text[max(0, run.start() - 1) : run.start()] + text[run.end() : run.end() + 1]
        if len(run[0]) > 1 or not _ASCII_LETTER.search(beside) or _NOT_WESTERN.search(run[0].encode("cp932")):
            return text
    return None


def _as_western(data: bytes) -> str:
    """Windows-1252, or UTF-8 into which a few such characters have been pasted."""
    valid = data.decode("utf-8", errors="ignore")
    stray_bytes = len(data) - len(valid.encode())
    if len(valid) - len(valid.encode("ascii", errors="ignore")) < stray_bytes:
        return data.decode("cp1252", errors="replace")
    return _mended(data.decode("utf-8", errors="surrogateescape"))


def _mended(mixed: str) -> str:
    """The bytes that were not UTF-8, read as Windows-1252."""
    return _STRAY_BYTES.sub(
        lambda run: run[0].encode(errors="surrogateescape").decode("cp1252", errors="replace"), mixed
    )
