"""An air lock's pressure and temperature through a decompression, and the measurements behind n."""

import numpy as np

from yoyu.common.i18n import tr
from yoyu.common.numbers import percent
from yoyu.utilities.air_lock.heating import AirLockResult
from yoyu.utilities.air_lock.inputs import ZERO_C_K
from yoyu.utilities.air_lock.pressures import PressureScale
from yoyu_desktop.widgets.charts.figure import Axis, Band, Figure, Layer, Line, Points

_EXPONENTS = (1.05, 1.15, 1.4)


def _ventings(result: AirLockResult) -> list[Layer]:
    return [Band("x", low, high, "sky", tr("Venting")) for low, high in result.venting_spans_min()]


def pressure_figure(result: AirLockResult) -> Figure:
    scale, course = PressureScale.of(result.lock), np.array(result.course_table().rows, dtype=float)
    return Figure(
        tr("Pressure"),
        Axis(tr("Time (min)")),
        Axis(tr("Pressure ({unit})", unit=scale.symbol)),
        [*_ventings(result), Line(course[:, 0], course[:, 1], "blue", tr("In the lock"))],
    )


def temperature_figure(result: AirLockResult) -> Figure:
    course = np.array(result.course_table().rows, dtype=float)
    lines = [Line(course[:, 0], course[:, 2], "blue", tr("If it never warms"))]
    if len(result.stages) > 1:
        lines.append(Line(course[:, 0], course[:, 3], "orange", tr("If each hold restores it"), dashed=True))
    return Figure(
        tr("Temperature without heating"),
        Axis(tr("Time (min)")),
        Axis(tr("Air (°C)")),
        [*_ventings(result), *lines],
    )


def exponent_figure(result: AirLockResult) -> Figure:
    measured = result.lock.measurements
    ratios = [each.to_kpa / each.from_kpa for each in measured]
    drops = [each.drop_k / (each.temperature_c + ZERO_C_K) for each in measured]
    grid = np.linspace(0.9 * min([*ratios, result.stages[-1].to_kpa / result.lock.start_kpa]), 1, 60)

    def curve(exponent: float) -> np.ndarray:
        return np.asarray(1 - grid ** ((exponent - 1) / exponent))

    used = curve(result.exponent)
    return Figure(
        tr("Measured drops, and curves of n"),
        Axis(tr("Pressure ratio P2/P1")),
        Axis(tr("Drop, of the absolute temperature"), (0, 1.25 * max([*drops, used[0], 0.01])), show=percent),
        [
            *(Line(grid, curve(n), "grey", width=1, inline_label=f"n = {n}") for n in _EXPONENTS),
            Line(grid, used, "orange", tr("In use: n = {n}", n=f"{result.exponent:.3f}")),
            *([Points(ratios, drops, "blue", tr("Measured"))] if measured else []),
        ],
    )
