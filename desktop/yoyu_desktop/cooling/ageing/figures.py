"""The design's path across the iso-U_T chart as its towers age, and U_T over the years."""

import math
from collections.abc import Sequence

import numpy as np

from yoyu.common.i18n import tr
from yoyu.common.numbers import percent
from yoyu.cooling.ageing.outlook import Outlook
from yoyu.cooling.case import Case
from yoyu.cooling.counts import describe_counts
from yoyu.cooling.design import Design
from yoyu.cooling.grades import unavailability_text
from yoyu_desktop.cooling.iso.figures import OVERLAY_ROLES, margin_figure, point
from yoyu_desktop.cooling.looks import grade_bands, unavailability_axis
from yoyu_desktop.widgets.charts.figure import Arrow, Axis, Figure, Layer, Line, Marker, Rule
from yoyu_desktop.widgets.colours import Role

_PREVIEW: Role = OVERLAY_ROLES[0]  # As is the line of its counts.
_WAY: Role = "green"


def path_figure(outlook: Outlook, ground: Sequence[Layer], case: Case, *, compact: bool = False) -> Figure:
    """`case` may be newer than `outlook`, so that the design keeps up with a drag.

    A `compact` figure names the paths in place of a legend, which would take a third of its height.
    """
    loss, layers = case.degradation, list(ground)
    previewed = outlook.preview[0] if outlook.preview else None
    if previewed:
        layers += _path(previewed, loss, _PREVIEW, tr("Preview"))
    else:
        for letter, name, way in outlook.drift.lettered_ways():
            if way:
                label = f"{letter}: {name}"
                layers += _path(way.design, loss, _WAY, letter, "" if compact else label)
    layers += _path(case.installed, loss, "accent", draggable=True)
    if not compact:
        layers.append(Marker(*point(case.installed), "accent", label=tr("When new"), hollow=True))
        layers.append(Marker(*point(case.effective), "accent", label=tr("When aged")))
    elif loss:
        layers.append(Marker(*point(case.installed), "accent", tr("new"), hollow=True))
    title = tr(
        "From new to aged, with {counts}", counts=describe_counts(*outlook.backdrop.surfaces[0].counts)
    )
    if compact:
        title = tr("From new to aged")
    return margin_figure(title, outlook.backdrop, layers, loss)


def years_figure(outlook: Outlook) -> Figure:
    case, own = outlook.drift.case, outlook.drift.timeline
    target, life_years = case.cooling.target, case.cooling.towers.service_life_years
    lines = [Line(own.years, own.unavailability, "accent", tr("This design"), 2.5)]
    if outlook.preview:
        timeline = outlook.preview[1]
        lines.append(Line(timeline.years, timeline.unavailability, _PREVIEW, tr("Preview"), 2.5))
    layers: list[Layer] = [*grade_bands(), *lines, Rule("y", target, "text", label=tr("Target"))]
    if 0 < own.lost_after_years < math.inf:
        layers.append(
            Marker(own.lost_after_years, target, "error", tr("Lost in year {year}", year=own.lost_in_year))
        )

    def readout(x: float, _: float) -> str:
        return tr(
            "After {years:.1f} years\nLoss {loss}\nU_T {value}",
            years=x,
            loss=percent(float(np.interp(x, own.years, own.degradation))),
            value=unavailability_text(float(np.interp(x, own.years, own.unavailability))),
        )

    y = unavailability_axis([value for line in lines for value in line.y], target)
    return Figure(
        tr("U_T over the years"), Axis(tr("Age of the towers (years)"), (0, life_years)), y, layers, readout
    )


def _path(
    design: Design, loss: float, colour: Role, text: str = "", label: str = "", *, draggable: bool = False
) -> list[Layer]:
    new, aged = point(design), point(design.aged(loss))
    end = Marker(*aged, colour, text, label, draggable=draggable)
    return [Arrow(*new, *aged, colour), Marker(*new, colour, hollow=True), end] if loss else [end]
