import math

import pytest

from tests.risk.fault_trees.trees import group, study
from yoyu.risk.fault_trees.analysis import analyse_gate, top_probabilities
from yoyu.risk.fault_trees.conjunctions import conjunction_probabilities
from yoyu.risk.inputs import Parameter


def close(value):
    return pytest.approx(value, rel=1e-12, abs=0)


@pytest.mark.parametrize(
    ("event", "fails", "works"),
    [
        ({"failure_rate_per_h": 1e-3}, 1 - math.exp(-0.5), math.exp(-0.5)),
        ({"failure_rate_per_h": 1e-18, "mission_time_h": 10}, 1e-17, 1),
        ({"failure_rate_per_h": 1, "mission_time_h": 100}, 1, math.exp(-100)),
        ({"failure_rate_per_h": 1, "mission_time_h": 0}, 0, 1),
        ({"failure_rate_per_h": 0.01, "mttr_h": 25}, 0.2, 0.8),
        ({"failure_rate_per_h": 1e200, "mttr_h": 1e200}, 1, 0),
    ],
)
def test_an_event_and_its_negation_keep_their_digits(event, fails, works):
    risk = study({"fails": ("or", "a"), "works": ("not", "a")}, {"a": event}, mission_time_h=500)
    assert top_probabilities(risk) == {"fails": close(fails), "works": close(works)}


def test_a_gate_that_is_nearly_certain_has_an_exact_negation():
    events = {f"e{i}": 0.75 for i in range(100)}
    risk = study({"any": ("or", *events)}, events)
    conjunctions = [(), (("any", False),), (("any", False), ("e7", True))]
    assert conjunction_probabilities(risk, conjunctions, [risk.scope()]) == [[1, close(0.25**100), 0]]


def test_each_scope_has_its_own_probabilities():
    parameters = (Parameter(name="q", value=0.1), Parameter(name="beta", value=0.0))
    risk = study(
        {"both": ("and", "a", "b")},
        {"a": "q", "b": "q"},
        [group("beta", "ab", "beta")],
        parameters=parameters,
    )
    scopes = [risk.scope(), risk.scope({"q": 0.2}), risk.scope({"beta": 0.5})]
    found = conjunction_probabilities(risk, [(("both", True),)], scopes)
    assert found == [[close(0.01)], [close(0.04)], [close(0.05 + 0.95 * 0.05**2)]]


def test_a_vote_is_binomial_and_its_cut_sets_are_counted_not_listed():
    events = {f"e{i}": 0.01 for i in range(100)}
    result = analyse_gate(study({"top": (40, *events)}, events), "top")
    assert result.probability == close(
        sum(math.comb(100, k) * 0.01**k * 0.99 ** (100 - k) for k in range(40, 101))
    )
    assert result.cut_set_count == math.comb(100, 40)
    assert len({each.events for each in result.cut_sets}) == 100
    assert result.tables()[0].title == "The 100 most likely of 1.37e28 minimal cut sets"


def test_xor_of_many_is_parity():
    events = {f"e{i}": 0.1 for i in range(31)}
    result = analyse_gate(study({"top": ("xor", *events)}, events), "top")
    assert result.probability == close((1 - 0.8**31) / 2)
    assert result.cut_set_count == 31
    assert "NOT or XOR" in result.warnings[0]


@pytest.mark.parametrize(
    ("common", "alone", "pair", "all_three"),
    [
        (group("beta", "abc", 0.2), 0.8, 0, 0.2),
        (group("mgl", "abc", 0.2, 0.3), 0.8, 0.07, 0.06),
        (group("alpha", "abc", 0.85, 0.1, 0.05), 0.85 / 1.2, 0.1 / 1.2, 0.15 / 1.2),
        (group("phi", "abc", 0.7, 0.2, 0.1), 0.7, 0.2, 0.1),
    ],
)
def test_common_causes_share_out_a_members_probability(common, alone, pair, all_three):
    result = analyse_gate(study({"top": ("or", "a")}, dict.fromkeys("abc", 0.01), [common]), "top")
    shares = {
        "a (alone)": alone,
        "Group (common cause of a, b)": pair,
        "Group (common cause of a, c)": pair,
        "Group (common cause of a, b, c)": all_three,
    }
    assert {each.name: each.probability for each in result.importance} == {
        name: close(0.01 * share) for name, share in shares.items() if share
    }


@pytest.mark.parametrize(
    ("chances", "ending"),
    [
        ((0.1, 0.05, 0.05), "of cases."),
        ((0.1, 0.1, 0.05), "One other cause is as likely."),
        ((0.1, 0.1, 0.1), "Other causes are as likely."),
    ],
)
def test_a_tie_for_the_most_likely_cause_is_told(chances, ending):
    risk = study({"top": ("or", "a", "b", "c")}, dict(zip("abc", chances, strict=True)))
    assert analyse_gate(risk, "top").sentence().endswith(ending)


def test_the_result_reads_plainly():
    gates = {"No flow": ("and", "Mains", "Backup"), "Backup": ("or", "Fuel", "Start")}
    result = analyse_gate(study(gates, {"Mains": 0.01, "Fuel": 0.1, "Start": 0.5}), "No flow")
    assert result.sentence() == (
        "“No flow” has a probability of 0.0055. "
        "Its most likely cause is “Mains” together with “Start”, in 90.9 % of cases."
    )
    cut_sets, importance = result.tables()
    assert [row[0] for row in cut_sets.rows] == ["Mains · Start", "Mains · Fuel"]
    texts = [column.text(cell) for column, cell in zip(importance.columns, importance.rows[0], strict=True)]
    assert texts == ["Mains", "0.01", "1.00", "0.550", "100", "∞"]


@pytest.mark.parametrize(
    ("top", "sentence"),
    [
        (("and", "a", "switch"), "“top” cannot occur, whatever fails."),
        (("not", "a"), "“top” has a probability of 0.75. It occurs when nothing has failed."),
        (("or", "a", "switch"), "“top” has a probability of 0.25. Its only cause is “a”."),
    ],
)
def test_gates_without_an_ordinary_cause(top, sentence):
    assert (
        analyse_gate(study({"top": top}, {"a": 0.25}, houses={"switch": "off"}), "top").sentence() == sentence
    )
