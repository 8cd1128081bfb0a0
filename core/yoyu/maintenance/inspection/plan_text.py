"""A list of plans as people type it."""

import re
import unicodedata

from yoyu.common.errors import InputError
from yoyu.common.i18n import tr
from yoyu.common.numbers import parse_number, shorten


def parse_plans(text: str, decimal_mark: str = ".") -> tuple[float, ...]:
    """`2, 1, 0.5` or `1/3`. Where a comma is the decimal mark, it separates only before a space."""
    separator = r",\s|[;、\s]" if decimal_mark == "," else r"[,;、\s]"
    typed = re.sub(r"\s*/\s*", "/", unicodedata.normalize("NFKC", text))
    return tuple(_parse_plan(word, decimal_mark) for word in re.split(separator, typed) if word)


def _parse_plan(word: str, decimal_mark: str) -> float:
    count, slash, months = word.partition("/")
    divisor = parse_number(months, decimal_mark) if slash else 1
    if not divisor:
        raise InputError(tr("“{text}” divides by zero", text=shorten(word)))
    return parse_number(count, decimal_mark) / divisor
