"""Small studies for the solver's tests, and a truth table that knows nothing of decision diagrams."""

import itertools
import math
from fractions import Fraction

from yoyu.risk.inputs import BasicEvent, CommonCause, FaultTree, Gate, HouseEvent, Risk


def study(gates, events, groups=(), houses=None, **others):
    """`gates` maps a name to its kind, or the number for at-least, and then its inputs."""
    return Risk(
        fault_trees=(FaultTree(name="Tree", gates=tuple(gate(name, *rest) for name, rest in gates.items())),),
        basic_events=tuple(
            BasicEvent(name=name, **(value if isinstance(value, dict) else {"probability": value}))
            for name, value in events.items()
        ),
        house_events=tuple(HouseEvent(name=name, state=state) for name, state in (houses or {}).items()),
        common_causes=tuple(groups),
        **others,
    )


def gate(name, kind, *inputs):
    if isinstance(kind, int):
        return Gate(name=name, kind="at_least", at_least=kind, inputs=inputs)
    return Gate(name=name, kind=kind, inputs=inputs)


def group(model, members, *factors, name="Group"):
    return CommonCause(name=name, model=model, members=tuple(members), factors=factors)


def random_study(rng):
    """Its last gate is `top`. Gates use recent ones more, so that there are both modules and shared parts."""
    chances = [0.5, 0.25, 0.1, 0.9, 0.03, 1e-7, 1e-30, 1 - 2**-30, 0.0, 1.0]
    events = {f"e{i}": rng.choices(chances, [4] * 8 + [1] * 2)[0] for i in range(rng.randint(3, 7))}
    groups = []
    if len(events) < 6 and rng.random() < 0.6:
        events["e0"] = events["e1"] = events["e2"] = 0.125
        groups = [group("beta", ["e0", "e1", "e2"], 0.25), group("mgl", ["e0", "e1", "e2"], 0.25, 0.5)]
        groups = [rng.choice(groups)]
    kinds = ["and", "or", "and", "or", "at_least"] + ["not", "xor"] * rng.randint(0, 1)
    names, gates = [*events, *["on", "off"][: rng.randint(0, 2)]], {}
    unused = rng.sample(names, len(names))
    for name in [*(f"g{i}" for i in range(rng.randint(1, 10))), "top"]:
        kind, sharing = rng.choice(kinds), rng.choice([0, 0.5, 1])
        picks = [
            unused.pop(rng.randrange(len(unused))) if unused and rng.random() > sharing else rng.choice(names)
            for _ in range(rng.randint(2, 4))
        ]
        inputs = list(dict.fromkeys(picks + unused * (name == "top")))[: 1 if kind == "not" else None]
        gates[name] = (rng.randint(1, len(inputs)) if kind == "at_least" else kind, *inputs)
        names.append(name)
        unused.append(name)
    return study(gates, events, groups, {"on": "on", "off": "off"})


class TruthTable:
    """In exact fractions. Gates must be listed after their inputs."""

    def __init__(self, risk):
        self.causes = {event.name: (Fraction(event.probability), {event.name}) for event in risk.basic_events}
        for each in risk.common_causes:
            self._share_out(each)
        self.rows = []
        for states in itertools.product([False, True], repeat=len(self.causes)):
            occurred = frozenset(itertools.compress(self.causes, states))
            true = {house.name for house in risk.house_events if house.state == "on"}
            true = true.union(*(self.causes[cause][1] for cause in occurred))
            for each in risk.fault_trees[0].gates:
                count = sum(name in true for name in each.inputs)
                least = {"and": len(each.inputs), "or": 1}.get(each.kind, each.at_least)
                if count % 2 == (each.kind == "xor") if least is None else count >= least:
                    true.add(each.name)
            weight = math.prod(p if cause in occurred else 1 - p for cause, (p, _) in self.causes.items())
            self.rows.append((occurred, true, weight))

    def _share_out(self, three):
        total = [self.causes.pop(member)[0] for member in three.members][-1]
        beta, gamma = map(Fraction, (*three.factors, 1)[:2])
        for member in three.members:
            self.causes[f"{member} (alone)"] = ((1 - beta) * total, {member})
        for size, share in ((2, beta * (1 - gamma) / 2), (3, beta * gamma)):
            for members in itertools.combinations(three.members, size) if share else ():
                self.causes[f"Group (common cause of {', '.join(members)})"] = (share * total, set(members))

    def probability(self, *conditions):
        return sum(
            weight
            for _, true, weight in self.rows
            if all((name in true) == occurs for name, occurs in conditions)
        )

    def given(self, name, cause, occurs):
        causing = {occurred for occurred, true, _ in self.rows if name in true}
        return sum(
            weight
            for occurred, _, weight in self.rows
            if (occurred | {cause} if occurs else occurred - {cause}) in causing
        )

    def cut_sets(self, name):
        minimal = []
        for occurred in sorted((occurred for occurred, true, _ in self.rows if name in true), key=len):
            if not any(smaller < occurred for smaller in minimal):
                minimal.append(occurred)
        return {each: math.prod(self.causes[cause][0] for cause in each) for each in minimal}
