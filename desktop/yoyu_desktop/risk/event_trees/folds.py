"""Which forks of an event tree are collapsed."""

from collections import Counter

from yoyu.risk.inputs import Branch, EventTree

Route = tuple[str, ...]  # A branch by the names on its path, which outlive a change of order.


def route_to(route: Route, way: Branch, index: int) -> Route:
    return (*route, way.name or str(index))


def folds_from(tree: EventTree, column: int) -> set[Route]:
    """Those that hide every fork from `column` on."""
    hidden, folds = set(tree.columns[column:]), set()
    forks: list[tuple[Route, Branch]] = [((), tree.start)]
    for route, fork in forks:
        if fork.column in hidden:
            folds.add(route)
        else:
            forks += [(route_to(route, way, n), way) for n, way in enumerate(fork.branches) if way.branches]
    return folds


def folds_within(tree: EventTree, most_rows: int) -> set[Route]:
    """None if all paths fit, and else as few columns from the right as it takes."""
    added: Counter[str] = Counter()
    for fork in (forks := [tree.start]):
        added[fork.column] += len(fork.branches) - 1
        forks += [way for way in fork.branches if way.branches]
    rows = 1
    for column, title in enumerate(tree.columns):
        if (rows := rows + added[title]) > most_rows:
            return folds_from(tree, max(column, 1))
    return set()
