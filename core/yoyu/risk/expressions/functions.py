"""The operators and functions of an expression. The failure models are those of the Open-PSA format."""

import math
import operator
from collections.abc import Callable
from dataclasses import dataclass

ANY_NUMBER = 1000


@dataclass(frozen=True)
class Function:
    apply: Callable[..., float]
    least_arguments: int
    most_arguments: int


def _exponential(rate_per_h: float, time_h: float) -> float:
    """The probability of a failure within `time_h`."""
    if rate_per_h < 0 or time_h < 0:
        raise ValueError
    return -math.expm1(-rate_per_h * time_h)


def _ratio(part: float, whole: float) -> float:
    """A conditional probability, which does not matter where its condition never holds."""
    return part / whole if whole else 0.0


OPERATORS: dict[str, Callable[[float, float], float]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": math.pow,
}

# A function raises ValueError or ArithmeticError for arguments that it has no value for.
FUNCTIONS: dict[str, Function] = {
    "abs": Function(abs, 1, 1),
    "exp": Function(math.exp, 1, 1),
    "log": Function(math.log, 1, 1),
    "log10": Function(math.log10, 1, 1),
    "sqrt": Function(math.sqrt, 1, 1),
    "min": Function(min, 2, ANY_NUMBER),
    "max": Function(max, 2, ANY_NUMBER),
    "ratio": Function(_ratio, 2, 2),
    "exponential": Function(_exponential, 2, 2),
}
