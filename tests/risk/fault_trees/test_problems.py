import pytest

from tests.risk.fault_trees.trees import group, study
from yoyu.common.errors import InputError
from yoyu.risk.fault_trees.analysis import analyse_gate, top_probabilities
from yoyu.risk.fault_trees.conjunctions import conjunction_probabilities
from yoyu.risk.fault_trees.problems import find_problems, link_problems

MANY = [f"m{i}" for i in range(13)]
EVENTS = dict.fromkeys([*"abc", *MANY], 0.1) | {"other": 0.5}
SOUND = ("or", "a", "b")


@pytest.mark.parametrize(
    ("inner", "events", "groups", "place", "words"),
    [
        (("or", "a", "ghost"), {}, [], "inner", "“ghost”, which is not defined"),
        (("and",), {}, [], "inner", "has no inputs"),
        (("not", "a", "b"), {}, [], "inner", "one input, not 2"),
        (("at_least", "a", "b"), {}, [], "inner", "how many"),
        ((3, "a", "b"), {}, [], "inner", "at least 3 inputs to occur, but has only 2"),
        ((2, "a", "a", "b"), {}, [], "inner", "“a” twice"),
        (("xor", "a", "a"), {}, [], "inner", "“a” twice"),
        (("or", "a", "top"), {}, [], "top", "cycle: top → inner → top"),
        (("or", "inner"), {}, [], "inner", "cycle: inner → inner"),
        (SOUND, {"a": {}}, [], "a", "a probability or a failure rate"),
        (SOUND, {"a": 1.5}, [], "a", "from 0 to 1, not 1.5"),
        (SOUND, {"a": "q"}, [], "a", "no parameter “q”"),
        (SOUND, {"a": {"failure_rate_per_h": 1, "mttr_h": -2}}, [], "a", "MTTR: must be 0 or more"),
        (SOUND, {"c": {}}, [group("beta", "ac", 0.1)], "c", "a probability or a failure rate"),
        (SOUND, {}, [group("beta", "a", 0.1)], "Group", "two members"),
        (SOUND, {}, [group("beta", "aab", 0.1)], "Group", "“a” is listed twice"),
        (SOUND, {}, [group("beta", "az", 0.1)], "Group", "“z” is not a basic event"),
        (SOUND, {}, [group("beta", "ab", 0), group("beta", "bc", 0, name="B")], "Group", "belongs to “B”"),
        (SOUND, {"c": 0.2}, [group("beta", "ac", 0.1)], "Group", "“a” has 0.1 and “c” has 0.2"),
        (SOUND, {}, [group("mgl", "abc", 0.1)], "Group", "2 factors are needed, not 1"),
        (SOUND, {}, [group("mgl", "abc", 0.1, 2)], "Group", "factor 2: must be a probability"),
        (SOUND, {}, [group("phi", "ab", 0.5, 0.4)], "Group", "sum to 1, not 0.9"),
        (SOUND, {}, [group("alpha", "ab", 0, 0)], "Group", "not all be 0"),
        (SOUND, {}, [group("mgl", ["a", *MANY], *[0.1] * 13)], "Group", "limit of 12"),
    ],
)
def test_a_problem_is_placed_and_blocks_only_what_is_above_it(inner, events, groups, place, words):
    gates = {"top": ("or", "inner", "other"), "inner": inner, "apart": ("not", "other")}
    risk = study(gates, EVENTS | events, groups)
    problem = find_problems(risk)[0]
    assert problem.name == place
    assert words in problem.text
    assert link_problems(risk, ["top", "apart", "other"], risk.scope()) == {"top": problem.text}
    assert analyse_gate(risk, "apart").probability == 0.5
    for solve in (
        lambda: top_probabilities(risk),
        lambda: analyse_gate(risk, "top"),
        lambda: conjunction_probabilities(risk, [(("top", False),)], [risk.scope()]),
    ):
        with pytest.raises(InputError, match=words) as raised:
            solve()
        assert raised.value.place == place


def test_a_link_to_nothing_is_named():
    risk = study({}, {})
    assert link_problems(risk, ["ghost"], risk.scope()) == {"ghost": "there is no gate or event “ghost”"}


def test_harmless_things_do_not_stop_a_solve():
    risk = study({"top": ("and", "a", "a")}, {"a": 0.25, "unused": {}})
    assert [problem.name for problem in find_problems(risk)] == ["unused"]
    assert top_probabilities(risk) == {"top": 0.25}


def test_a_long_cycle_is_told_briefly_and_blocks_all_its_gates():
    gates = {f"g{i}": ("or", f"g{(i + 1) % 3000}") for i in range(3000)}
    risk = study(gates, {})
    [problem] = find_problems(risk)
    assert problem.text.endswith("g7 → g8 → … → g2999 → g0")
    assert link_problems(risk, gates, risk.scope()).keys() == gates.keys()
