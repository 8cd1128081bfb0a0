"""The equipment that a study's counts and margins come to."""

from yoyu.common.fields import FRACTION
from yoyu.common.i18n import tr
from yoyu.common.table import Column, Table
from yoyu.cooling.case import Case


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
