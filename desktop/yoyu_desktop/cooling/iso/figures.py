"""The iso-U_T chart and its two cuts."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from yoyu.common.i18n import tr
from yoyu.common.numbers import percent, power_of_ten, scientific
from yoyu.cooling.case import Case
from yoyu.cooling.counts import describe_counts
from yoyu.cooling.design import Design, installed_margin
from yoyu.cooling.grades import GRADE_LIMITS, unavailability_text
from yoyu.cooling.margins.backdrop import Backdrop
from yoyu.cooling.margins.iso_map import Cut, IsoMap
from yoyu_desktop.cooling.looks import (
    GRADE_ROLES,
    grade_bands,
    grade_label,
    grade_spans,
    margin_axis,
    unavailability_axis,
)
from yoyu_desktop.widgets.charts.figure import Arrow, Axis, Figure, Layer, Line, Marker, Region, Rule
from yoyu_desktop.widgets.colours import Role

OVERLAY_ROLES: tuple[Role, ...] = ("purple", "green", "red", "orange")


def backdrop_layers(
    backdrop: Backdrop, target: float, overlay_roles: Sequence[Role] = OVERLAY_ROLES
) -> list[Layer]:
    """The grades' regions, the lines between them, and the lines of other counts."""
    own, *others = backdrop.surfaces
    whole = np.array(backdrop.frame.corners())
    below = {limit: own.contours[limit].below for limit in GRADE_LIMITS.values()} | {
        0.0: [],
        math.inf: [whole],
    }
    layers: list[Layer] = [
        # The better grades' rings make holes in this one.
        Region([*below[high], *below[low]], GRADE_ROLES[grade], grade_label(grade))
        for grade, low, high in grade_spans()
        if below[high] and not (below[low] and not own.contours[low].lines)
    ]
    for level in backdrop.levels:
        colour: Role = "text" if level == target else "muted"
        text = tr("Target {level}", level=power_of_ten(level)) if level == target else power_of_ten(level)
        for index, piece in enumerate(sorted(own.contours[level].lines, key=len, reverse=True)):
            label = "" if index else text
            layers.append(
                Line(
                    piece[:, 0],
                    piece[:, 1],
                    colour,
                    width=2.4 if level == target else 1.3,
                    inline_label=label,
                )
            )
    for surface, colour in zip(others, overlay_roles, strict=False):
        label = tr(
            "{level} with {counts}",
            level=power_of_ten(backdrop.compared_level),
            counts=describe_counts(*surface.counts),
        )
        pieces = surface.contours[backdrop.compared_level].lines
        layers += [Line(piece[:, 0], piece[:, 1], colour, label, dashed=True) for piece in pieces]
    return layers


def margin_figure(title: str, backdrop: Backdrop, layers: Sequence[Layer], degradation: float) -> Figure:
    def readout(x: float, y: float) -> str:
        lines = [tr("Air conditioners {margin}", margin=_points(x))]
        if degradation:
            installed = _points(installed_margin(y, degradation))
            lines.append(
                tr("Towers {installed} installed, {aged} aged", installed=installed, aged=_points(y))
            )
        else:
            lines.append(tr("Towers {margin}", margin=_points(y)))
        return "\n".join([*lines, f"U_T ≈ {scientific(backdrop.surfaces[0].near(x, y), 2)}"])

    return Figure(title, _air_conditioner_axis(backdrop), _tower_axis(backdrop), layers, readout)


def iso_figure(view: IsoMap, ground: Sequence[Layer], case: Case) -> Figure:
    """`case` may be newer than `view`, so that the design keeps up with a drag."""
    exact = case.installed == view.case.installed and case.degradation == view.case.degradation
    aged_text = unavailability_text(view.unavailability) if exact else ""
    layers = [*ground, *_habits(view)]
    if case.degradation:
        new_text = unavailability_text(view.new_unavailability) if exact else ""
        new, aged = point(case.installed), point(case.effective)
        layers += [
            Arrow(*new, *aged, "accent"),
            Marker(*new, "accent", new_text, tr("This design, new"), hollow=True),
            Marker(*aged, "accent", aged_text, tr("This design, aged"), draggable=True),
        ]
    else:
        layers.append(Marker(*point(case.installed), "accent", aged_text, tr("This design"), draggable=True))
    title = tr("U_T with {counts}", counts=describe_counts(*view.backdrop.surfaces[0].counts))
    return margin_figure(title, view.backdrop, layers, case.degradation)


def cut_figures(view: IsoMap) -> tuple[Figure, Figure]:
    design, backdrop, target = view.case.effective, view.backdrop, view.case.cooling.target
    across, up = view.air_conditioner_cut, view.tower_cut
    y = unavailability_axis([*across.unavailability, *up.unavailability], target)

    def figure(title: str, cut: Cut, x: Axis, margin: float) -> Figure:
        layers: list[Layer] = [
            *grade_bands(),
            Rule("y", target, "text", label=tr("Target")),
            Line(cut.margins, cut.unavailability, "accent", "U_T"),
            Marker(margin, view.unavailability, "accent", label=tr("Design")),
        ]
        return Figure(title, x, y, layers)

    first = tr("Towers held at {margin}", margin=percent(design.tower_margin, signed=True))
    second = tr(
        "Air conditioners held at {margin}", margin=percent(design.air_conditioner_margin, signed=True)
    )
    return (
        figure(first, across, _air_conditioner_axis(backdrop), design.air_conditioner_margin),
        figure(second, up, _tower_axis(backdrop), design.tower_margin),
    )


def point(design: Design) -> tuple[float, float]:
    return design.air_conditioner_margin, design.tower_margin


def _habits(view: IsoMap) -> Iterator[Marker]:
    """N+1 for the study's counts and for those overlaid, at the age of the design."""
    name = tr("N+1, aged") if view.case.degradation else "N+1"
    own, *others = (surface.counts for surface in view.backdrop.surfaces)
    colours = dict(zip(others, OVERLAY_ROLES, strict=False))
    for design, unavailability in view.n_plus_one.items():
        value = unavailability_text(unavailability)
        if design.counts == own:
            yield Marker(*point(design), "text", f"N+1: {value}", name, "diamond", hollow=True)
        else:  # The ground under it shows the grades of other counts than its own.
            text = tr(
                "N+1 of {first} and {second}: {value}",
                first=design.air_conditioners,
                second=design.towers,
                value=value,
            )
            yield Marker(*point(design), colours[design.counts], text, symbol="diamond", hollow=True)


def _air_conditioner_axis(backdrop: Backdrop) -> Axis:
    return margin_axis(tr("Air-conditioner margin"), backdrop.frame.air_conditioner_margins)


def _tower_axis(backdrop: Backdrop) -> Axis:
    return margin_axis(tr("Effective tower margin"), backdrop.frame.tower_margins)


def _points(margin: float) -> str:
    return percent(round(margin, 2), signed=True)
