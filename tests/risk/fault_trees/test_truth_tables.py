"""Random trees, with every kind of gate, house events, shared parts and common causes."""

import math
import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.risk.fault_trees.trees import TruthTable, random_study
from yoyu.risk.fault_trees.analysis import analyse_gate, top_probabilities
from yoyu.risk.fault_trees.conjunctions import conjunction_probabilities

SEEDS = st.integers(0, 2**32)


def close(exact):
    return pytest.approx(float(exact), rel=1e-12, abs=0)


@settings(max_examples=150)
@given(SEEDS)
def test_every_gate_has_the_probability_of_the_table(seed):
    risk = random_study(random.Random(seed))
    table = TruthTable(risk)
    found = [*top_probabilities(risk).items(), *analyse_gate(risk, "top").probabilities.items()]
    assert "top" in dict(found)
    for name, probability in found:
        if not name.startswith("e"):
            assert probability == close(table.probability((name, True)))


@settings(max_examples=150)
@given(SEEDS)
def test_conjunctions_and_their_prefixes(seed):
    rng = random.Random(seed)
    risk = random_study(rng)
    table, names = TruthTable(risk), [each.name for each in risk.gates_and_events()]
    paths = [[(rng.choice(names), rng.random() < 0.5) for _ in range(rng.randint(1, 4))] for _ in range(3)]
    conjunctions = [tuple(path[:length]) for path in paths for length in range(len(path) + 1)]
    conjunctions = rng.sample(conjunctions, rng.randint(1, len(conjunctions)))
    [found] = conjunction_probabilities(risk, conjunctions, [risk.scope()])
    assert found == [close(table.probability(*conjunction)) for conjunction in conjunctions]


@settings(max_examples=150)
@given(SEEDS)
def test_cut_sets_are_minimal_complete_and_the_most_likely(seed):
    risk = random_study(random.Random(seed))
    expected = TruthTable(risk).cut_sets("top")
    listed = analyse_gate(risk, "top").cut_sets
    assert {frozenset(each.events): each.probability for each in listed} == {
        events: close(probability) for events, probability in expected.items()
    }
    few = analyse_gate(risk, "top", most_cut_sets=3)
    assert few.cut_set_count == len(listed) == len(expected)
    assert [each.probability for each in few.cut_sets] == [
        close(p) for p in sorted(expected.values())[:-4:-1]
    ]


@settings(max_examples=100)
@given(SEEDS)
def test_importance_keeps_its_digits(seed):
    risk = random_study(random.Random(seed))
    table = TruthTable(risk)
    top = table.probability(("top", True))
    for each in analyse_gate(risk, "top").importance:
        certain, impossible = table.given("top", each.name, True), table.given("top", each.name, False)
        assert each.birnbaum == close(certain - impossible)
        if top:
            assert each.fussell_vesely == close((top - impossible) / top)
            assert each.raw == close(certain / top)
            assert each.rrw == (close(top / impossible) if impossible else math.inf)
