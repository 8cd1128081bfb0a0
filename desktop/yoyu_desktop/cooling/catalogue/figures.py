"""A catalogue's points against the curves fitted to them."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from yoyu.common.arrays import Floats
from yoyu.common.i18n import tr
from yoyu.common.numbers import plain
from yoyu.cooling.catalogue.fit import HOT_WATER_C, CurveFit
from yoyu_desktop.widgets.charts.figure import Axis, Figure, Layer, Line, Points, Symbol
from yoyu_desktop.widgets.colours import Role

_LOOKS: tuple[tuple[Role, Symbol], ...] = (
    ("blue", "circle"),
    ("green", "square"),
    ("orange", "triangle"),
    ("purple", "diamond"),
)


def capacity_figure(fit: CurveFit) -> Figure:
    layers = list(_points(fit, np.array(fit.catalogue.sensible_kw)))
    for room_c, (colour, _) in zip(_shown_rooms_c(fit), _LOOKS, strict=False):
        layers[:0] = _curve(fit, partial(fit.curves.shape, room_c), colour)
    return Figure(tr("Sensible capacity"), _water_axis(), Axis(tr("Capacity (kW)")), layers)


def cop_figure(fit: CurveFit) -> Figure:
    cop = np.array(fit.catalogue.sensible_kw) / np.array(fit.catalogue.input_kw)
    layers = [*_curve(fit, fit.curves.cop, "muted"), *_points(fit, cop)]
    return Figure(tr("Coefficient of performance"), _water_axis(), Axis(tr("Sensible COP")), layers)


def _water_axis() -> Axis:
    return Axis(tr("Entering water (°C)"))


def _shown_rooms_c(fit: CurveFit) -> Floats:
    """The room temperatures that get a curve: all of a few, or an even spread of many."""
    rooms_c = np.unique(fit.catalogue.room_c)
    picks = np.linspace(0, len(rooms_c) - 1, min(len(rooms_c), len(_LOOKS)))
    shown: Floats = rooms_c[picks.round().astype(int)]
    return shown


def _points(fit: CurveFit, values: Floats) -> Iterator[Layer]:
    room_c, water_c, shown_c = (
        np.array(fit.catalogue.room_c),
        np.array(fit.catalogue.water_c),
        _shown_rooms_c(fit),
    )
    for each_c, (colour, symbol) in zip(shown_c, _LOOKS, strict=False):
        rows = room_c == each_c
        yield Points(water_c[rows], values[rows], colour, tr("Room {room} °C", room=plain(each_c, 3)), symbol)
    if (others := ~np.isin(room_c, shown_c)).any():
        yield Points(water_c[others], values[others], "grey", tr("Others"), size=4)


def _curve(fit: CurveFit, function: Callable[[Floats], Floats], colour: Role) -> list[Layer]:
    """Solid within the table, and dashed from there to the hottest water that a failure brings."""
    coldest_c, hottest_c = min(fit.catalogue.water_c), max(fit.catalogue.water_c)
    within_c = np.linspace(coldest_c, hottest_c, 40)
    beyond_c = np.linspace(hottest_c, max(hottest_c, HOT_WATER_C), 20)
    return [
        Line(within_c, function(within_c), colour),
        Line(beyond_c, function(beyond_c), colour, dashed=True),
    ]
