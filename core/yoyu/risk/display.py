"""Probabilities and frequencies as the risk pages write them."""

from yoyu.common.i18n import tr
from yoyu.common.numbers import HOURS_PER_YEAR, rounded, scientific


def chance(probability: float) -> str:
    """`0.0299` or `2.51e-6`. What is not certain never shows as 1."""
    probability *= 1 + 1e-15  # 0.09025 is stored a hair too low, and should round up as it does on paper.
    if probability < 1e-3:
        return scientific(probability)
    digits = 3
    while probability < 1 - 1e-12 and float(f"{probability:.{digits}g}") >= 1:
        digits += 1
    return f"{probability:.{digits}g}"


def how_often(frequency_per_h: float) -> str:
    """`once in 38 years`, or `3.7 times a year`."""
    per_year = frequency_per_h * HOURS_PER_YEAR
    if per_year == 0:
        return tr("never")
    if per_year >= 1:
        return tr("{count} times a year", count=rounded(per_year, 2))
    years = float(f"{1 / per_year:.2g}")
    return tr("once in {years} years", years=rounded(years, 2) if years < 1e7 else scientific(years, 2))


def times(ratio: float) -> str:
    """`× 13.6`"""
    return f"× {rounded(float(f'{ratio:.3g}')) if 1e-3 <= ratio < 1e6 else scientific(ratio)}"
