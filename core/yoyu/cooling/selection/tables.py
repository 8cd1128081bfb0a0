"""Proposals side by side."""

import math
from collections.abc import Sequence

from yoyu.common.i18n import tr
from yoyu.common.numbers import rounded
from yoyu.common.specs import FRACTION
from yoyu.common.table import Cell, Column, Table
from yoyu.cooling.grades import unavailability_text
from yoyu.cooling.selection.proposal import Proposal

Named = tuple[str, Proposal | None]  # None where there is no such design.


def money(amount: float, *, signed: bool = False) -> str:
    text = rounded(abs(amount))
    return text if not (signed and amount) else ("+" if amount > 0 else "−") + text


def full_table(name: str, title: str, rows: Sequence[Named], n_plus_one: Proposal) -> Table:
    """Every figure in a column of its own, for a spreadsheet."""
    equipment = (
        Column(tr("Air conditioners")),
        Column(tr("Air-conditioner margin"), FRACTION),
        Column(tr("Air-conditioner size"), "kW"),
        Column(tr("Air conditioners' floor"), "m²"),
        Column(tr("Towers")),
        Column(tr("Installed tower margin"), FRACTION),
        Column(tr("Tower size"), "kW"),
        Column(tr("Towers' floor"), "m²"),
    )
    cells = [
        tuple(vars(each).values())[: len(equipment)] if each else (None,) * len(equipment) for _, each in rows
    ]
    return _table(name, title, equipment, cells, rows, n_plus_one)


def brief_table(
    name: str, title: str, rows: Sequence[Named], n_plus_one: Proposal, *, floor: bool = False
) -> Table:
    """Each group in one column, for a screen."""
    equipment = (Column(tr("Air conditioners")), Column(tr("Towers, to install")))
    cells: list[tuple[Cell, ...]] = [
        (
            _group(each.air_conditioners, each.air_conditioner_kw, each.air_conditioner_margin),
            _group(each.towers, each.tower_kw, each.tower_margin),
        )
        if each
        else (tr("none in the limits"), None)
        for _, each in rows
    ]
    if not floor:
        return _table(name, title, equipment, cells, rows, n_plus_one)
    floors = (
        f"{each.air_conditioner_floor_m2:.1f} + {each.tower_floor_m2:.1f}" if each else None
        for _, each in rows
    )
    cells = [(*own, area) for own, area in zip(cells, floors, strict=True)]
    return _table(name, title, (*equipment, Column(tr("Floor"), "m²")), cells, rows, n_plus_one)


def brief_legend() -> str:
    """How to read a `brief_table` with its floor areas."""
    return tr(
        "Equipment is count × size, and margin. Sizes are rounded up here, so their last digit may be one "
        "higher than elsewhere. Floor is air conditioners + towers. Costs are in the unit of the prices "
        "entered. “One unit out” says whether the room stays within its limit with any one unit stopped."
    )


def _group(count: int, unit_kw: float, margin: float) -> str:
    """The size is rounded up: a proposal has nothing to spare, and its size goes into a specification."""
    last_digit_kw = min(10 ** (math.floor(math.log10(unit_kw)) - 2), 1)
    least_kw = math.ceil(unit_kw / last_digit_kw - 1e-6) * last_digit_kw
    return f"{count} × {rounded(least_kw)} kW, {round(100 * margin):+d} %".replace("-", "−")


def _table(
    name: str,
    title: str,
    equipment: tuple[Column, ...],
    cells: Sequence[tuple[Cell, ...]],
    rows: Sequence[Named],
    n_plus_one: Proposal,
) -> Table:
    outcome = (
        Column(tr("U_T new"), show=unavailability_text),
        Column(tr("U_T aged"), show=unavailability_text),
        Column(tr("Cost"), show=money),
        Column(tr("vs N+1"), show=lambda amount: money(amount, signed=True)),
        Column(tr("One unit out")),
    )

    def outcome_of(each: Proposal | None) -> tuple[Cell, ...]:
        if each is None:
            return (None,) * len(outcome)
        one_out = tr("holds") if each.serviceable else tr("overheats")
        return (
            each.unavailability_new,
            each.unavailability_aged,
            each.cost,
            each.cost - n_plus_one.cost,
            one_out,
        )

    lines = tuple((label, *own, *outcome_of(each)) for (label, each), own in zip(rows, cells, strict=True))
    return Table(name, title, (Column(tr("Design")), *equipment, *outcome), lines)
