"""Limits on the work that event trees take. They are counted before validation, which is far slower."""

from collections.abc import Sequence

from yoyu.common.errors import InputError
from yoyu.common.i18n import tr

MAX_PATHS = 100_000
MAX_PATHS_IN_ALL = 1_000_000  # Of all trees, each once for every variant.
MAX_PARAMETER_VALUES = 5_000_000  # Each variant of each tree has its own value of every parameter.


def check_work(risk: object) -> None:
    """Any part of `risk` may be plain data still, and of the wrong shape."""
    shared, paths, values = len(_list(risk, "parameters")), 0, 0
    for index, tree in enumerate(_list(risk, "event_trees")):
        own = _count_paths(_value(tree, "start"))
        if own > MAX_PATHS:
            raise too_many_paths(f"event_trees.{index}.start")
        variants = 1 + len(_list(tree, "variants"))
        paths += own * variants
        values += (shared + len(_list(tree, "parameters"))) * variants
        if paths > MAX_PATHS_IN_ALL:
            problem = tr(
                "paths × variants, over all trees, pass the limit of {limit:,}", limit=MAX_PATHS_IN_ALL
            )
            raise InputError(problem, place=f"event_trees.{index}")
        if values > MAX_PARAMETER_VALUES:
            problem = tr(
                "parameters × variants, over all trees, pass the limit of {limit:,}",
                limit=MAX_PARAMETER_VALUES,
            )
            raise InputError(problem, place=f"event_trees.{index}")


def too_many_paths(place: str) -> InputError:
    return InputError(tr("an event tree has at most {limit:,} paths", limit=MAX_PATHS), place=place)


def _count_paths(start: object) -> int:
    """It stops once past the limit."""
    paths, branches = 1, [start]
    for branch in branches:
        if ways := _list(branch, "branches"):
            if (paths := paths + len(ways) - 1) > MAX_PATHS:
                break
            branches += ways
    return paths


def _value(group: object, key: str) -> object:
    return group.get(key) if isinstance(group, dict) else getattr(group, key, None)


def _list(group: object, key: str) -> Sequence[object]:
    return value if isinstance(value := _value(group, key), (list, tuple)) else ()
