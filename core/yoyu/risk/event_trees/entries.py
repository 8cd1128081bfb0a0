"""What is typed on a branch, or as a frequency, and the edit that it means."""

import re
from decimal import Decimal

from yoyu.common.errors import InputError
from yoyu.common.i18n import tr
from yoyu.common.numbers import HOURS_PER_YEAR, PER_YEAR
from yoyu.common.paths import changed
from yoyu.risk.event_trees.branches import Address, branch_at
from yoyu.risk.event_trees.catalogue import with_tree
from yoyu.risk.event_trees.editing import set_probability
from yoyu.risk.event_trees.parameters import set_parameter
from yoyu.risk.event_trees.scopes import overrides_of
from yoyu.risk.expressions.scope import Quantity
from yoyu.risk.expressions.syntax import REST, is_name, normalised, parse
from yoyu.risk.inputs import EventTree, Risk
from yoyu.risk.inputs.kinds import quantity_text, read_quantity
from yoyu.risk.naming import unused_name

_PER_HOUR = re.compile(r"([\d.,e+ー-]+)\s*(?:回?\s*/\s*(?:h|時間?)|per hour)", re.IGNORECASE)
_WORDS_FOR_REST = (REST, "残り")  # Either may be typed in any language. The study holds the first.


def entry_text(risk: Risk, index: int, address: Address, variant: int) -> str:
    """What a branch shows for editing; the start shows the frequency. A parameter shows as `h = 0.95`."""
    tree = risk.event_trees[index]
    quantity, values = _quantity_at(risk, index, address), _values(risk, index, variant)
    if isinstance(quantity, str) and quantity in values:
        return f"{quantity} = {quantity_text(values[quantity])}"
    return branch_at(tree, address).gate or quantity_text(quantity)


def enter(risk: Risk, index: int, address: Address, variant: int, text: str) -> Risk:
    """A number, an expression, `name = value`, `rest`, or a gate's name. In a variant, only that changes."""
    values = _values(risk, index, variant)
    if address and text not in values and any(node.name == text for node in risk.gates_and_events()):
        _require_base(variant)
        return with_tree(risk, index, set_probability(risk.event_trees[index], address, gate=text))
    name, _, typed = (part.strip() for part in normalised(text).rpartition("="))
    if typed.casefold() in _WORDS_FOR_REST and typed not in values:
        typed = REST
    value, before = _read(typed, is_frequency=not address), _quantity_at(risk, index, address)
    tree = risk.event_trees[index]
    if (
        variant
        and before == REST
        and not name
        and (other := _other_way(tree, address))
        and value not in ("", REST)
    ):
        left = float(1 - Decimal(repr(value))) if isinstance(value, float) else f"1 - ({value})"
        return enter(risk, index, other, variant, quantity_text(left))
    if variant and not name:
        if value == REST or before == REST or branch_at(tree, address).gate:
            _require_base(variant)
        name = before if isinstance(before, str) and before in values else _new_name(risk, index, address)
    elif not name and isinstance(value, float) and before in _varied(tree):
        name = str(before)  # A plain number in its place would cut the variants off.
    if not name:
        return _with_quantity(risk, index, address, value)
    if variant and name != before:  # The other variants keep the value that the branch had.
        if name in values or before == REST or branch_at(risk.event_trees[index], address).gate:
            _require_base(variant)
        risk = set_parameter(risk, index, name, before)
    return _with_quantity(set_parameter(risk, index, name, value, variant), index, address, name)


def _read(text: str, *, is_frequency: bool) -> Quantity:
    """Bad syntax is refused at once. An unknown parameter is not, as it may be defined next."""
    if is_frequency and (yearly := PER_YEAR.fullmatch(text)):
        count = read_quantity(yearly[1].removesuffix("回"))
        if isinstance(count, float):
            return f"{quantity_text(count)} / {HOURS_PER_YEAR}"
    if is_frequency and (hourly := _PER_HOUR.fullmatch(text)):
        text = hourly[1]
    if (value := read_quantity(text)) and isinstance(value, str):
        parse(value)
    return value


def _other_way(tree: EventTree, address: Address) -> Address | None:
    """Of a fork of two, if it has a value of its own."""
    ways = branch_at(tree, address[:-1]).branches
    if len(ways) != 2 or not address or ways[1 - address[-1]].probability in ("", REST):
        return None
    return (*address[:-1], 1 - address[-1])


def _varied(tree: EventTree) -> set[str]:
    return {parameter.name for variant in tree.variants for parameter in variant.parameters}


def _require_base(variant: int) -> None:
    if variant:
        raise InputError(tr("a variant changes values only; links and “rest” are set in the base variant"))


def _values(risk: Risk, index: int, variant: int) -> dict[str, Quantity]:
    tree = risk.event_trees[index]
    values = {parameter.name: parameter.value for parameter in (*risk.parameters, *tree.parameters)}
    return values | overrides_of(tree, variant)


def _quantity_at(risk: Risk, index: int, address: Address) -> Quantity:
    tree = risk.event_trees[index]
    return branch_at(tree, address).probability if address else tree.frequency_per_h


def _with_quantity(risk: Risk, index: int, address: Address, quantity: Quantity) -> Risk:
    if address:
        return with_tree(risk, index, set_probability(risk.event_trees[index], address, quantity))
    return changed(risk, {f"event_trees.{index}.frequency_per_h": quantity})


def _new_name(risk: Risk, index: int, address: Address) -> str:
    """The longest word of the branch's column. In Japanese, hiragana stand between the words."""
    title = branch_at(risk.event_trees[index], address[:-1]).column if address else "frequency"
    stem = max(re.findall(r"[^\Wぁ-ゖ]+", normalised(title).lower()), key=len, default="")[:12]
    return unused_name(stem if is_name(stem) else "p", _values(risk, index, 0), "_")
