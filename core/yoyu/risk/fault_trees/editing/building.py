"""Adding gates and events, and moving them about. A string stands for an item that the study has."""

from yoyu.common.errors import InputError
from yoyu.common.i18n import tr
from yoyu.common.numbers import shorten
from yoyu.common.paths import changed
from yoyu.risk.fault_trees.editing.draft import Draft
from yoyu.risk.fault_trees.editing.structure import Item, Spot
from yoyu.risk.inputs import Gate, Risk

_FIRST_AT_LEAST = 2


def new_gate(name: str, kind: str) -> Gate:
    return Gate(name=name, kind=kind, at_least=_FIRST_AT_LEAST if kind == "at_least" else None)


def add_input(risk: Risk, spot: Spot, item: Item | str) -> Risk:
    draft = Draft(risk)
    _put(draft, spot, item)
    return draft.done()


def add_top(risk: Risk, tree: int | None, gate: Gate, first_input: Item | str = "") -> Risk:
    """With no `tree`, the gate begins a new one, which takes its name."""
    draft = Draft(risk)
    draft.define(gate, draft.add_tree(gate.name) if tree is None else tree)
    if first_input:
        _put(draft, Spot(gate.name, 0), first_input)
    return draft.done()


def put_above(risk: Risk, spot: Spot, gate: Gate, second_input: Item | str = "") -> Risk:
    """What stood at `spot` becomes the new gate's first input."""
    draft = Draft(risk)
    draft.define(gate, draft.tree_of[spot.gate])
    draft.set_inputs(gate.name, [draft.name_at(spot)])
    if not spot.is_top:
        _replace(draft, spot, gate.name)
    if second_input:
        _put(draft, Spot(gate.name, 1), second_input)
    return draft.done()


def develop(risk: Risk, spot: Spot, kind: str) -> Risk:
    """An event, or a name that is not defined, becomes a gate wherever it is used."""
    draft = Draft(risk)
    name = draft.name_at(spot)
    if name in draft.gates:
        raise InputError(tr("“{name}” is a gate already", name=shorten(name)))
    for group in draft.groups_of.get(name, ()):
        problem = tr(
            "“{name}” must leave the common-cause group “{group}” before it can become a gate",
            name=shorten(name),
            group=shorten(group.name),
        )
        raise InputError(problem)
    description = item.description if (item := draft.item(name)) else ""
    draft.discard(name)
    draft.define(changed(new_gate(name, kind), {"description": description}), draft.tree_of[spot.gate])
    return draft.done()


def define(risk: Risk, spot: Spot, item: Item | str) -> Risk:
    """Put something in the place of an input that is not defined."""
    draft = Draft(risk)
    draft.detach(spot)
    _put(draft, spot, item)
    return draft.done()


def move(risk: Risk, source: Spot, target: Spot) -> Risk:
    """`target` is where it stands afterwards."""
    draft = Draft(risk)
    name = draft.detach(source)
    if source.gate == target.gate and not source.is_top:  # Even a gate with a problem can be reordered.
        inputs = draft.inputs(target.gate)
        draft.set_inputs(target.gate, (*inputs[: target.position], name, *inputs[target.position :]))
    else:
        draft.attach(name, target)
    return draft.done()


def set_kind(risk: Risk, name: str, kind: str) -> Risk:
    draft = Draft(risk)
    gate = draft.gates[name]
    if kind == "not" and len(gate.inputs) > 1:
        problem = tr(
            "a NOT gate takes one input, and “{name}” has {count}; put a NOT gate above it instead",
            name=shorten(name),
            count=len(gate.inputs),
        )
        raise InputError(problem)
    if kind != gate.kind:
        draft.gates[name] = changed(gate, {"kind": kind, "at_least": new_gate(name, kind).at_least})
    return draft.done()


def _put(draft: Draft, spot: Spot, item: Item | str) -> None:
    if not isinstance(item, str):
        draft.define(item, draft.tree_of[spot.gate])
    draft.attach(item if isinstance(item, str) else item.name, spot)


def _replace(draft: Draft, spot: Spot, name: str) -> None:
    inputs = list(draft.inputs(spot.gate))
    inputs[spot.position] = name
    draft.set_inputs(spot.gate, inputs)
