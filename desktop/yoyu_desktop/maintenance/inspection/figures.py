"""Cost against frequency, and each plan's distribution of cost."""

from collections.abc import Iterator
from itertools import cycle

import numpy as np

from yoyu.common.i18n import tr, tr_as
from yoyu.common.numbers import percent, plain, rounded
from yoyu.maintenance.inspection.plans import InspectionPlan, describe_frequency
from yoyu.maintenance.inspection.result import InspectionResult
from yoyu_desktop.widgets.charts.figure import Axis, Figure, Layer, Line, Marker, Points
from yoyu_desktop.widgets.colours import SERIES, Role

_TICKS_PER_MONTH = (0.01, 0.03, 0.1, 0.2, 0.5, 1, 2, 5, 10, 30)
_HEADROOM = 1.5  # Over the dearest plan. Daily inspection costs so much that it would flatten the rest.
_FIT_POINTS = 160
_MILLION = 1e6
_INTERVAL_STEP = 0.055  # From one plan's 90 % interval to the next, as a share of the tallest bar.


def frequency_figure(result: InspectionResult) -> Figure:
    curve, best = result.frequencies, result.best
    per_month = np.array([each.per_month for each in curve])
    total = np.array([each.mean_cost for each in curve])
    inspecting = np.array([each.inspection_cost for each in curve])
    top = max(_HEADROOM * max(plan.mean_cost for plan in result.plans), 2 * best.mean_cost)
    colours = {plan.per_month: colour for plan, colour in _coloured(result)}
    layers: list[Layer] = [
        Line(per_month, inspecting, "grey", tr("Inspections"), 1.5, dashed=True),
        Line(per_month, total - inspecting, "grey", tr_as("cost", "Failures"), 1.5),
        Line(per_month, total, "text", tr("Total"), 2.5),
        *(Points([plan.per_month], [plan.mean_cost], colour, size=11) for plan, colour in _coloured(result)),
        Points([], [], "muted", tr("Plans"), size=11),
        Marker(
            best.per_month,
            best.mean_cost,
            colours.get(best.per_month, "text"),
            tr("lowest"),
            symbol="diamond",
        ),
    ]

    def readout(x: float, _: float) -> str:
        near = curve[int(np.abs(np.log(per_month / x)).argmin())]
        return tr(
            "Inspecting {frequency}\n{failures} failures a year\nCost {cost}",
            frequency=describe_frequency(near.per_month),
            failures=rounded(near.mean_failures),
            cost=rounded(near.mean_cost),
        )

    shown = np.flatnonzero(total <= top)
    low, high = per_month[max(shown[0] - 1, 0)], per_month[min(shown[-1] + 1, len(curve) - 1)]
    ticks = [(value, plain(value)) for value in _TICKS_PER_MONTH]
    x = Axis(tr("Inspections a month"), (low / 1.1, high * 1.1), log=True, ticks=ticks)
    return Figure(tr("Cost against frequency"), x, _cost_axis(result, (0, top)), layers, readout)


def distribution_figure(result: InspectionResult) -> Figure:
    """Above the histograms, a bar spans 90 % of each plan's years, with a dot at the mean."""
    fits = [_fitted_line(plan, colour) for plan, colour in _coloured(result)]
    peaks = [float(np.max(line.y)) for lines in fits for line in lines]
    tallest = max(peaks + [bar.share for plan in result.plans for bar in plan.bars])
    layers: list[Layer] = []
    for row, (plan, colour) in enumerate(_coloured(result)):
        height = tallest * (1.05 + _INTERVAL_STEP * (len(result.plans) - row))
        edges = [max(edge, 0) for bar in plan.bars for edge in (bar.low, bar.high)]
        shares = [bar.share for bar in plan.bars for _ in range(2)]
        layers += [
            Line(
                [edges[0], *edges, edges[-1]],
                [0, *shares, 0],
                colour,
                describe_frequency(plan.per_month),
                1.5,
            ),
            *fits[row],
            Line([plan.cost_p5, plan.cost_p95], [height, height], colour, width=3),
            Points([plan.mean_cost], [height], colour, size=9),
        ]
    layers += [
        Line([], [], "muted", tr("Lognormal fit"), 1.5, dashed=True),
        Points([], [], "muted", tr("Mean and 90 % interval"), size=9),
    ]

    def readout(x: float, _: float) -> str:
        lines = [tr("Years that cost about {cost}", cost=rounded(x))]
        for plan in result.plans:
            share = sum(bar.share for bar in plan.bars if bar.low <= x < bar.high)
            lines.append(f"{describe_frequency(plan.per_month)}: {percent(share)}")
        return "\n".join(lines)

    y = Axis(
        tr("Share of the years"), (0, tallest * (1.12 + _INTERVAL_STEP * len(result.plans))), show=percent
    )
    return Figure(tr("How the cost varies from year to year"), _cost_axis(result), y, layers, readout)


def _fitted_line(plan: InspectionPlan, colour: Role) -> list[Line]:
    """On the histogram's scale: the share of years within one bar's width."""
    if plan.lognormal is None:
        return []
    half = (plan.bars[0].high - plan.bars[0].low) / 2
    costs = np.linspace(max(plan.bars[0].low, 0), plan.bars[-1].high, _FIT_POINTS)
    shares = [plan.lognormal.share_between(cost - half, cost + half) for cost in costs]
    return [Line(costs, shares, colour, width=1.5, dashed=True)]


def _coloured(result: InspectionResult) -> Iterator[tuple[InspectionPlan, Role]]:
    return zip(result.plans, cycle(SERIES), strict=False)


def _cost_axis(result: InspectionResult, span: tuple[float, float] | None = None) -> Axis:
    if result.cheapest.mean_cost < _MILLION or result.inspection.inspection_price is None:
        return Axis(tr("Cost a year ({unit})", unit=result.cost_unit), span)
    label = tr("Cost a year (million {unit})", unit=result.cost_unit)
    return Axis(label, span, show=lambda cost: plain(cost / _MILLION, 6))
