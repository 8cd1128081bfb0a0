"""The languages that Yoyu speaks, and the one in use."""

import json

import yoyu_resources
from yoyu.common.errors import InputError
from yoyu.common.i18n import tr, use_catalogue
from yoyu.common.quoting import quote

LANGUAGES = {"en": "English", "ja": "日本語"}
TRANSLATIONS = yoyu_resources.FOLDER / "translations"

_language = "en"


def language() -> str:
    return _language


def set_language(code: str) -> None:
    """Give every later message, sentence and table heading in English ("en") or Japanese ("ja")."""
    global _language
    if code not in LANGUAGES:
        raise InputError(tr('must be "en" or "ja", not {value}', value=quote(code)), place="language")
    _language = code
    use_catalogue(read_catalogue(code))


def read_catalogue(code: str) -> dict[str, str]:
    catalogue: dict[str, str] = {}
    for path in sorted((TRANSLATIONS / code).glob("*.json")):
        catalogue |= json.loads(path.read_bytes())
    return catalogue
