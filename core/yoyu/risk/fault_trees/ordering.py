"""The order of a diagram's variables, which decides its size."""

from collections.abc import Iterable, Mapping

from yoyu.risk.fault_trees.logic import Connective


def variable_order(
    connectives: Mapping[int, Connective], modules: set[int], roots: Iterable[int]
) -> list[int]:
    """Events and modules from the top down, depth first. What is inside a module comes after it."""
    order: list[int] = []
    seen: set[int] = set()
    pending = [*connectives, *map(abs, roots)]
    while pending:
        if (node := pending.pop()) in seen:
            continue
        seen.add(node)
        if node in modules or node not in connectives:
            order.append(node)
        if node in connectives:
            pending += sorted(
                map(abs, reversed(connectives[node].inputs)), key=lambda n: n not in connectives
            )
    return order
