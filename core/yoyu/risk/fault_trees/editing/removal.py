"""Deleting. What an event tree, another fault tree or a common-cause group needs is never taken away."""

from collections.abc import Collection, Iterable

from yoyu.common.errors import InputError
from yoyu.common.i18n import tr
from yoyu.common.numbers import shorten
from yoyu.common.paths import changed
from yoyu.risk.fault_trees.editing.draft import Draft
from yoyu.risk.fault_trees.editing.structure import Spot, Structure, search
from yoyu.risk.inputs import Risk


def remove(risk: Risk, spot: Spot) -> Risk:
    """With whatever only it used. An inner gate that is needed elsewhere stays, as a top gate."""
    draft = Draft(risk)
    tree = draft.tree_of[spot.gate]
    staying = [] if spot.is_top else draft.roots(tree)  # In a cycle, they lie under what goes.
    name = draft.detach(spot)
    if spot.is_top:
        _refuse_needed(draft, [name], search([name], lambda each: draft.inputs_within(tree, each)))
    _discard(draft, only_under(draft, tree, [name], [*staying, *draft.links]))
    return draft.done()


def remove_tree(risk: Risk, tree: int) -> Risk:
    draft = Draft(risk)
    gates = dict.fromkeys(gate.name for gate in risk.fault_trees[tree].gates)
    if not gates:
        return changed(risk, {"fault_trees": risk.fault_trees[:tree] + risk.fault_trees[tree + 1 :]})
    _refuse_needed(draft, gates, gates)
    _discard(draft, only_under(draft, tree, gates, draft.links))
    return draft.done()


def remove_event(risk: Risk, name: str) -> Risk:
    """One that no gate uses any more."""
    draft = Draft(risk)
    _refuse_needed(draft, [name], ())
    for group in draft.groups_of.get(name, ()):
        problem = tr(
            "“{name}” cannot be deleted, since it belongs to the common-cause group “{group}”",
            name=shorten(name),
            group=shorten(group.name),
        )
        raise InputError(problem)
    draft.discard(name)
    return draft.done()


def only_under(structure: Structure, tree: int, names: Iterable[str], needed: Iterable[str] = ()) -> set[str]:
    """Of `names` and all that `tree` has under them, what neither another gate nor the `needed` lead to."""
    under = search(names, lambda name: structure.inputs_within(tree, name))
    others = [name for name in structure.gates if name not in under or structure.tree_of[name] != tree]
    return under.keys() - search([*others, *needed], structure.inputs)


def _discard(draft: Draft, names: set[str]) -> None:
    """A group's factors hold for all of its members, so they go together or not at all."""
    while staying := {
        member for group in draft.groups if not names.issuperset(group.members) for member in group.members
    } & (names - draft.gates.keys()):
        names = names - staying
    draft.groups = [group for group in draft.groups if not (group.members and names >= set(group.members))]
    for name in names:
        draft.discard(name)


def _refuse_needed(draft: Draft, names: Iterable[str], going: Collection[str]) -> None:
    for name in names:
        if name in draft.links:
            problem = tr(
                "“{name}” cannot be deleted, since the event tree “{tree}” links to it",
                name=shorten(name),
                tree=shorten(draft.links[name]),
            )
            raise InputError(problem)
        for user in (spot.gate for spot in draft.uses.get(name, ()) if spot.gate not in going):
            problem = tr(
                "“{name}” cannot be deleted, since “{gate}” in the fault tree “{tree}” uses it",
                name=shorten(name),
                gate=shorten(user),
                tree=shorten(draft.trees[draft.tree_of[user]].name),
            )
            raise InputError(problem)
