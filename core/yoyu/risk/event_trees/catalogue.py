"""Edits of the study's list of event trees, and of the end states that they share."""

from collections.abc import Callable, Mapping

from yoyu.common.i18n import tr
from yoyu.common.paths import changed, validate
from yoyu.risk.event_trees.branches import Address, walk, with_values_renamed
from yoyu.risk.event_trees.template import man_machine_states, man_machine_tree
from yoyu.risk.expressions.scope import Quantity
from yoyu.risk.inputs import EndState, EventTree, Risk
from yoyu.risk.inputs.event_trees import COLOURS
from yoyu.risk.naming import unused_name

_COLOUR_ORDER = ("green", "red", "orange", "sky", "purple", "blue")  # In which they come into use.


def with_tree(risk: Risk, index: int, tree: EventTree) -> Risk:
    return changed(risk, {f"event_trees.{index}": tree})


def add_tree(risk: Risk, tree: EventTree | None = None) -> Risk:
    """At the end, and under a name of its own."""
    tree = tree or _bare_tree()
    name = unused_name(tree.name, [other.name for other in risk.event_trees])
    return changed(risk, {"event_trees": (*risk.event_trees, changed(tree, {"name": name}))})


def add_template(risk: Risk) -> Risk:
    known = {state.name for state in risk.end_states}
    new = [state for state in man_machine_states(risk.end_states) if state.name not in known]
    tree = man_machine_tree(tr("Malfunction"), risk.end_states)
    return add_tree(changed(risk, {"end_states": (*risk.end_states, *new)}), tree)


def tree_for_failure_mode(risk: Risk, row: int) -> Risk:
    """A new tree that begins with the failure mode, at its rate. The row is linked to it."""
    mode = risk.failure_modes[row]
    rate = "" if mode.rate_per_h is None else mode.rate_per_h
    risk = add_tree(risk, _bare_tree(mode.name.strip(), rate))
    return changed(risk, {f"failure_modes.{row}.event_tree": risk.event_trees[-1].name})


def rename_tree(risk: Risk, index: int, name: str) -> Risk:
    return changed(risk, {f"event_trees.{index}.name": name, **_rows_relinked(risk, index, name)})


def remove_tree(risk: Risk, index: int) -> Risk:
    trees = risk.event_trees[:index] + risk.event_trees[index + 1 :]
    return changed(risk, {"event_trees": trees, **_rows_relinked(risk, index, "")})


def relink(risk: Risk, names: Mapping[str, str]) -> Risk:
    """Let the links follow gates and events that have got new `names`."""
    return changed(risk, _branches_renamed(risk, "gate", lambda gate: names.get(gate, gate)))


def add_end_state(risk: Risk, name: str, rank: int | None = None) -> Risk:
    """As the worst so far, unless told."""
    free = next(
        (colour for colour in COLOURS if all(state.colour != colour for state in risk.end_states)), "grey"
    )
    states = list(risk.end_states)
    states.insert(len(states) if rank is None else rank, validate(EndState, {"name": name, "colour": free}))
    return _with_ranking(risk, states)


def rank_at(risk: Risk, tree: EventTree, address: Address) -> int | None:
    """For a new end state there. Success is upward, so it is better than those that first show below it."""
    firsts: dict[str, Address] = {}
    for own, branch in walk(tree.start):
        if own != address:
            firsts.setdefault(branch.end_state, own)
    return next(
        (rank for rank, state in enumerate(risk.end_states) if firsts.get(state.name, ()) > address), None
    )


def rename_end_state(risk: Risk, index: int, name: str) -> Risk:
    return changed(risk, {f"end_states.{index}.name": name, **_ends_renamed(risk, index, name)})


def remove_end_state(risk: Risk, index: int) -> Risk:
    """The paths that ended in it are left open."""
    states = risk.end_states[:index] + risk.end_states[index + 1 :]
    return changed(risk, {"end_states": states, **_ends_renamed(risk, index, "")})


def move_end_state(risk: Risk, source: int, target: int) -> Risk:
    states = list(risk.end_states)
    states.insert(target, states.pop(source))
    return _with_ranking(risk, states)


def _with_ranking(risk: Risk, states: list[EndState]) -> Risk:
    """Until the user chooses colours, they run from green to red."""
    if [state.colour for state in risk.end_states] == _ramp(len(risk.end_states)):
        ramp = zip(states, _ramp(len(states)), strict=True)
        states = [changed(state, {"colour": colour}) for state, colour in ramp]
    return changed(risk, {"end_states": tuple(states)})


def _ramp(count: int) -> list[str]:
    return sorted(_COLOUR_ORDER[:count], key=list(COLOURS).index) + ["grey"] * (count - len(_COLOUR_ORDER))


def _ends_renamed(risk: Risk, index: int, name: str) -> dict[str, object]:
    old = risk.end_states[index].name
    return _branches_renamed(risk, "end_state", lambda state: name if state == old else state)


def _branches_renamed(risk: Risk, key: str, rename: Callable[[str], str]) -> dict[str, object]:
    starts = [with_values_renamed(tree, key, rename) for tree in risk.event_trees]
    return {
        f"event_trees.{index}.start": start
        for index, start in enumerate(starts)
        if start is not risk.event_trees[index].start
    }


def _rows_relinked(risk: Risk, index: int, name: str) -> dict[str, object]:
    old = risk.event_trees[index].name
    rows = enumerate(risk.failure_modes)
    return {f"failure_modes.{row}.event_tree": name for row, mode in rows if mode.event_tree == old}


def _bare_tree(name: str = "", frequency_per_h: Quantity = "") -> EventTree:
    return EventTree(
        name=name or tr("Initiating event"), frequency_per_h=frequency_per_h, base_variant=tr("As designed")
    )
