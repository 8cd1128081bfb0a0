"""Modules: parts of a formula that share no event with the rest, and so can stand in it as one variable."""

from collections.abc import Iterable, Mapping

from yoyu.risk.fault_trees.logic import Connective


def find_modules(connectives: Mapping[int, Connective], joined: Iterable[int]) -> set[int]:
    """The linear-time method of Dutuit and Rauzy (1996).

    In a depth-first walk, all visits to what is under a module fall between entering it and leaving it.
    The `joined` literals are combined later, which counts as one more visit to each.
    """
    used = {abs(literal) for connective in connectives.values() for literal in connective.inputs}
    entered: dict[int, int] = {}
    left: dict[int, int] = {}
    last_seen: dict[int, int] = {}
    pending = [*map(abs, joined), *(node for node in connectives if node not in used)]
    date = 0
    while pending:
        node, date = pending.pop(), date + 1
        if node < 0:
            left[-node] = last_seen[-node] = date
            continue
        last_seen[node] = date
        if entered.setdefault(node, date) == date and node in connectives:
            pending += [-node, *map(abs, connectives[node].inputs)]

    modules = set()
    for node, connective in connectives.items():
        earliest = min(entered[abs(literal)] for literal in connective.inputs)
        latest = max(last_seen[abs(literal)] for literal in connective.inputs)
        if entered[node] < earliest and latest < left[node]:
            modules.add(node)
        # From here on, a node's dates span everything under it.
        entered[node], last_seen[node] = min(entered[node], earliest), max(last_seen[node], latest)
    return modules
