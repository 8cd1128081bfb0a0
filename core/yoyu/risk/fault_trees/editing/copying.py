"""Cut, copy and paste. A copy has events of its own, but still shares what its original shared."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from yoyu.common.paths import changed
from yoyu.risk.fault_trees.editing.draft import Draft, renamed
from yoyu.risk.fault_trees.editing.removal import only_under, remove
from yoyu.risk.fault_trees.editing.structure import Item, Spot, Structure, search
from yoyu.risk.inputs import CommonCause, Risk
from yoyu.risk.naming import unused_name

_COPY_NUMBER = re.compile(r"(?<=\S) [0-9]+$")


@dataclass(frozen=True)
class Clip:
    roots: tuple[str, ...]
    items: dict[str, Item]  # All under the roots, in case something shared is deleted before the paste.
    own: frozenset[str]  # What each paste makes anew.
    groups: tuple[CommonCause, ...]


def copy(risk: Risk, spot: Spot) -> Clip:
    structure, without = Structure(risk), Draft(risk)
    name = structure.name_at(spot)
    tree = structure.tree_of.get(name, structure.tree_of[spot.gate])
    without.discard(name)
    return _clip(structure, [name], {name, *only_under(without, tree, structure.inputs(name))})


def cut(risk: Risk, spot: Spot) -> tuple[Risk, Clip]:
    """Pasting it brings back the same gates and events, and not copies."""
    before, after = Structure(risk), Structure(remove(risk, spot))
    name = before.name_at(spot)
    return after.risk, _clip(before, [name], {each for each in before.under([name]) if each not in after})


def paste(risk: Risk, spot: Spot, clip: Clip) -> Risk:
    draft = Draft(risk)
    [name] = _unpack(draft, draft.tree_of[spot.gate], clip)
    draft.attach(name, spot)
    return draft.done()


def duplicate_tree(risk: Risk, tree: int) -> Risk:
    draft, original = Draft(risk), risk.fault_trees[tree]
    gates = [gate.name for gate in original.gates]
    events = {
        name
        for gate in original.gates
        for name in gate.inputs
        if name not in draft.gates and all(draft.tree_of[use.gate] == tree for use in draft.uses[name])
    }
    clip = _clip(draft, gates, {*gates, *events})
    _unpack(draft, draft.add_tree(original.name, original.description), clip)
    return draft.done()


def _clip(structure: Structure, roots: Iterable[str], own: set[str]) -> Clip:
    items = {name: item for name in search(roots, structure.inputs) if (item := structure.item(name))}
    groups = (group for group in structure.risk.common_causes if items.keys() >= set(group.members))
    return Clip(tuple(roots), items, frozenset(own & items.keys()), tuple(groups))


def _unpack(draft: Draft, tree: int, clip: Clip) -> list[str]:
    """Returns the names that the roots have got."""

    def is_made(name: str) -> bool:
        return name in clip.own or (name in clip.items and name not in draft)

    def onward(name: str) -> tuple[str, ...]:
        return getattr(clip.items[name], "inputs", ()) if is_made(name) else ()

    made = [name for name in search(clip.roots, onward) if is_made(name)]
    names = _free_names(made, draft.mentioned() | clip.items.keys(), draft)
    for name in made:
        draft.define(renamed(clip.items[name], names), tree)
    for group in clip.groups:
        if group.members and names.keys() >= set(group.members):
            name = unused_name(group.name, [other.name for other in draft.groups])
            draft.groups.append(changed(group, {"name": name, "members": [names[m] for m in group.members]}))
    return [names.get(root, root) for root in clip.roots]


def _free_names(wanted: list[str], taken: set[str], draft: Draft) -> dict[str, str]:
    names = {}
    for name in wanted:
        taken.add(_stem(name))  # The copy of “Pump 1” is “Pump 2”, and not “Pump”.
        names[name] = unused_name(_stem(name), taken) if name in draft else name
        taken.add(names[name])
    return names


def _stem(name: str) -> str:
    return _COPY_NUMBER.sub("", name)
