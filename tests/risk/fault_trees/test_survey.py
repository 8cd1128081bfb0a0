import functools

import pytest

from tests.risk.fault_trees.trees import group, study
from yoyu.risk.fault_trees import survey
from yoyu.risk.fault_trees.editing.properties import set_property, set_quantity
from yoyu.risk.fault_trees.survey import events_behind, survey_fault_trees
from yoyu.risk.inputs import Parameter

GATES = {"one": ("and", "a", "b"), "two": ("or", "b", "c")}


def plant(p=0.3, beta=0.1):
    events = {"a": 0.1, "b": 0.2, "c": "p", "spare": "p"}
    groups = [group("beta", ["c", "spare"], beta)]
    return study(GATES, events, groups, parameters=(Parameter(name="p", value=p),))


@pytest.mark.parametrize(
    ("edited", "solved"),
    [
        (set_property(plant(), "one", "description", "Words"), []),
        (set_quantity(plant(), "a", "probability", 0.5), ["one"]),
        (set_quantity(plant(), "b", "probability", 0.5), ["one", "two"]),
        (plant(p=0.5), ["two"]),
        (plant(beta=0.5), ["two"]),
    ],
)
def test_an_edit_solves_again_only_what_it_changed(edited, solved):
    before = survey_fault_trees(plant())
    after = survey_fault_trees(edited, earlier=before)
    assert [name for name in GATES if after.result(name) is not before.result(name)] == solved
    assert after.probabilities == survey_fault_trees(edited).probabilities


def test_a_problem_yields_no_number_but_sound_parts_keep_theirs():
    found = survey_fault_trees(
        study({"top": ("or", "one", "gap"), "one": GATES["one"]}, {"a": 0.5, "b": 0.5})
    )
    assert found.probabilities == {"a": 0.5, "b": 0.5, "one": 0.25}
    assert "“gap”, which is not defined" in found.sentence("top")


def test_the_first_gate_is_handed_over_before_the_others():
    seen = []
    survey_fault_trees(plant(), first="two", interim=lambda so_far: seen.append(list(so_far.solutions)))
    assert seen == [["two"]]


def test_a_tree_too_large_says_so(monkeypatch):
    monkeypatch.setattr(survey, "analyse_gate", functools.partial(survey.analyse_gate, node_limit=64))
    events = {f"e{i}": 0.1 for i in range(60)}
    found = survey_fault_trees(study({"top": (30, *events)}, events))
    assert "too large" in found.sentence("top")
    assert found.probabilities == {}


def test_a_common_cause_is_traced_to_its_members():
    risk = study({"top": ("and", "a", "b")}, {"a": 0.1, "b": 0.1}, [group("beta", "ab", 0.5)])
    cut_sets = survey_fault_trees(risk).result("top").cut_sets
    behind = [[events_behind(risk, name) for name in each.events] for each in cut_sets]
    assert behind == [[("a", "b")], [("a",), ("b",)]]
