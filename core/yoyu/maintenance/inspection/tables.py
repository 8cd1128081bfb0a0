"""The tables of a comparison of inspection plans."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache, partial

from yoyu.common.i18n import tr, tr_as
from yoyu.common.numbers import json_number, plain
from yoyu.common.specs import FRACTION
from yoyu.common.table import Column, Table
from yoyu.maintenance.inspection.calendars import interval_days
from yoyu.maintenance.inspection.frequencies import Frequency, UnitAdvice
from yoyu.maintenance.inspection.inputs import InspectedUnit, Inspection
from yoyu.maintenance.inspection.plans import InspectionPlan, describe_frequency

_short = partial(plain, digits=3)


def brief_table(plans: Sequence[InspectionPlan], cost_unit: str) -> Table:
    costs = tr("Inspecting"), tr("Mean cost"), tr("Standard error"), tr("5 % point"), tr("95 % point")
    columns = (
        Column(tr("Plan")),
        Column(tr("Failures a year")),
        *(Column(title, cost_unit) for title in costs),
    )
    rows = tuple(
        (
            describe_frequency(plan.per_month),
            plan.mean_failures,
            plan.inspection_cost,
            plan.mean_cost,
            json_number(plan.standard_error),
            plan.cost_p5,
            plan.cost_p95,
        )
        for plan in plans
    )
    return Table("inspection_plans", tr("Inspection plans"), columns, rows)


def plans_table(plans: Sequence[InspectionPlan], cost_unit: str) -> Table:
    """With the figures that only a file has room for."""
    brief = brief_table(plans, cost_unit)
    costs = tr("Over the cheapest"), tr("Its standard error"), tr("Lognormal 5 %"), tr("Lognormal 95 %")
    columns = (
        Column(tr("Inspections a month"), show=_short),
        *(Column(title, cost_unit) for title in costs),
        Column(tr("Lognormal μ")),
        Column(tr("Lognormal σ")),
    )
    rows = tuple(
        (
            *row,
            plan.per_month,
            plan.extra_cost,
            json_number(plan.extra_cost_standard_error),
            *((fit.p5, fit.p95, fit.mu, fit.sigma) if (fit := plan.lognormal) else (None,) * 4),
        )
        for row, plan in zip(brief.rows, plans, strict=True)
    )
    return replace(brief, columns=brief.columns + columns, rows=rows)


def distribution_table(plans: Sequence[InspectionPlan], cost_unit: str) -> Table:
    columns = (
        Column(tr("Inspections a month"), show=_short),
        Column(tr("Cost from"), cost_unit),
        Column(tr("Cost to"), cost_unit),
        Column(tr("Simulated years"), FRACTION),
        Column(tr("Lognormal fit"), FRACTION),
    )
    rows = tuple(
        (
            plan.per_month,
            max(bar.low, 0.0),
            bar.high,
            bar.share,
            plan.lognormal.share_between(bar.low, bar.high) if plan.lognormal else None,
        )
        for plan in plans
        for bar in plan.bars
    )
    return Table("inspection_distribution", tr("Distribution of the annual cost"), columns, rows)


def frequencies_table(frequencies: Sequence[Frequency], cost_unit: str) -> Table:
    columns = (
        Column(tr("Inspections a month"), show=_short),
        Column(tr("Interval"), "days"),
        Column(tr("Failures a year")),
        Column(tr("Inspecting"), cost_unit),
        Column(tr("Mean cost"), cost_unit),
    )
    rows = tuple(
        (
            each.per_month,
            interval_days(each.per_month),
            each.mean_failures,
            each.inspection_cost,
            each.mean_cost,
        )
        for each in frequencies
    )
    return Table("inspection_frequencies", tr("Cost against frequency"), columns, rows)


def advice_table(units: Sequence[UnitAdvice], cost_unit: str) -> Table:
    best_text = cache(_best_text)  # Thousands of units share a few frequencies.
    columns = (
        Column(tr("Unit")),
        Column(tr("Best to inspect")),
        Column(tr("Interval"), "days"),
        Column(tr("Failures a year")),
        *(Column(title, cost_unit) for title in (tr("One failure"), tr("Mean cost"), tr("Saving"))),
    )
    rows = tuple(
        (
            unit.name,
            best_text(unit.best_per_month, unit.at_edge),
            interval_days(unit.best_per_month),
            unit.mean_failures,
            unit.failure_cost,
            unit.mean_cost,
            unit.saving,
        )
        for unit in units
    )
    return Table("inspection_by_unit", tr("Best frequency for each unit"), columns, rows)


def units_table(inspection: Inspection) -> Table:
    """The inputs, as they are imported again."""
    specs = InspectedUnit.specs()
    columns = tuple(Column(tr(spec.label), spec.unit, plain) for spec in specs.values())
    rows = tuple(tuple(getattr(unit, key) for key in specs) for unit in inspection.units)
    return Table("inspection_units", tr_as("inspected", "Units"), columns, rows)


def _best_text(per_month: float, at_edge: bool) -> str:
    text = describe_frequency(per_month)
    if not at_edge:
        return text
    if per_month < 1:
        return tr("{frequency} or less", frequency=text)
    return tr("{frequency} or more", frequency=text)
