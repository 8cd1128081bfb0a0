"""The powers of ten that headings put before their units, as in `千時間`, `1000 h` and `x1000`."""

import math
import re
from collections.abc import Sequence
from functools import lru_cache

from yoyu.tables.meanings import Meaning, named_unit, plain_words
from yoyu.tables.units import Unit

_EXPONENTS = {"十": 1, "百": 2, "千": 3, "万": 4, "億": 8, "hundred": 2, "thousand": 3, "million": 6, "k": 3}
_UNIT = "\0"  # Stands for any spelling of a unit.
_COUNTERS = ("台", "個", "件", "本", "回")
_WORD = r"[十百千万億]|(?<![a-z])(?:hundred|thousand|million)s?(?![a-z])"
_LARGE = r"(?:1(?:[, ]?0){3,12}|10(?:\^|\*\*)[-+]?\d\d?|1e[-+]?\d\d?)(?![\d.])"
_POWER = rf"(?:{_LARGE}|(?:100?|0\.0{{0,9}}1)(?![\d.]))"
_WORDS = rf"(?:(?<![\d.,]){_POWER} ?)?(?:(?:{_WORD}) ?){{1,3}}"
_OPENING = r"[(\[] ?(?:in |units? ?: ?|単位 ?:? ?)?"
# A small number must be marked as a factor, or it could be the 10 of `Pump 10`.
_MULTIPLIER = re.compile(
    "|".join(
        (
            rf"(?:×|{_OPENING}[x*]) ?({_POWER} ?(?:{_WORD})*)",
            rf"(?<![a-z\d])[x*] ?({_LARGE})",
            rf"(?<!per )(?<!/)({_WORDS})(?:of )?(?:{_UNIT}|[)\]]|$)",
            rf"{_OPENING}({_POWER}|k) ?{_UNIT}",
            rf"{_OPENING}(0\.0?1) ?°{_UNIT}",
            rf"(?<![\w.,/-])(?<!per )(?<!at )({_LARGE})(?:'?s of)? ?{_UNIT}",
            rf"{_OPENING}({_LARGE}|['’]?000)'?s?[)\]]",
            rf"{_UNIT} ?[,(\[] ?({_WORDS})",
        )
    )
)


def heading_multiplier(heading: str, meaning: Meaning) -> float:
    """A unit such as “thousand yen”, chosen for a heading that does not name it, is the multiplier."""
    units, unit = meaning.quantity.units, meaning.unit
    if unit and unit != named_unit(heading, units) and re.match(rf"{_POWER}|{_WORD}", unit.symbol):
        return 1.0
    return multiplier(heading, units)


@lru_cache(maxsize=256)
def multiplier(text: str, units: Sequence[Unit]) -> float:
    """What `text` says beyond the spelling of its unit, so 1 for `千円` where that is itself a unit."""
    spellings = {*_COUNTERS, *(each for unit in units for each in unit.spellings)} - {"%"}
    known = "|".join(map(re.escape, sorted(spellings, key=len, reverse=True)))
    words = re.sub(rf"(?:(?<![a-z])|(?![a-z]))(?:{known})(?![a-z])", _UNIT, plain_words(text))
    words = words.replace("−", "-")
    if re.search("10[⁻¹²³⁴-⁹]", text):  # Normalising has made 103 of 10³.
        words = re.sub(r"(?<!\d)10(?=-?[1-9](?!\d))", "10^", words)
    found = _MULTIPLIER.search(words)
    return _value(next(filter(None, found.groups()))) if found else 1.0


def _value(text: str) -> float:
    exponent = sum(_EXPONENTS[word] for word in re.findall("|".join(_EXPONENTS), text))
    digits = re.sub(r"[, ]", "", text)
    if power := re.match(r"(?:10\^|10\*\*|1e)([-+]?\d+)", digits):
        exponent += int(power[1])
    elif number := re.search(r"[\d.]+", digits):
        exponent += round(math.log10(float(number[0]) or 1000))  # `'000` is thousands.
    return 10.0**exponent
