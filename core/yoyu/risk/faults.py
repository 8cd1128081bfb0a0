"""The first problem of a risk section, as an error that knows which thing it is in."""

from collections.abc import Iterable

from yoyu.common.errors import InputError
from yoyu.common.i18n import tr
from yoyu.common.numbers import shorten
from yoyu.risk.event_trees.problems import Problem
from yoyu.risk.event_trees.summary import EventTreeResults
from yoyu.risk.fault_trees.problems import find_problems
from yoyu.risk.inputs import Risk


class NodeFault(InputError):
    """In a gate or an event."""

    def __init__(self, risk: Risk, name: str, problem: str) -> None:
        keys = {event.name: f"risk.basic_events.{index}" for index, event in enumerate(risk.basic_events)}
        for number, tree in enumerate(risk.fault_trees):
            keys |= {
                gate.name: f"risk.fault_trees.{number}.gates.{index}" for index, gate in enumerate(tree.gates)
            }
        super().__init__(problem, place=keys[name])
        self.name = name


class GroupFault(InputError):
    def __init__(self, risk: Risk, name: str, problem: str) -> None:
        index = [group.name for group in risk.common_causes].index(name)
        super().__init__(problem, place=f"risk.common_causes.{index}")
        self.name = name


class PathFault(InputError):
    def __init__(self, index: int, found: Problem) -> None:
        ways = "".join(f".branches.{way}" for way in found.address)
        key = {"frequency": "frequency_per_h", "variant": "variants"}.get(found.part, f"start{ways}")
        problem = tr("in “{tree}”, {problem}", tree=shorten(found.tree.name), problem=found)
        super().__init__(problem, place=f"risk.event_trees.{index}.{key}")
        self.found = found


def refuse_faulty_nodes(risk: Risk, excused: Iterable[str] = ()) -> None:
    """`excused` are basic events whose problems do not matter."""
    names = set(excused)
    if all(problem.name in names for problem in find_problems(risk)):
        return
    # A group may have the name of a gate, so the two are told apart by looking at the gates alone.
    for problem in find_problems(risk.model_copy(update={"common_causes": ()})):
        if problem.name not in names:
            raise NodeFault(risk, problem.name, problem.text)
    problem = next(problem for problem in find_problems(risk) if problem.name not in names)
    raise GroupFault(risk, problem.name, problem.text)


def refuse_faulty_paths(results: EventTreeResults) -> None:
    for index, result in enumerate(results.trees):
        if result.problems:
            raise PathFault(index, result.problems[0])
