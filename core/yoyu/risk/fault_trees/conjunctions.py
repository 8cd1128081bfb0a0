"""The probability that some gates and events occur while others do not, exact where they share events."""

from collections.abc import Sequence

from yoyu.common.progress import UNWATCHED, Progress
from yoyu.risk.expressions.scope import Scope
from yoyu.risk.fault_trees.formula import Formula
from yoyu.risk.fault_trees.managers import in_solver_thread
from yoyu.risk.fault_trees.model import Model
from yoyu.risk.fault_trees.problems import refuse_problems
from yoyu.risk.fault_trees.solving import NODE_LIMIT, solve, too_large
from yoyu.risk.inputs import Risk

Condition = tuple[str, bool]  # A gate or an event, and whether it occurs.


def conjunction_probabilities(
    risk: Risk,
    conjunctions: Sequence[tuple[Condition, ...]],
    scopes: Sequence[Scope],
    progress: Progress = UNWATCHED,
    node_limit: int = NODE_LIMIT,
) -> list[list[float]]:
    """Indexed [scope][conjunction]. A conjunction that follows one of its prefixes builds on it."""
    model = Model(risk)
    names = list(dict.fromkeys(name for conjunction in conjunctions for name, _ in conjunction))
    if not names or not scopes:
        return [[1.0] * len(conjunctions) for _ in scopes]
    for scope in scopes:
        refuse_problems(model, names, scope)
    formula = Formula(model, names, scopes)
    literals = [
        tuple([formula.literals[name] if occurs else -formula.literals[name] for name, occurs in conjunction])
        for conjunction in conjunctions
    ]

    def work(progress: Progress) -> list[list[float]]:
        diagram = solve(formula.logic, literals, node_limit, progress)
        return [diagram.probabilities(chances, progress) for chances in formula.chances]

    try:
        return in_solver_thread(work, len(formula.event_names), progress)
    except MemoryError:
        raise too_large([name for name in names if name in model.gates] or names, node_limit) from None
