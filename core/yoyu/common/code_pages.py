"""Telling the code page of a text that is not Unicode.

A table may hold only a word or two that are not ASCII, too few for the statistics of a general detector.
So each code page is asked whether the bytes spell ordinary words in it.
"""

import codecs
import re

from yoyu.common.i18n import mark
from yoyu.common.latin_pages import PERHAPS_WESTERN, WESTERN, CodePage, latin_page

_JAPANESE = re.compile("[\u2100-\u22ff\u3000-\u30ff\u4e00-\u9fff\uff01-\uff5e]+")
_ASCII_LETTER = re.compile("[A-Za-z]")
_FIRST_RARE_LEAD_BYTE = 0xE0  # In Windows-1252, the small accented letters start here.
_NOT_WESTERN = re.compile(rb"[\x81\x83\x86-\x89\x8b\x8d\x8f\x90\x98\x9b]")  # Unassigned, or in no word.
_NOT_ASCII = re.compile(r"[^\x00-\x7f]+")
_SIGNS = "°µ²³ºª´·«»¿¡±×÷£€¥§©®™¼½¾‘’‚“”„–—…•‰\xa0"
_DEGREES = re.compile("[²³]?·?°[CF]")  # As in W/m²·°C.
_ODD_IN_WESTERN = re.compile(
    r"(?![°µ][A-Za-z][·²³°]|«.»)[¤-¿][@-~¡-þ](?:[¤-Æ][@-~¡-þ])+"  # Pairs that start with a sign, as in Big5,
    r"|[À-Æ][@-~¡-þ](?:[¤-¿][@-~¡-þ])+"
    rf"|[^\x00-\x7f{_SIGNS}]{{3,}}"  # more accents in a row than a word has,
    r"|(?<![A-Za-z])[À-ÿ]{2}(?![A-Za-z])"  # a word of nothing else,
    rf"|[^\x00-\x7f]*[^\x00-\x7f{_SIGNS}À-ÿŠšŽžŒœŸ][^\x00-\x7f]*"  # a rare sign,
    r"|[^\x00-\x7f\xa0‘-„«»…]{4,}|[À-ÿ]?[²³ºª±£¥§©®¼½¾¿¡][À-ÿ]+(?![A-Za-z])"  # or signs jumbled with accents.
)
_HALF_WIDTH_WORD = re.compile("(?:(?:[ｳｶ-ﾄﾊ-ﾎ]ﾞ|[ﾊ-ﾎ]ﾟ|[ｱ-ﾜ])[ｧ-ｮ]?ｰ?[ｯﾝ]?ｰ?･?)+")
_CYRILLIC_WORD = re.compile("[А-ЯЁІЇЄ]?[а-яёіїє]+|[А-ЯЁІЇЄ]+")
_CYRILLIC_RUN = re.compile(r"[A-Za-z]*[^\x00-\x7f№°«»“”–—…\xa0]+[A-Za-z]*")
_KANA = re.compile("[\u3041-\u30ff]{3}")
_MOST = 0.9
_SHIFT_JIS = CodePage("cp932")
_PERHAPS_SHIFT_JIS = CodePage("cp932", mark("Japanese (Shift-JIS)"))
# With the two-byte codes of everyday characters. Korean comes first, as its codes are Chinese ones too.
_EAST_ASIAN = (
    (CodePage("cp949", mark("Korean (CP949)")), 0xB0A1, 0xC8FE),
    (CodePage("gbk", mark("Simplified Chinese (GBK)")), 0xB0A1, 0xD7F9),
    (CodePage("cp950", mark("Traditional Chinese (Big5)")), 0xA440, 0xC67E),
)


def find_code_page(data: bytes) -> CodePage:
    japanese, western = _decoded(data, "cp932"), data.decode("cp1252", errors="replace")
    if _is_japanese(japanese):
        return _SHIFT_JIS
    if (latin := latin_page(data)) and latin.codec != WESTERN.codec:
        return latin
    if 3 * sum(map(len, _ODD_IN_WESTERN.findall(_DEGREES.sub("", western)))) <= _count_beyond_ascii(western):
        return latin or PERHAPS_WESTERN
    if _share(_NOT_ASCII.findall(japanese), _HALF_WIDTH_WORD) >= _MOST:
        return _PERHAPS_SHIFT_JIS
    if _share(_CYRILLIC_RUN.findall(_decoded(data, "cp1251")), _CYRILLIC_WORD) >= _MOST:
        return CodePage("cp1251", mark("Cyrillic (Windows-1251)"))
    if _KANA.search(_decoded(data, "euc_jp")):
        return CodePage("euc_jp", mark("Japanese (EUC-JP)"))
    shares = {page: _everyday_share(data, page.codec, first, last) for page, first, last in _EAST_ASIAN}
    best = max(shares, key=shares.__getitem__)
    if shares[best] > 0.5:
        return best
    return _PERHAPS_SHIFT_JIS if japanese else PERHAPS_WESTERN


def _decoded(data: bytes, codec: str) -> str:
    """Empty if the bytes are not valid. They may be cut off inside a character."""
    try:
        return codecs.getincrementaldecoder(codec)().decode(data)
    except UnicodeDecodeError:
        return ""


def _is_japanese(text: str) -> bool:
    """Other text can be valid Shift-JIS too, but then gives rare kanji, or lone ones inside Latin words."""
    ordinary = 0
    for run in _JAPANESE.finditer(text):
        beside = text[max(0, run.start() - 1) : run.start()] + text[run.end() : run.end() + 1]
        if len(run[0]) > 1 or not _ASCII_LETTER.search(beside) or _NOT_WESTERN.search(run[0].encode("cp932")):
            ordinary += sum(character.encode("cp932")[0] < _FIRST_RARE_LEAD_BYTE for character in run[0])
    half_width = sum(len(word) for word in _NOT_ASCII.findall(text) if _HALF_WIDTH_WORD.fullmatch(word))
    return 4 * ordinary > _count_beyond_ascii(text) - half_width > 0


def _everyday_share(data: bytes, codec: str, first: int, last: int) -> float:
    characters = "".join(_NOT_ASCII.findall(_decoded(data, codec)))
    codes = [int.from_bytes(character.encode(codec, errors="replace")) for character in characters]
    letters = [code for code in codes if not 0xA140 <= code <= 0xA3FE]  # Punctuation, in all three.
    everyday = sum(first <= code <= last and code & 0xFF >= first & 0xFF for code in letters)
    return everyday / max(1, len(letters))


def _share(words: list[str], pattern: re.Pattern[str]) -> float:
    return sum(len(word) for word in words if pattern.fullmatch(word)) / max(1, sum(map(len, words)))


def _count_beyond_ascii(text: str) -> int:
    return len(text) - len(text.encode("ascii", errors="ignore"))
