"""The paper's grades of U_T, and how U_T, targets and causes are put into words."""

from collections.abc import Mapping

from yoyu.common.i18n import sentences, tr
from yoyu.common.numbers import HOURS_PER_YEAR, duration, power_of_ten, scientific
from yoyu.cooling.inputs import Cooling
from yoyu.cooling.patterns import KIND_NAMES, Kind

GRADE_LIMITS = {1: 1e-5, 2: 1e-4, 3: 1e-3}


def grade_of(unavailability: float) -> int | None:
    return next((grade for grade, limit in GRADE_LIMITS.items() if unavailability < limit), None)


def unavailability_text(unavailability: float) -> str:
    """Never rounded up to a power of ten, where a design that has a grade would seem to miss it."""
    text = scientific(unavailability)
    if text.startswith("1.00") and unavailability < float(text):
        return scientific(0.999 * float(text))
    return text


def grade_name(grade: int | None) -> str:
    return tr("No grade") if grade is None else tr("Grade {grade}", grade=grade)


def target_name(target: float) -> str:
    """`Grade 1`, or `U_T < 5e-5` where the target is no grade's limit."""
    return next(
        (grade_name(grade) for grade, limit in GRADE_LIMITS.items() if limit == target),
        f"U_T < {power_of_ten(target)}",
    )


def time_a_year(unavailability: float) -> str:
    hours = unavailability * HOURS_PER_YEAR
    return tr("under 1 s a year") if hours * 3600 < 1 else tr("{time} a year", time=duration(hours))


def grade_caveat(cooling: Cooling) -> str:
    if cooling.extra_causes:
        left_out = tr("A grade leaves out planned maintenance, and any cause that the study does not list.")
    else:
        left_out = tr("A grade leaves out planned maintenance, pumps, make-up water and common causes.")
    cooling_down = tr(
        "U_T also ignores the time to cool down again. For reference, in a check on Yoyu's example telecom "
        "room, the simulated time above the limit was up to 1.1 times U_T for failed units, and 1.6 times "
        "for losses of power; other rooms may differ."
    )
    tiers = tr("The grades are those of Sekiguchi et al., not Uptime Institute tiers.")
    return sentences(left_out, cooling_down, tiers)


def dominant_kinds(by_kind: Mapping[Kind, float]) -> tuple[Kind, ...]:
    """The largest kind, and the second too when it is at least half as large."""
    first, second = sorted(by_kind, key=lambda kind: -by_kind[kind])[:2]
    if by_kind[first] == 0:
        return ()
    return (first, second) if 2 * by_kind[second] >= by_kind[first] else (first,)


def cause_name(kinds: tuple[Kind, ...]) -> str:
    return " + ".join(tr(KIND_NAMES[kind]) for kind in kinds)
