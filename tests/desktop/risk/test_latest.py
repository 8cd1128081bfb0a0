from tests.risk.event_trees.trees import risk_of, yes_no
from tests.risk.test_languages import speaking
from yoyu.common.progress import UNWATCHED
from yoyu_desktop.risk.latest import event_tree_results


def test_problems_are_worded_again_after_a_change_of_language():
    risk = risk_of(yes_no("P", "", "Good", "Bad"))

    def problem():
        return event_tree_results(risk, UNWATCHED).trees[0].problems[0].text

    assert problem() == "needs a probability"
    with speaking("ja"):
        assert problem() == "確率が未入力です"
