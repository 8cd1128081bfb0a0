"""A link from the cooling study follows its gate, tree or end state to a new name, and guards it."""

from yoyu.common.errors import InputError
from yoyu.common.i18n import tr
from yoyu.common.numbers import shorten
from yoyu.cooling.inputs import Cooling
from yoyu.cooling.inputs.causes import Link
from yoyu.risk.event_trees.branches import walk
from yoyu.risk.inputs import Risk


def links_renamed(cooling: Cooling, before: Risk, after: Risk) -> dict[str, object]:
    """Changes for `Study.with_changes`."""
    links = {
        index: cause.protection_fails
        for index, cause in enumerate(cooling.extra_causes)
        if isinstance(cause.protection_fails, Link)
    }
    if not links:
        return {}
    gates, trees, states = map(_renamed, _names(before), _names(after))
    followed = {
        index: Link(
            gate=gates.get(link.gate, link.gate),
            event_tree=trees.get(link.event_tree, link.event_tree),
            end_states=tuple(states.get(state, state) for state in link.end_states),
        )
        for index, link in links.items()
    }
    return {
        f"cooling.extra_causes.{index}.protection_fails": link
        for index, link in followed.items()
        if link != links[index]
    }


def refuse_lost_links(cooling: Cooling, before: Risk, after: Risk) -> None:
    """An edit may rename what a cause links to, but not delete it. A link that was broken stops nothing."""
    for cause in cooling.extra_causes:
        if not isinstance(link := cause.protection_fails, Link):
            continue
        linked = ([link.gate], [link.event_tree], link.end_states)
        for names, old, new in zip(linked, _names(before), _names(after), strict=True):
            for name in names:
                if name in old and name not in new and name not in _renamed(old, new):
                    problem = tr(
                        "“{name}” cannot be deleted, since the cooling study's cause “{cause}” links to it",
                        name=shorten(name),
                        cause=shorten(cause.name),
                    )
                    raise InputError(problem)
        _refuse_lost_paths(cause.name, link, before, after)


def _refuse_lost_paths(cause: str, link: Link, before: Risk, after: Risk) -> None:
    _, trees, states = map(_renamed, _names(before), _names(after))
    old, new = _ends(before, link.event_tree), _ends(after, trees.get(link.event_tree, link.event_tree))
    for state in link.end_states:
        if state in old and states.get(state, state) not in new:
            problem = tr(
                "a path must still end in “{state}”, since the cooling study's cause “{cause}” links to it",
                state=shorten(state),
                cause=shorten(cause),
            )
            raise InputError(problem)


def _ends(risk: Risk, name: str) -> set[str]:
    trees = (tree for tree in risk.event_trees if tree.name == name)
    return {branch.end_state for tree in trees for _, branch in walk(tree.start)}


def _names(risk: Risk) -> list[list[str]]:
    return [
        [each.name for each in things]
        for things in (risk.gates_and_events(), risk.event_trees, risk.end_states)
    ]


def _renamed(old: list[str], new: list[str]) -> dict[str, str]:
    """A rename is the one difference between two lists of the same length."""
    differences = [pair for pair in zip(old, new, strict=False) if pair[0] != pair[1]]
    return dict(differences) if len(old) == len(new) and len(differences) == 1 else {}
