"""What keeps a fault tree from being solved. Nothing is solved here."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from yoyu.common.errors import InputError
from yoyu.common.i18n import tr
from yoyu.common.numbers import plain, shorten
from yoyu.risk.expressions.scope import ROUNDING, Scope
from yoyu.risk.fault_trees.common_causes import shares
from yoyu.risk.fault_trees.events import event_chance
from yoyu.risk.fault_trees.model import Model
from yoyu.risk.inputs import CommonCause, Gate, Risk

_MOST_NAMES_IN_A_CYCLE = 12


@dataclass(frozen=True)
class Problem:
    name: str  # Of the gate, event or common-cause group where the fault sits.
    text: str  # A whole clause, which names that place too.


def find_problems(risk: Risk, scope: Scope | None = None) -> tuple[Problem, ...]:
    model, scope = Model(risk), scope or risk.scope()
    found = list(_own_problems(model, model.under([*model.gates, *model.basic_events]), scope))
    for group in risk.common_causes:
        found += _group_problems(model, group, scope)
    return tuple(found)


def link_problems(risk: Risk, names: Iterable[str], scope: Scope) -> dict[str, str]:
    """Why each of `names` has no probability. Those that have one are left out."""
    blocked = _blocked(Model(risk), list(names), scope)
    return {name: problem.text for name, problem in blocked.items()}


def refuse_problems(model: Model, names: Sequence[str], scope: Scope) -> None:
    """Raise the first problem at or under any of `names`."""
    for problem in _blocked(model, names, scope).values():
        raise InputError(problem.text, place=problem.name)


def _blocked(model: Model, names: Sequence[str], scope: Scope) -> dict[str, Problem]:
    order = model.under(names)
    found: dict[str, Problem] = {}
    for problem in _own_problems(model, order, scope):
        found.setdefault(problem.name, problem)
    for group in {group.name: group for name in order for group in model.groups_of.get(name, ())}.values():
        members = [member for member in group.members if member in model.basic_events]
        for problem in (*_group_problems(model, group, scope), *_own_problems(model, members, scope)):
            found = dict.fromkeys(members, problem) | found
    if found:
        _spread_upward(model, order, found)
    for name in names:
        if name not in model:
            found[name] = Problem(name, tr("there is no gate or event “{name}”", name=shorten(name)))
    return {name: found[name] for name in names if name in found}


def _spread_upward(model: Model, order: list[str], found: dict[str, Problem]) -> None:
    """Give each gate the nearest problem under it."""
    import networkx as nx

    users = nx.DiGraph((name, gate.name) for gate in model.gates_among(order) for name in gate.inputs)
    users.add_edges_from(("", name) for name in found)  # No name is empty.
    for name, user in nx.bfs_edges(users, ""):
        if name:
            found.setdefault(user, found[name])


def _own_problems(model: Model, order: list[str], scope: Scope) -> Iterator[Problem]:
    for name in order:
        if name in model.gates:
            yield from (Problem(name, text) for text in _gate_faults(model, model.gates[name]))
        elif name in model.basic_events:
            try:
                event_chance(model.basic_events[name], scope)
            except InputError as error:
                text = tr("in the event “{name}”, {problem}", name=shorten(name), problem=error.problem)
                yield Problem(name, text)
    yield from _cycles(model.gates_among(order))


def _gate_faults(model: Model, gate: Gate) -> Iterator[str]:
    name, count = shorten(gate.name), len(gate.inputs)
    for unknown in dict.fromkeys(each for each in gate.inputs if each not in model):
        yield tr("the gate “{name}” uses “{input}”, which is not defined", name=name, input=shorten(unknown))
    if not count:
        yield tr("the gate “{name}” has no inputs", name=name)
    elif gate.kind == "not" and count > 1:
        yield tr("the NOT gate “{name}” must have one input, not {count}", name=name, count=count)
    elif gate.kind == "at_least" and gate.at_least is None:
        yield tr("the gate “{name}” does not say how many of its inputs must occur", name=name)
    elif gate.kind == "at_least" and (gate.at_least or 0) > count:
        yield tr(
            "the gate “{name}” needs at least {least} inputs to occur, but has only {count}",
            name=name,
            least=gate.at_least,
            count=count,
        )
    if gate.kind in ("at_least", "xor"):
        for twice in _repeated(gate.inputs):
            yield tr("the gate “{name}” counts its inputs, and lists “{input}” twice", name=name, input=twice)


def _cycles(gates: list[Gate]) -> Iterator[Problem]:
    """One cycle from each knot of gates."""
    position = {gate.name: index for index, gate in enumerate(gates)}
    if all(position.get(name, -1) < index for index, gate in enumerate(gates) for name in gate.inputs):
        return  # Importing networkx takes longer than solving most trees.
    import networkx as nx

    uses = nx.DiGraph((gate.name, name) for gate in gates for name in gate.inputs if name in position)
    for knot in nx.strongly_connected_components(uses):
        first = max(knot, key=position.__getitem__)
        if closing := [name for name in uses.predecessors(first) if name in knot]:
            path = [shorten(name) for name in (*nx.shortest_path(uses, first, closing[0]), first)]
            if len(path) > _MOST_NAMES_IN_A_CYCLE:
                path[_MOST_NAMES_IN_A_CYCLE - 3 : -2] = ["…"]
            yield Problem(first, tr("the gates form a cycle: {path}", path=" → ".join(path)))


def _group_problems(model: Model, group: CommonCause, scope: Scope) -> list[Problem]:
    faults = list(_member_faults(model, group, scope))
    try:
        shares(group, scope)
    except InputError as error:
        faults.append(error.problem)
    name = shorten(group.name)
    return [
        Problem(group.name, tr("in the common-cause group “{name}”, {problem}", name=name, problem=fault))
        for fault in faults
    ]


def _member_faults(model: Model, group: CommonCause, scope: Scope) -> Iterator[str]:
    for twice in _repeated(group.members):
        yield tr("“{member}” is listed twice", member=twice)
    known: list[tuple[str, float]] = []
    for member in dict.fromkeys(group.members):
        if member not in model.basic_events:
            yield tr("“{member}” is not a basic event", member=shorten(member))
            continue
        if others := [other.name for other in model.groups_of[member] if other is not group]:
            yield tr("“{member}” also belongs to “{other}”", member=shorten(member), other=shorten(others[0]))
        try:
            known.append((shorten(member), event_chance(model.basic_events[member], scope).yes))
        except InputError:
            continue  # That is the event's own problem.
    for member, probability in known[1:]:
        if not math.isclose(probability, known[0][1], rel_tol=ROUNDING):
            yield tr(
                "the members must be equally likely, but “{first}” has {one} and “{second}” has {other}",
                first=known[0][0],
                one=plain(known[0][1]),
                second=member,
                other=plain(probability),
            )
            return


def _repeated(names: Iterable[str]) -> list[str]:
    return [shorten(name) for name, count in Counter(names).items() if count > 1]
