import itertools

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import yoyu
from tests.risk.event_trees.trees import fork, result_of, risk_of, starts, way, yes_no
from yoyu.risk.event_trees.branches import branch_at
from yoyu.risk.event_trees.catalogue import with_tree
from yoyu.risk.event_trees.parameters import set_parameter
from yoyu.risk.event_trees.reordering import move_column

MOVES = st.lists(st.tuples(st.integers(0, 3), st.integers(0, 3)), min_size=1, max_size=4)


def assert_same_totals(risk, moved, **tolerance):
    for before, after in zip(result_of(risk).variants, result_of(moved).variants, strict=True):
        assert after.end_states == pytest.approx(before.end_states, **tolerance)


def moved_by(risk, *moves):
    for move in moves:
        risk = with_tree(risk, 0, move_column(risk, risk.event_trees[0], *move))
    return risk


@settings(derandomize=True, max_examples=120, deadline=None)
@given(starts(), MOVES)
def test_moving_columns_keeps_the_totals_of_every_variant_and_of_later_values(start, moves):
    risk = risk_of(start)
    moved, columns = moved_by(risk, *moves), list("PQRS")
    for source, target in moves:
        columns.insert(target, columns.pop(source))
    assert list(moved.event_trees[0].columns) == columns
    assert_same_totals(risk, moved, abs=1e-12)
    assert_same_totals(set_parameter(risk, 0, "x", 0.4), set_parameter(moved, 0, "x", 0.4), abs=1e-12)


@settings(derandomize=True, max_examples=80, deadline=None)
@given(starts(linked=True), MOVES)
def test_with_links_a_move_keeps_the_totals_or_is_refused(start, moves):
    risk = risk_of(start)
    try:
        moved = moved_by(risk, *moves)
    except yoyu.InputError as error:
        assert "a fault tree's probability cannot be shared out" in error.problem
    else:
        assert_same_totals(risk, moved, abs=1e-12)


@pytest.mark.parametrize("move", list(itertools.permutations(range(5), 2)))
def test_the_rare_end_states_of_the_paper_keep_their_digits(move):
    risk = yoyu.load("example:compressed_air").risk
    risk = risk.model_copy(update={"event_trees": risk.event_trees[1:]})
    assert_same_totals(risk, moved_by(risk, move, move[::-1]), rel=1e-9, abs=0)


def test_bayes_rule_by_hand():
    risk = risk_of(yes_no("P", 0.01, yes_no("Q", 0.9, "Good", "Bad"), yes_no("Q", 0.05, "Fair", "Fair")))
    given_ = result_of(moved_by(risk, (1, 0))).variants[0].given
    assert (given_[(0,)], given_[(0, 0)]) == pytest.approx((0.0585, 0.009 / 0.0585))


def test_independent_columns_trade_places_with_their_links_and_expressions():
    risk = risk_of(
        yes_no("P", "A", yes_no("Q", "x * y", "Good", "Fair"), yes_no("Q", "x * y", "Fair", "Bad"))
    )
    moved = moved_by(risk, (0, 1))
    assert branch_at(moved.event_trees[0], (0,)).probability == "x * y"
    assert branch_at(moved.event_trees[0], (1, 0)).gate == "A"
    assert moved_by(moved, (0, 1)) == risk


@pytest.mark.parametrize(
    ("other", "reason"),
    [
        (yes_no("Q", "A", "Good", "Bad"), "a fault tree's probability"),
        (yes_no("Q", "", "Good", "Bad"), "still needs its probability"),
        (yes_no("Q", "z", "Good", "Bad"), "no parameter “z”"),
        (yes_no("Q", 0.5, "Good", "Bad", 0.7), "sum to 1.2"),
        (fork("Q", way("Up", 0.5, "Good"), way("Down", "rest", "Bad")), "the same branches"),
    ],
)
def test_what_cannot_be_kept_is_refused_with_the_reason(other, reason):
    with pytest.raises(yoyu.InputError, match="“Q” cannot come before “P”") as refusal:
        moved_by(risk_of(yes_no("P", 0.5, yes_no("Q", 0.2, "Good", "Bad"), other)), (0, 1))
    assert reason in refusal.value.problem
