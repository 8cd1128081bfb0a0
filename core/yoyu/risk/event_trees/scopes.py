"""The parameters that a tree sees in each of its variants."""

from typing import NamedTuple

from yoyu.risk.expressions.scope import Quantity, Scope
from yoyu.risk.inputs import EventTree, Risk


class Scopes(NamedTuple):
    own: Scope  # For the tree's branches.
    shared: Scope  # For the basic events behind its links.


def overrides_of(tree: EventTree, variant: int) -> dict[str, Quantity]:
    """Variant 0 is the base, here and everywhere."""
    parameters = tree.variants[variant - 1].parameters if variant else ()
    return {parameter.name: parameter.value for parameter in parameters}


def scopes_of(risk: Risk, tree: EventTree, variant: int) -> Scopes:
    """A tree's own parameter hides a shared one of the same name, from the tree and from its variants."""
    overrides = overrides_of(tree, variant)
    own = {parameter.name: overrides.pop(parameter.name, parameter.value) for parameter in tree.parameters}
    shared = risk.scope(overrides)
    return Scopes(Scope(own, shared), shared)
