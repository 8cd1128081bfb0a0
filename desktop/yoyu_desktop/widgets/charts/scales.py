"""The range of an axis, its ticks, and the mapping between its values and pixels."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count

import numpy as np
from numpy.typing import ArrayLike

from yoyu.common.arrays import Floats
from yoyu.common.numbers import plain, rounded, scientific
from yoyu_desktop.widgets.charts.figure import (
    Arrow,
    Axis,
    AxisName,
    Band,
    Figure,
    Layer,
    Line,
    Marker,
    Points,
    Region,
    Rule,
)

Tick = tuple[float, str]
_FAR_PX = 1e5  # Qt's rasteriser overflows on coordinates far beyond this.
_AIR = 0.06  # The share of an automatic range that is left free at each end.


@dataclass(frozen=True)
class Scale:
    """`low` lies at pixel `start`, and `high` at pixel `end`."""

    axis: Axis
    low: float
    high: float
    start: float = 0.0
    end: float = 1.0

    def pixels(self, values: ArrayLike) -> Floats:
        """Infinite values stay infinite, as does zero on a log axis."""
        low, high = self._ends
        with np.errstate(all="ignore"):
            share = (_straightened(values, self.axis) - low) / (high - low)
            exact = self.start + share * (self.end - self.start)
        return np.where(np.isfinite(exact), np.minimum(np.maximum(exact, -_FAR_PX), _FAR_PX), exact)

    def pixel(self, value: float) -> float:
        return float(self.pixels(value))

    def value(self, pixel: float) -> float:
        """The value at `pixel`, or the nearer end of the range."""
        share = (pixel - self.start) / (self.end - self.start)
        if not 0 < share < 1:
            return self.low if share <= 0 else self.high
        low, high = self._ends
        straight = low + share * (high - low)
        return 10**straight if self.axis.log else straight

    def covers(self, value: float) -> bool:
        slack = 1e-9 * abs(value if self.axis.log else self.high - self.low)
        low, high = sorted((self.low, self.high))
        return math.isfinite(value) and low - slack <= value <= high + slack

    def tick_choices(self, at_most: int) -> Iterator[list[Tick]]:
        """Ever sparser sets of ticks, ending with one of a single tick or none."""
        if self.axis.ticks is not None:
            given = [tick for tick in self.axis.ticks if self.covers(tick[0])]
            choices = (given[::stride] for stride in count(1))
        else:
            sets = self._decades(at_most) if self.axis.log else self._round_values(at_most)
            choices = ([(value, self._tick_text(value)) for value in values] for values in sets)
        for ticks in choices:
            yield ticks
            if len(ticks) <= 1:
                return

    @property
    def _ends(self) -> tuple[float, float]:
        return (math.log10(self.low), math.log10(self.high)) if self.axis.log else (self.low, self.high)

    def _round_values(self, at_most: int) -> Iterator[list[float]]:
        low, high = sorted((self.low, self.high))
        least = (high - low) / at_most
        for exponent in count(math.floor(math.log10(least))):
            for step in (factor * 10.0**exponent for factor in (1, 2, 5)):
                if step >= least * (1 - 1e-9):
                    multiples = range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)
                    yield [round(multiple * step, -exponent) for multiple in multiples]

    def _decades(self, at_most: int) -> Iterator[list[float]]:
        low, high = sorted(self._ends)
        if high - low < 1:
            yield from self._round_values(at_most)
        exponents = range(math.floor(low), math.ceil(high) + 1)
        if high - low < 2:
            between = (float(f"{factor}e{exponent}") for exponent in exponents for factor in (1, 2, 5))
            yield list(filter(self.covers, between))
        for stride in count(1):
            yield list(
                filter(self.covers, (float(f"1e{power}") for power in exponents if power % stride == 0))
            )

    def _tick_text(self, value: float) -> str:
        if self.axis.show:
            return self.axis.show(value)
        if (self.axis.log and min(self.low, self.high) < 1e-2) or abs(value) >= 1e7:
            mantissa, mark, exponent = scientific(value, 6).partition("e")
            return f"{float(mantissa):g}{mark}{exponent}"
        return f"{value:,.10g}" if abs(value) >= 1e3 else plain(value)


def value_text(axis: Axis, value: float) -> str:
    """A value as the read-out gives it."""
    if axis.show:
        return axis.show(value)
    named = dict(axis.ticks or ()).get(value)
    if named:
        return named
    if 0 < abs(value) < (1e-2 if axis.log else 1e-3):
        return scientific(value)
    return rounded(value, 1 if value.is_integer() else 3)


def scale_of(figure: Figure, name: AxisName) -> Scale:
    axis = figure.x if name == "x" else figure.y
    if axis.range is not None and len(set(_usable(axis.range, axis))) == 2:
        return Scale(axis, *axis.range)
    flush, inner = [np.empty(0)], [_usable(axis.range or (), axis)]
    for layer in figure.layers:
        # Fills reach the frame, and lines its sides; everything else needs air around it.
        reaches = isinstance(layer, Region) or (name == "x" and isinstance(layer, Line))
        (flush if reaches else inner).append(_usable(_extent(layer, name), axis))
    low, high = _framed(np.concatenate(flush), np.concatenate(inner), axis.log)
    return Scale(axis, 10**low, 10**high) if axis.log else Scale(axis, low, high)


def _framed(flush: Floats, inner: Floats, log: bool) -> tuple[float, float]:
    values = np.concatenate([flush, inner])
    if not values.size:
        return 0.0, 1.0
    low, high = float(values.min()), float(values.max())
    if math.isclose(low, high, rel_tol=1e-8, abs_tol=1e-8 if log else 1e-200):
        half = 0.5 if log or abs(low) < 1e-200 else 0.1 * abs(low)
        return low - half, high + half
    if inner.size:
        air = _AIR * (high - low)
        floor = 0.0 if low >= 0 and not log else -math.inf  # What is never negative gets no negative ticks.
        low, high = max(floor, min(low, float(inner.min()) - air)), max(high, float(inner.max()) + air)
    return (max(low, -300.0), min(high, 300.0)) if log and high > -300 and low < 300 else (low, high)


def _extent(layer: Layer, name: AxisName) -> ArrayLike:
    match layer:
        case Line() | Points() | Marker():
            return layer.x if name == "x" else layer.y
        case Region():
            return np.concatenate([np.empty((0, 2)), *layer.rings])[:, "xy".index(name)]
        case Arrow():
            return (layer.x0, layer.x1) if name == "x" else (layer.y0, layer.y1)
        case Rule():
            return layer.value if layer.axis == name else ()
        case Band():
            return ()  # A band is a backdrop to the data, and must not stretch the frame.


def _straightened(values: ArrayLike, axis: Axis) -> Floats:
    array = np.asarray(values, dtype=float)
    return np.log10(np.maximum(array, 0.0)) if axis.log else array


def _usable(values: ArrayLike, axis: Axis) -> Floats:
    with np.errstate(all="ignore"):
        straight = np.ravel(_straightened(values, axis))
    return straight[np.isfinite(straight)]
