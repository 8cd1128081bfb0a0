"""The languages that Yoyu speaks, and the one in use."""

import json
import re

import yoyu_resources
from yoyu.common.errors import InputError
from yoyu.common.i18n import tr, use_catalogue
from yoyu.common.quoting import quote
from yoyu.common.system_language import preferred_languages

LANGUAGES = {"en": "English", "ja": "日本語"}
TRANSLATIONS = yoyu_resources.FOLDER / "translations"

_language = "en"


def language() -> str:
    return _language


def system_language() -> str:
    """The first of the user's languages that Yoyu speaks, or else English."""
    codes = (re.split("[-_.@]", tag.lower())[0] for tag in preferred_languages())
    return next((code for code in codes if code in LANGUAGES), "en")


def set_language(code: str) -> None:
    """Give every later message, sentence and table heading in English ("en") or Japanese ("ja")."""
    global _language
    if code not in list(LANGUAGES):
        raise InputError(tr('must be "en" or "ja", not {value}', value=quote(code)), place="language")
    _language = code
    use_catalogue(read_catalogue(code))


def read_catalogue(code: str) -> dict[str, str]:
    catalogue: dict[str, str] = {}
    for path in sorted((TRANSLATIONS / code).glob("*.json")):
        catalogue |= json.loads(path.read_bytes())
    return catalogue
