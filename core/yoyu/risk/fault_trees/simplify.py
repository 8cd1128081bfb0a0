"""Rewrites that keep a formula's meaning and shrink its diagram."""

from collections import Counter, defaultdict
from collections.abc import Iterable

from yoyu.risk.fault_trees.logic import ALL, Logic


def simplified(logic: Logic, literals: Iterable[int]) -> tuple[Logic, dict[int, int]]:
    """A simpler logic, and what each of `literals` is in it."""
    current = {literal: literal for literal in literals}
    for rewrite in (_flattened, _bundled):
        logic, renamed = rewrite(logic, set(current.values()))
        current = {literal: _translate(now, renamed) for literal, now in current.items()}
    return logic, current


def _translate(literal: int, renamed: dict[int, int]) -> int:
    return renamed.get(literal, literal) if literal > 0 else -renamed.get(-literal, -literal)


def _flattened(logic: Logic, roots: set[int]) -> tuple[Logic, dict[int, int]]:
    """An AND takes over the inputs of the ANDs that only it uses."""
    connectives = logic.under(roots)
    uses = Counter(abs(literal) for each in connectives.values() for literal in each.inputs)
    uses.update(map(abs, roots))
    absorbed = {
        literal
        for each in connectives.values()
        if each.needs == ALL
        for literal in each.inputs
        if literal in connectives and uses[literal] == 1 and connectives[literal].needs == ALL
    }
    new, renamed = logic.over_same_events(), dict[int, int]()
    for node, (needs, inputs) in connectives.items():
        if node not in absorbed:
            flat, pending = [], list(reversed(inputs))
            while pending:
                if (literal := pending.pop()) in absorbed:
                    pending += reversed(connectives[literal].inputs)
                else:
                    flat.append(_translate(literal, renamed))
            renamed[node] = new.connect(needs, flat)
    return new, renamed


def _bundled(logic: Logic, roots: set[int]) -> tuple[Logic, dict[int, int]]:
    """Inputs that only ever occur together, in the same ANDs, become one input. It is often a module."""
    connectives = logic.under(roots)
    users: dict[int, list[int]] = defaultdict(list)
    for node, each in connectives.items():
        for literal in each.inputs:
            users[literal].append(node)
    company: dict[tuple[int, ...], int] = {}
    bundle_of = {
        literal: company.setdefault(tuple(nodes), literal)
        for literal, nodes in users.items()
        if -literal not in users and literal not in connectives and -literal not in connectives
    }
    new, renamed = logic.over_same_events(), dict[int, int]()
    for node, (needs, inputs) in connectives.items():
        if needs == ALL:
            bundles: dict[int, list[int]] = defaultdict(list)
            for literal in inputs:
                bundles[bundle_of.get(literal, literal)].append(_translate(literal, renamed))
            renamed[node] = new.all_of([new.all_of(bundle) for bundle in bundles.values()])
        else:
            renamed[node] = new.connect(needs, [_translate(literal, renamed) for literal in inputs])
    return new, renamed
