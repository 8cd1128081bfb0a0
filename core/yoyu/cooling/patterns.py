"""The ways in which a plant can be down, with their probabilities and repair times."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from yoyu.common.arrays import Floats, Ints
from yoyu.common.i18n import mark, tr, tr_count
from yoyu.cooling.inputs import AirConditioners, Cooling, Power, Rates, Towers
from yoyu.cooling.inputs.causes import ExtraCause

Kind = Literal["power", "air_conditioners", "towers", "both", "intact", "extra"]
KIND_NAMES: dict[Kind, str] = {
    "power": mark("Power supply"),
    "air_conditioners": mark("Air conditioners"),
    "towers": mark("Cooling towers"),
    "both": mark("Both kinds of unit"),
    "intact": mark("Intact plant"),
    "extra": mark("Other causes"),
}
KINDS = tuple(KIND_NAMES)


@dataclass(frozen=True)
class Patterns:
    """Every pattern of one pair of unit counts. In a loss of power, all units count as down."""

    kind: Ints  # An index into KINDS.
    failed_air_conditioners: Ints
    failed_towers: Ints
    probability: Floats  # With a cause's delay, of a stop that outlasts it. Repairs have no memory.
    repairs_per_h: Floats  # 1/MTTR, the rate of the first repair.
    cause: Ints  # An index into `extra_causes`, or -1.

    def take(self, which: Ints) -> "Patterns":
        return Patterns(*(values[which] for values in vars(self).values()))


def list_patterns(cooling: Cooling, air_conditioners: int, towers: int) -> Patterns:
    i, j = np.divmod(np.arange((air_conditioners + 1) * (towers + 1)), towers + 1)
    if cooling.rates == "published":
        i, j = i[1:], j[1:]
    by_units = np.array([KINDS.index(kind) for kind in ("intact", "air_conditioners", "towers", "both")])
    probability = down_probabilities(cooling.air_conditioners, air_conditioners, cooling.rates)[i]
    probability *= down_probabilities(cooling.towers, towers, cooling.rates)[j]
    repairs_per_h = i / cooling.air_conditioners.mttr_h + j / cooling.towers.mttr_h
    own = Patterns(
        kind=np.append(KINDS.index("power"), by_units[(i > 0) + 2 * (j > 0)]),
        failed_air_conditioners=np.append(air_conditioners, i),
        failed_towers=np.append(towers, j),
        probability=np.append(down_probabilities(cooling.power, 1, cooling.rates)[1], probability),
        repairs_per_h=np.append(1 / cooling.power.mttr_h, repairs_per_h),
        cause=np.full(len(i) + 1, -1),
    )
    if not cooling.extra_causes:
        return own
    others = [
        (
            KINDS.index("extra"),
            *cause.units_down(air_conditioners, towers),
            cause_probability(cause, cooling.rates) * math.exp(-cause.delay_h / cause.mttr_h),
            1 / cause.mttr_h,
            index,
        )
        for index, cause in enumerate(cooling.extra_causes)
    ]
    return Patterns(*map(np.append, vars(own).values(), zip(*others, strict=True)))


def cause_probability(cause: ExtraCause, rates: Rates) -> float:
    """That it is under way, and that its protection has failed."""
    assert isinstance(cause.protection_fails, float), "a link must be resolved first"
    return float(down_probabilities(cause, 1, rates)[1]) * cause.protection_fails


def down_probabilities(
    unit: AirConditioners | Towers | Power | ExtraCause, count: int, rates: Rates
) -> Floats:
    """The probability that k of `count` units are down, for k from 0. Logarithms keep large counts finite."""
    odds = unit.failure_rate_per_h * unit.mttr_h
    k = np.arange(count + 1)
    if odds == 0:
        return np.where(k == 0, 1.0, 0.0)
    log_factorial = np.append(0.0, np.cumsum(np.log(np.arange(1, 2 * count + 2))))
    log_weight = log_factorial[count] - log_factorial[k] - log_factorial[count - k] + k * math.log(odds)
    if rates == "independent":
        log_weight -= count * math.log1p(odds)
    else:
        log_weight[1:] += log_factorial[count - k[1:] + 1] - log_factorial[count + k[1:] - 1]
    probabilities: Floats = np.exp(np.minimum(log_weight, 300))
    return probabilities


def describe_units_down(
    failed_air_conditioners: int, air_conditioners: int, failed_towers: int, towers: int
) -> str:
    """`2 of 4 air conditioners down`"""
    first = tr_count(
        "{down} of {count} air conditioner", "{down} of {count} air conditioners", air_conditioners,
        down=failed_air_conditioners,
    )  # fmt: skip
    second = tr_count("{down} of {count} tower", "{down} of {count} towers", towers, down=failed_towers)
    if failed_air_conditioners and failed_towers:
        return tr("{first} and {second} down", first=first, second=second)
    if failed_air_conditioners or failed_towers:
        return tr("{units} down", units=first if failed_air_conditioners else second)
    return tr("Nothing down")
