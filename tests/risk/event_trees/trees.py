"""Small trees for tests, random ones, and a slow plain solver to check them against."""

import itertools
import math
from collections import defaultdict

from hypothesis import strategies as st

from yoyu.common.paths import validate
from yoyu.risk.event_trees.analysis import analyse_tree
from yoyu.risk.inputs import Risk

STATES = ("Good", "Fair", "Bad")
EVENTS = {"a": 0.1, "b": 0.3, "c": 0.6}
GATES = {"A": ("or", "a", "b"), "B": ("and", "b", "c"), "C": ("xor", "a", "c")}
BASE = {"x": 0.25, "y": 0.9}
VARIANTS = {"No x": {"x": 0.0}, "Sure y": {"x": 0.5, "y": 1.0}}


def way(name, odds, then):
    """`odds` in capitals name a gate; `then` is an end state or a fork."""
    key = "gate" if isinstance(odds, str) and odds.isupper() else "probability"
    return {"name": name, key: odds, **({"end_state": then} if isinstance(then, str) else then)}


def fork(column, *ways):
    return {"column": column, "branches": ways}


def yes_no(column, odds, yes, no, no_odds="rest"):
    return fork(column, way("Yes", odds, yes), way("No", no_odds, no))


def listed(values):
    return [{"name": name, "value": value} for name, value in values.items()]


def risk_of(start, columns="PQRS", parameters=BASE, variants=VARIANTS, **tree):
    tree = {"name": "T", "columns": list(columns), "start": start, "parameters": listed(parameters), **tree}
    tree["variants"] = [{"name": name, "parameters": listed(values)} for name, values in variants.items()]
    return validate(
        Risk,
        {
            "end_states": [{"name": name} for name in STATES],
            "event_trees": [tree],
            "basic_events": [{"name": name, "probability": value} for name, value in EVENTS.items()],
            "fault_trees": [
                {"name": name, "gates": [{"name": name, "kind": kind, "inputs": inputs}]}
                for name, (kind, *inputs) in GATES.items()
            ],
        },
    )


def result_of(risk, tree=None):
    return analyse_tree(risk, tree or risk.event_trees[0])


ODDS = (0.2, 0.5, 0.0, 1.0, "x", "y", "x * y")


def _value(odds, values):
    return math.prod(values[name] for name in odds.split(" * ")) if isinstance(odds, str) else odds


def by_enumeration(tree, values):
    """Every state of the basic events in turn, and in each the paths that it leaves open."""
    totals = defaultdict(float)

    def follow(branch, weight, occurs):
        if not branch.branches:
            totals[branch.end_state] += weight
        own = [way for way in branch.branches if way.probability != "rest"]
        odds = {id(way): occurs[way.gate] if way.gate else _value(way.probability, values) for way in own}
        for each in branch.branches:
            follow(each, weight * odds.get(id(each), 1 - sum(odds.values())), occurs)

    for states in itertools.product((0, 1), repeat=len(EVENTS)):
        a, b, c = states
        weight = math.prod(p if state else 1 - p for p, state in zip(EVENTS.values(), states, strict=True))
        follow(tree.start, weight, {"A": a | b, "B": b & c, "C": a ^ c})
    return dict(totals)


@st.composite
def starts(draw, columns="PQRS", linked=False):
    """Column R has three ways. Any column may be passed."""
    if not columns:
        return {"end_state": draw(st.sampled_from(STATES))}
    then = starts(columns[1:], linked)
    if draw(st.integers(0, 3)) == 3:
        return draw(then)
    if columns[0] == "R":
        first, second = draw(st.sampled_from([0.1, 0.5, "x"])), draw(st.sampled_from([0.0, 0.3, "x * y"]))
        ways = way("Yes", first, draw(then)), way("Partly", second, draw(then)), way("No", "rest", draw(then))
        return fork("R", *draw(st.permutations(ways)))
    return yes_no(
        columns[0], draw(st.sampled_from([*ODDS, *(GATES if linked else ())])), draw(then), draw(then)
    )
