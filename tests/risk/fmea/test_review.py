import pytest

from tests.risk.fmea.samples import END_STATES, PLANT, event_tree, plant
from yoyu.common.paths import validate
from yoyu.risk.event_trees.analysis import analyse_event_trees
from yoyu.risk.fmea.review import review_fmea
from yoyu.risk.inputs import Risk

TREES = [
    event_tree("Leak", 1e-4, 0.1),
    event_tree("Trip", 3e-4, 0.01),
    event_tree("Fire", "", 0.5),
    event_tree("Draft", 1.0, ""),
]


def review_of(risk):
    return review_fmea(analyse_event_trees(risk))


def review(*rows):
    return review_of(
        validate(Risk, {**PLANT, "failure_modes": rows, "end_states": END_STATES, "event_trees": TREES})
    )


def test_the_sentence_ranks_rows_and_counts_each_tree_once():
    assert review_of(plant()).sentence() == "Of 4 failure modes, “Stops” has the highest RPN, 48."
    assert review({"event_tree": "Leak"}, {"event_tree": "Leak"}).sentence() == (
        "2 failure modes are listed. Together, 2 event trees end in “Stop” once in 8.8 years."  # 1.3e-5 /h
    )
    scored = PLANT["failure_modes"][2]
    assert "2 share the highest RPN, 48" in review(scored, scored).sentence()
    assert review().sentence().startswith("No failure modes yet.")


def test_each_tree_has_its_part_of_the_sums():
    rows = review().sources_table().rows
    assert rows[0][1:] == pytest.approx((1e-4, 9e-5, 1e-5))
    assert rows[2:] == (("Fire", None, None, None), ("Draft", 1.0, None, None))


@pytest.mark.parametrize(
    ("tree", "result"),
    [
        ("Leak", "Stop: once in 11 years"),
        ("Fire", "Stop: probability 0.5"),
        ("Draft", "Not finished"),
        ("", ""),
    ],
)
def test_a_linked_row_shows_the_worst_end_state(tree, result):
    found = review({"event_tree": tree})
    assert found.link(found.risk.failure_modes[0]) == (result, "")


def test_warnings_name_their_rows():
    assert review(
        {"event_tree": "Leak", "rate_per_h": 1.002e-4},
        {"event_tree": "Leak", "rate_per_h": 2e-4},
        {"event_tree": "Gone"},
        {"event_tree": "Fire", "rate_per_h": 0.5},
        {"function": "Seal"},
        {"function": "Fan"},
    ).warnings == (
        "Row 2: its rate is 2e-4 /h, but “Leak” starts from 1e-4 /h, which the results use.",
        "Row 3: there is no event tree “Gone”.",
        "Row 4: its rate is 0.5 /h, but “Fire” has no frequency.",
        "Row 5: several functions are called “Seal”.",
        "Row 6: there is no function “Fan”.",
    )


def test_rows_that_share_a_tree_may_add_up_to_its_frequency():
    assert not review(*({"event_tree": "Trip", "rate_per_h": rate} for rate in (1e-4, 2e-4))).warnings
