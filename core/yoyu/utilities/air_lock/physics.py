"""How venting cools the air in a lock, and the heat that prevents it."""

import math
from collections.abc import Sequence

from yoyu.utilities.air_lock.inputs import ZERO_C_K, Measurement


def temperature_drop_k(temperature_c: float, from_kpa: float, to_kpa: float, exponent: float) -> float:
    """In a polytropic expansion (5-6)."""
    return (
        -(temperature_c + ZERO_C_K) * math.expm1((exponent - 1) / exponent * math.log(to_kpa / from_kpa))
        + 0.0
    )


def heat_kj(volume_m3: float, from_kpa: float, to_kpa: float) -> float:
    """What holds the temperature (5-8). Venting at a steady rate needs it at a steady rate too."""
    return volume_m3 * (from_kpa - to_kpa)


def fitted_exponent(measurements: Sequence[Measurement]) -> float:
    """By least squares through the origin of ln(T2/T1) on ln(P2/P1), whose slope is (n − 1)/n."""
    pressures = [math.log(each.to_kpa / each.from_kpa) for each in measurements]
    temperatures = [math.log1p(-each.drop_k / (each.temperature_c + ZERO_C_K)) for each in measurements]
    slope = sum(x * y for x, y in zip(pressures, temperatures, strict=True)) / sum(x * x for x in pressures)
    return 1 / (1 - slope)
