"""Telling apart the Windows code pages of the Latin alphabet.

They give the same bytes to different accents, so each is asked whether the accents belong to one language.
"""

import re
from typing import NamedTuple

from yoyu.common.i18n import mark


class CodePage(NamedTuple):
    codec: str
    doubt: str = ""  # Its untranslated name, if the user should check the guess.


WESTERN = CodePage("cp1252")
PERHAPS_WESTERN = CodePage("cp1252", mark("Western (Windows-1252)"))
# Where several fit, the first is taken.
_ALPHABETS = {
    PERHAPS_WESTERN: ("àâçéèêëîïôœùûü", "äöüßé", "áéíóúüñ¿¡", "áàâãçéêíóôõú", "àèéìòóù", "åäöæøéü"),
    CodePage("cp1250", mark("Central European (Windows-1250)")): (
        *("áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "ąćęłńóśźż", "áéíóöőúüű", "čćđšž", "ăâîşţ"),
    ),
    CodePage("cp1254", mark("Turkish (Windows-1254)")): ("âçğıİöşü",),
    CodePage("cp1257", mark("Baltic (Windows-1257)")): ("ąčęėįšųūž", "āčēģīķļņšūž", "äõöüšž"),
}
# Signs that all these pages share, and those that stand in a unit or beside a number.
_SIGNS = re.compile(
    rb"[\x80\x82\x84\x85\x89\x91-\x97\x99\xa0\xa7\xa9\xab\xae\xb0-\xb2\xb4\xb5\xb7\xbb\xd7\xf7]"
    rb"|(?<=[mtn])\xb3(?![a-z\xc0-\xff])|[\xaa\xba](?![a-z\xc0-\xff])"
    rb"|(?<![A-Za-z\xc0-\xff])[\xa3\xa5\xb3\xb9\xbc-\xbe\xd8\xf8](?![A-Za-z\xc0-\xff])"
)
_WORD = re.compile(rb"[A-Za-z\x80-\xff]+")
_ASCII = bytes(range(128))
_PORTUGUESE = re.compile(rb"\xe3o|\xf5es")
_NOT_WESTERN = re.compile(rb"[\xc8\xe8][aeiou]|\xf8[ia\xed\xe1]")  # As č and ř, they precede vowels.


def latin_page(data: bytes) -> CodePage | None:
    """None if the accents are those of no one language, or are too many for words in Latin letters."""
    words = b"".join(word for word in _WORD.findall(_SIGNS.sub(b" ", data)) if not word.isascii())
    accents = words.translate(None, _ASCII)
    if not accents:
        return WESTERN
    readings = {page: accents.decode(page.codec, errors="replace") for page in _ALPHABETS}
    fitting = [page for page, letters in readings.items() if _is_one_language(letters, page)]
    if _NOT_WESTERN.search(data) and len(fitting) > 1:
        fitting.sort(key=lambda page: page is PERHAPS_WESTERN)
    if not fitting or (len(accents) > 1 and 3 * len(accents) > 2 * len(words)):
        return None
    if readings[fitting[0]] != readings[PERHAPS_WESTERN]:
        return fitting[0]
    is_sure = len({readings[page] for page in fitting}) == 1 or _PORTUGUESE.search(data)
    return WESTERN if is_sure else PERHAPS_WESTERN


def _is_one_language(letters: str, page: CodePage) -> bool:
    return any(set(letters) <= {*alphabet, *alphabet.upper()} for alphabet in _ALPHABETS[page])
