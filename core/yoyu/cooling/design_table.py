"""The equipment that a study's counts and margins come to."""

from yoyu.common.i18n import tr
from yoyu.common.numbers import percent, rounded
from yoyu.common.specs import FRACTION
from yoyu.common.table import Column, Table
from yoyu.cooling.case import Case
from yoyu.cooling.counts import describe_units


def describe_case(case: Case) -> str:
    """The design and the weather in one line."""
    design, plant = case.installed, case.plant
    units, towers = describe_units(*design.counts)
    warming_k = case.cooling.warming_k
    aged = tr(", aged by {loss}", loss=percent(case.degradation)) if case.degradation else ""
    return tr(
        "{units} of {unit_kw} kW ({first}) and {towers} of {tower_kw} kW ({second}){aged}. "
        "Weather: {place}, {source}{warmed}.",
        units=units,
        unit_kw=rounded(design.air_conditioner_kw(plant)),
        first=percent(design.air_conditioner_margin, signed=True),
        towers=towers,
        tower_kw=rounded(design.tower_kw(plant)),
        second=percent(design.tower_margin, signed=True),
        aged=aged,
        warmed=tr(", {warming:g} K warmer", warming=warming_k) if warming_k else "",
        place=case.climate.name,
        source=case.climate.source,
    )


def design_table(case: Case) -> Table:
    design, plant = case.installed, case.plant
    columns = (
        Column(tr("Equipment")),
        Column(tr("Units")),
        Column(tr("Unit size"), "kW"),
        Column(tr("Design duty"), "kW"),
        Column(tr("Installed margin"), FRACTION),
        Column(tr("Effective margin"), FRACTION),
    )
    air_conditioners = (
        tr("Air conditioners"),
        design.air_conditioners,
        design.air_conditioner_kw(plant),
        plant.design_load_kw,
        design.air_conditioner_margin,
        design.air_conditioner_margin,
    )
    towers = (
        tr("Cooling towers"),
        design.towers,
        design.tower_kw(plant),
        plant.tower_duty_kw,
        design.tower_margin,
        case.effective.tower_margin,
    )
    return Table("equipment", tr("Equipment"), columns, (air_conditioners, towers))
