import pytest
from hypothesis import given, settings

import yoyu
from tests.risk.event_trees.trees import (
    BASE,
    VARIANTS,
    by_enumeration,
    fork,
    result_of,
    risk_of,
    starts,
    way,
    yes_no,
)
from yoyu.common.paths import changed
from yoyu.risk.event_trees.analysis import analyse_event_trees
from yoyu.risk.event_trees.catalogue import add_template
from yoyu.risk.event_trees.parameters import set_parameter
from yoyu.risk.inputs import Risk

PAPER = [
    (0.81225, 0.09025, 0.0608625, 0.0067625, 0.029875),
    (0, 0, 0.53325, 0.05925, 0.4075),
    (0.479999, 0.519995, 5.9525e-7, 2.84525e-6, 2.5095e-6),
    (0.3762, 0.3762, 0.009762, 0.117762, 0.120076),
]


def test_the_example_gives_the_papers_four_cases():
    results = analyse_event_trees(yoyu.load("example:compressed_air").risk)
    variants = [variant for tree in results.trees for variant in tree.variants]
    assert [variant.frequency_per_h for variant in variants] == [1e-4, 1e-4, 4.2e-4, 4.2e-4]
    for variant, expected in zip(variants, PAPER, strict=True):
        assert [name[:2] for name in variant.end_states] == ["S1", "S2", "S3", "S4", "S5"]
        assert list(variant.end_states.values()) == pytest.approx(expected, rel=1e-6, abs=0)
    assert len(results.trees[0].paths_table().rows) == 20
    assert "once in 38 years" in results.trees[0].sentence()
    assert "13.6 times as likely" in results.trees[0].sentence()
    assert results.summary_table().rows[-1][1] == pytest.approx(1e-4 * 0.029875 + 4.2e-4 * 2.5095e-6)


def test_the_template_needs_only_the_values_of_paths_that_can_happen():
    risk = add_template(Risk())
    assert len(result_of(risk).problems) == 19
    assert all(problem.unfinished for problem in result_of(risk).problems)
    values = {"h": 0.95, "i": 0, "j2": 0.95, "k2": 0.95, "l3": 0.9, "l4": 0.9, "j4": 0, "k4": 0.45, "l8": 0.9}
    for name, value in values.items():
        assert result_of(risk).variants[0].end_states is None
        risk = set_parameter(risk, 0, name, value)
    assert list(result_of(risk).variants[0].end_states.values()) == pytest.approx(PAPER[0])


@settings(derandomize=True, max_examples=60, deadline=None)
@given(starts(linked=True))
def test_random_trees_match_an_enumeration(start):
    result = result_of(risk_of(start))
    for variant, overrides in zip(result.variants, [{}, *VARIANTS.values()], strict=True):
        assert variant.end_states == pytest.approx(by_enumeration(result.tree, BASE | overrides), abs=1e-14)


def test_gates_that_share_an_event_are_not_multiplied():
    result = result_of(risk_of(yes_no("P", "A", yes_no("Q", "B", "Bad", "Fair"), "Good")))
    assert result.variants[0].end_states["Bad"] == pytest.approx(0.3 * 0.6)  # B implies A.
    assert result.variants[0].given[(0, 0)] == pytest.approx(0.18 / 0.37)


def test_a_variant_reaches_the_basic_events_through_a_shared_parameter():
    risk = risk_of(yes_no("P", "B", "Bad", "Good"), variants={"Better": {"q": 0.03}})
    risk = changed(risk, {"parameters": [{"name": "q", "value": 0.3}], "basic_events.1.probability": "q"})
    assert result_of(risk).ratio(1, "Bad") == pytest.approx(0.1)


def test_the_rest_of_a_near_certainty_keeps_its_digits():
    assert (
        result_of(risk_of(yes_no("P", 0.9999999999999, "Good", "Bad"))).variants[0].end_states["Bad"] == 1e-13
    )


