"""Typed and pasted text as changes to a list of inputs."""

import re
from collections.abc import Sequence
from typing import Any

from yoyu.common.errors import InputError
from yoyu.common.fields import REQUIRED, Inputs
from yoyu.common.i18n import tr
from yoyu.common.specs import NumberSpec, Spec, TextSpec
from yoyu_desktop.widgets.fields.notation import read_number

Item = dict[str, Any]
_STARTS_AS_NUMBER = re.compile(r"\s*[-+−.,]*\d")


def read_cell(spec: Spec, text: str) -> object:
    if isinstance(spec, NumberSpec):
        return read_number(spec, text)
    return spec.from_text(text) if isinstance(spec, TextSpec) else spec.check(text.strip())


def file_heading(spec: Spec) -> str:
    unit = screen_unit(spec)
    return f"{tr(spec.label)} ({unit})" if unit else tr(spec.label)


def screen_unit(spec: Spec) -> str:
    return tr(spec.screen_unit if isinstance(spec, NumberSpec) else spec.unit)


def new_item(model: type[Inputs], like: Inputs | None) -> Item:
    """With the numbers of `like`, since items are mostly alike, but not its name or optional numbers."""
    item: Item = {}
    for key, spec in model.specs().items():
        field = model.model_fields[key]
        default = REQUIRED if field.is_required() else field.default
        if not isinstance(spec, NumberSpec):
            item[key] = "" if default is REQUIRED else default
        elif like is not None and not spec.optional:
            item[key] = getattr(like, key)
        elif default is not REQUIRED:
            item[key] = default
        else:
            item[key] = next(value for value in (0, spec.least, 1, spec.most) if spec.allows(value))
    return item


def placed(
    block: list[list[str]], specs: Sequence[Spec], column: int, *, sparse: bool = False
) -> list[dict[int, str]]:
    """The text for each column in each row of a block pasted at `column`, less its header if it has one.

    In a `sparse` table any cell may be blank, so blanks are pasted like the rest.
    """
    width = max((place + 1 for row in block for place, cell in enumerate(row) if cell.strip()), default=0)
    if not width:
        return []
    if sparse:
        width = max(width, min(len(block[0]), len(specs) - column))
    if width < len(specs) == len(block[0]) and (sparse or _are_optional(specs[width:])):
        width = len(specs)  # Whole rows, whose last cells happen to be empty.
    first = 0 if width == len(specs) else column
    columns = list(range(first, first + width))
    if not (sparse or _are_optional(specs[first : first + width])):  # Or an empty row holds its place.
        block = [row for row in block if any(cell.strip() for cell in row)]
    _check_units(block[0], specs)
    if len(block) > 1 and (named := _named_columns(block[0][:width], specs)) and len(named) == width:
        columns, block = named, block[1:]
    elif columns[-1] >= len(specs):
        problem = tr(
            "the pasted block has {width} columns, and from “{label}” on there is room for {room}",
            width=width,
            label=tr(specs[first].label),
            room=len(specs) - first,
        )
        raise InputError(problem)
    elif len(block) > 1 and not sparse and _is_header(block[0], [specs[place] for place in columns]):
        block = block[1:]
    return [dict(zip(columns, row + [""] * width, strict=False)) for row in block]


def _are_optional(specs: Sequence[Spec]) -> bool:
    return all(isinstance(spec, NumberSpec) and spec.optional for spec in specs)


def _check_units(header: Sequence[str], specs: Sequence[Spec]) -> None:
    """Kilowatts that were taken for watts would be in range, and so pass unnoticed."""
    for spec in specs:
        if tr(spec.unit) != screen_unit(spec) and any(f"({tr(spec.unit)})" in cell for cell in header):
            problem = tr("paste “{label}” in {unit}", label=tr(spec.label), unit=screen_unit(spec))
            raise InputError(problem)


def _named_columns(cells: Sequence[str], specs: Sequence[Spec]) -> list[int]:
    """The columns that `cells` name, in any order; none unless each names a different one."""
    names = {
        name.casefold(): column
        for column, spec in enumerate(specs)
        for name in (tr(spec.label), file_heading(spec))
    }
    columns = [names[name] for cell in cells if (name := cell.strip().casefold()) in names]
    return columns if len(set(columns)) == len(cells) else []


def _is_header(cells: Sequence[str], specs: Sequence[Spec]) -> bool:
    """Words in place of every number. A single such cell could be a slip, which must not pass unnoticed."""
    words = [cell for cell, spec in zip(cells, specs, strict=False) if isinstance(spec, NumberSpec)]
    return len(words) > 1 and all(cell.strip() and not _STARTS_AS_NUMBER.match(cell) for cell in words)
