"""A study's values and keys, as they stand in messages."""

import difflib
import json

from yoyu.common.errors import InputError
from yoyu.common.i18n import tr
from yoyu.common.numbers import shorten


def quote(value: object) -> str:
    """A value as it stands in a study file, short enough for a message."""
    if isinstance(value, dict):
        return "{…}"
    if isinstance(value, list | tuple):
        return tr("a list of {count}", count=len(value))
    return encodable(shorten(json.dumps(value, ensure_ascii=False, default=str)))


def unknown_key(key: str, known: list[str]) -> InputError:
    nearest = difflib.get_close_matches(shorten(key.lower()), known, n=1, cutoff=0.5)
    if nearest:
        problem = tr("unknown key; did you mean “{nearest}”?", nearest=nearest[0])
    else:
        problem = tr("unknown key; the keys here are {known}", known=", ".join(known))
    return InputError(problem, place=encodable(shorten(key)))


def encodable(text: str) -> str:
    """Half a surrogate pair, as from an undecodable file name, could be neither saved nor printed."""
    return text.encode(errors="replace").decode()
