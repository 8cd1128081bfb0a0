"""All that can be solved of a study's fault trees, however unfinished. What has not changed is reused."""

import itertools
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from yoyu.common.errors import InputError
from yoyu.common.i18n import tr, with_full_stop
from yoyu.common.numbers import shorten
from yoyu.common.progress import UNWATCHED, Progress
from yoyu.risk.expressions.scope import Scope
from yoyu.risk.fault_trees.analysis import analyse_gate
from yoyu.risk.fault_trees.common_causes import MAX_MEMBERS, shares
from yoyu.risk.fault_trees.events import event_chance
from yoyu.risk.fault_trees.formula import cause_name
from yoyu.risk.fault_trees.model import Model
from yoyu.risk.fault_trees.problems import link_problems
from yoyu.risk.fault_trees.results import GateResult
from yoyu.risk.inputs import Risk

_MOST_SOUND_PARTS = 30  # Of unfinished trees. Each is solved on its own.


@dataclass(frozen=True)
class Solution:
    basis: tuple[object, ...]  # All that the outcome depends on.
    outcome: GateResult | str  # Or why there is none.


@dataclass(frozen=True)
class Survey:
    """A gate that is in neither mapping has not been solved on its own, or not yet."""

    risk: Risk = field(default_factory=Risk)
    blocked: Mapping[str, str] = field(default_factory=dict)  # Each gate's nearest problem.
    solutions: Mapping[str, Solution] = field(default_factory=dict)

    def result(self, gate: str) -> GateResult | None:
        outcome = self.solutions[gate].outcome if gate in self.solutions else None
        return outcome if isinstance(outcome, GateResult) else None

    def sentence(self, gate: str) -> str:
        if gate in self.blocked:
            problem = self.blocked[gate]
            return tr("“{name}” has no probability yet: {problem}.", name=shorten(gate), problem=problem)
        if gate not in self.solutions:
            return tr("“{name}” has not been solved yet.", name=shorten(gate))
        outcome = self.solutions[gate].outcome
        return outcome.sentence() if isinstance(outcome, GateResult) else with_full_stop(str(outcome))

    @cached_property
    def probabilities(self) -> dict[str, float]:
        results = filter(None, map(self.result, self.solutions))
        return {name: value for result in results for name, value in result.probabilities.items()}


def survey_fault_trees(
    risk: Risk,
    progress: Progress = UNWATCHED,
    earlier: Survey | None = None,
    first: str = "",
    interim: Callable[[Survey], None] | None = None,
) -> Survey:
    """The gate `first` is solved before the others. `interim` gets it, and then each tree's results."""
    model, scope = Model(risk), risk.scope()
    blocked = link_problems(risk, model.gates, scope)
    bases = {}
    for name in _wanted(risk, model, blocked):
        progress.check()
        bases[name] = tuple(_basis(model, name, scope))
    known = earlier.solutions if earlier else {}
    solutions = {name: known[name] for name in bases if name in known and known[name].basis == bases[name]}
    tree_of = {gate.name: tree.name for tree in risk.fault_trees for gate in tree.gates}
    waiting = [name for name in bases if name not in solutions]
    waiting.sort(key=lambda name: (name != first, tree_of[name] != tree_of.get(first)))
    for done, (before, name) in enumerate(itertools.pairwise([first, *waiting])):
        if interim and name != first and (before == first or tree_of[before] != tree_of[name]):
            interim(Survey(risk, blocked, dict(solutions)))
        share = progress.part(done / len(waiting), (done + 1) / len(waiting))
        try:
            solutions[name] = Solution(bases[name], analyse_gate(risk, name, share, scope=scope))
        except InputError as error:
            solutions[name] = Solution(bases[name], error.problem)
    return Survey(risk, blocked, solutions)


def events_behind(risk: Risk, name: str) -> tuple[str, ...]:
    """The basic events that fail with an event of a cut set, which may be a common cause."""
    for group in risk.common_causes:
        size = len(group.members)
        for count in range(1, size + 1) if size <= MAX_MEMBERS else (1, size):
            for members in itertools.combinations(group.members, count):
                if cause_name(group, members) == name:
                    return members
    return (name,)


def _wanted(risk: Risk, model: Model, blocked: Mapping[str, str]) -> list[str]:
    """The top gates and, under those that have a problem, the largest parts that have none."""
    tops = [gate.name for tree in risk.fault_trees for gate in tree.top_gates if gate.name not in blocked]
    parts = [name for gate in blocked for name in model.inputs(gate) if name in model.gates]
    sound = [name for name in dict.fromkeys(parts) if name not in blocked]
    return list(dict.fromkeys([*tops, *sound[:_MOST_SOUND_PARTS]]))


def _basis(model: Model, top: str, scope: Scope) -> Iterator[object]:
    for name in model.under([top]):
        if (gate := model.gates.get(name)) is not None:
            yield name, gate.kind, gate.at_least, gate.inputs
        elif name in model.house_events:
            yield name, model.house_events[name].state
        else:
            yield name, event_chance(model.basic_events[name], scope)
            for group in model.groups_of.get(name, ()):
                yield group.name, group.members, shares(group, scope)
