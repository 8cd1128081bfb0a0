"""Bytes to text, for files as editors and spreadsheets really save them."""

import codecs
import re

from yoyu.common.code_pages import find_code_page
from yoyu.common.errors import InputError
from yoyu.common.i18n import tr

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_KANA_OR_KANJI = re.compile("[\u3040-\u30ff\u4e00-\u9fff]")
# Accents inside Latin words, common signs, and whole words of other scripts.
_SENSIBLE = re.compile("(?<=[A-Za-z])[À-ſ]+|[À-ſ]+(?=[A-Za-z])|[°µ²³\u2010-\u22ff]|[Α-ӿ\uac00-\ud7a3]{2,}")
_STRAY_BYTES = re.compile("[\udc80-\udcff]+")
_OPENING_BYTES = 4096
_SAMPLE_BYTES = 16_000
_LINE_END = re.compile(rb"[\r\n]")


def decode(data: bytes) -> str:
    """Unicode or a Windows code page, with every kind of line end turned into a newline."""
    return decode_noting(data)[0]


def decode_noting(data: bytes) -> tuple[str, tuple[str, ...]]:
    """The text, and a note for the user if its encoding is a guess."""
    text, notes = _text(data)
    return _tidy(text), notes


def decode_opening(data: bytes) -> str:
    """The start of a file, to tell its format by. Never fails, whatever the bytes are."""
    opening = data[:_OPENING_BYTES]
    text = opening.decode(_unicode_encoding(opening) or "utf-8", errors="replace")
    return _tidy(text)


def _tidy(text: str) -> str:
    return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")


def _text(data: bytes) -> tuple[str, tuple[str, ...]]:
    if encoding := _unicode_encoding(data):
        try:
            return data.decode(encoding), ()
        except UnicodeDecodeError as error:
            line = data[: error.start].decode(encoding, errors="replace").count("\n") + 1
            problem = tr("the text is damaged or cut off; save the file again as UTF-8")
            raise InputError(problem, place=tr("line {line}", line=line)) from None
    try:
        # The incremental decoder lets a file that is cut off inside a character stay UTF-8.
        decoder = codecs.getincrementaldecoder("utf-8")()
        text = decoder.decode(data)
        if not decoder.getstate()[0] or not text.isascii():
            return text, ()
    except UnicodeDecodeError:
        pass
    sample = _sample(data)
    if _is_mostly_utf_8(sample):
        note = tr("Some characters are not UTF-8 like the rest: check the names.")
        return _mended(data.decode("utf-8", errors="surrogateescape")), (note,)
    page = find_code_page(sample)
    text = codecs.getincrementaldecoder(page.codec)(errors="replace").decode(data)
    if not page.doubt and "\ufffd" not in text:
        return text, ()
    note = tr(
        "The text is read as {encoding}. If names look wrong, save the file as UTF-8.",
        encoding=tr(page.doubt) or page.codec,
    )
    return text, (note,)


def _unicode_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows by the zero byte beside each ASCII character.
    even, odd = data[0:4000:2].count(0), data[1:4000:2].count(0)
    if max(even, odd) > max(4 * min(even, odd), min(len(data), 4000) // 20):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _sample(data: bytes) -> bytes:
    """Whole lines that are not ASCII, enough to tell the encoding by."""
    sample, start = b"", 0
    while start < len(data) and len(sample) < _SAMPLE_BYTES:
        end = found.end() if (found := _LINE_END.search(data, start + _SAMPLE_BYTES)) else len(data)
        if not (piece := data[start:end]).isascii():
            sample += b"".join(line for line in piece.splitlines(keepends=True) if not line.isascii())
        start = end
    return sample[: 4 * _SAMPLE_BYTES]


def _is_mostly_utf_8(sample: bytes) -> bool:
    """Other encodings give valid UTF-8 here and there, but Japanese UTF-8 only by rare chance."""
    mixed = sample.decode("utf-8", errors="surrogateescape")
    strays = _STRAY_BYTES.findall(mixed)
    if len(_KANA_OR_KANJI.findall(mixed)) > len(strays):
        return True
    return sum(map(len, _SENSIBLE.findall(mixed))) >= max(1, sum(map(len, strays)))


def _mended(mixed: str) -> str:
    """The bytes that were not UTF-8, read as Windows-1252."""
    return _STRAY_BYTES.sub(
        lambda run: run[0].encode(errors="surrogateescape").decode("cp1252", errors="replace"), mixed
    )