@pytest.mark.parametrize(
    ("inner", "part", "address", "message"),
    [
        (yes_no("Q", 0.5, "Good", "Bad", 0.6), "fork", (1,), "sum to 1.1, not 1"),
        (yes_no("Q", 0.5, "Good", "Bad", 0.4), "fork", (1,), "sum to 0.9, not 1"),
        (yes_no("Q", "rest", "Good", "Bad"), "fork", (1,), "only one branch"),
        (yes_no("Q", "z", "Good", "Bad"), "branch", (1, 0), "no parameter “z”"),
        (yes_no("Q", "2 * y", "Good", "Bad"), "branch", (1, 0), "but “2 * y” is 1.8"),
        (yes_no("Q", "", "Good", "Bad"), "branch", (1, 0), "needs a probability"),
        (yes_no("Q", "Z", "Good", "Bad"), "branch", (1, 0), "“Z”"),
        (yes_no("Q", "A", "Good", "Bad", 0.5), "fork", (1,), "linked too"),
        (yes_no("Q", "A", "Good", "Bad", "B"), "fork", (1,), "none of the linked gates"),
        (
            fork("Q", way("1", "A", "Bad"), way("2", "B", "Bad"), way("3", "rest", "Good")),
            "fork",
            (1,),
            "together",
        ),
        (yes_no("Q", 0.5, "Good", ""), "end", (1, 1), "needs an end state"),
        (yes_no("Q", 0.5, "Good", "Awful"), "end", (1, 1), "no end state “Awful”"),
    ],
)
def test_a_problem_is_named_and_placed_and_leaves_no_total(inner, part, address, message):
    result = result_of(risk_of(yes_no("P", 0.9, "Good", inner), variants={}))
    (problem,) = result.problems
    assert (problem.part, problem.address) == (part, address)
    assert message in problem.text
    assert "P = No" in problem.place
    assert result.variants[0].end_states is None
    assert all(cell is None for row in result.totals_table().rows for cell in row[1:])
    assert result.variants[0].reached[(0,)] == 0.9


def test_a_problem_of_one_variant_leaves_the_others_their_totals():
    result = result_of(
        risk_of(yes_no("P", "x", "Good", "Bad"), variants={"Odd": {"x": 2}, "Stray": {"w": 1}})
    )
    assert [variant.end_states for variant in result.variants] == [{"Good": 0.25, "Bad": 0.75}, None, None]
    assert [problem.place for problem in result.problems] == ["variant “Odd”, P = Yes", "variant “Stray”"]


def test_a_variant_that_moves_the_frequency_moves_the_ratio():
    result = result_of(risk_of(yes_no("P", 0.5, "Good", "Bad"), frequency_per_h="x / 1000"))
    assert [result.ratio(variant, "Bad") for variant in (1, 2)] == [0, 2]


def test_only_what_changed_is_solved_again_and_the_sums_say_what_they_leave_out():
    risk = yoyu.load("example:compressed_air").risk
    first = analyse_event_trees(risk)
    second = analyse_event_trees(changed(risk, {"event_trees.0.frequency_per_h": ""}), earlier=first)
    assert [new is old for new, old in zip(second.trees, first.trees, strict=True)] == [False, True]
    assert "“Water supply fails” is left out" in second.warnings[0]
    assert (
        analyse_event_trees(changed(risk, {"mission_time_h": 1}), earlier=first).trees[1]
        is not first.trees[1]
    )


@pytest.mark.parametrize(
    ("start", "message"),
    [
        (yes_no("Q", 0.5, "Good", yes_no("P", 0.5, "Good", "Bad")), "not among the columns after"),
        (yes_no("Z", 0.5, "Good", "Bad"), "“Z”"),
        ({"column": "P"}, "both its column and its branches"),
        (fork("P", {"probability": 0.5, "gate": "A"}), "start.branches.0.gate"),
        (fork("P", {"probability": True}), "a number, or an expression"),
    ],
)
def test_a_tree_of_impossible_shape_is_refused(start, message):
    with pytest.raises(yoyu.InputError) as refusal:
        risk_of(start)
    assert message in str(refusal.value)
