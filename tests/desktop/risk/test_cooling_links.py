"""The editors keep what a cause of the cooling study links to."""

import pytest

import yoyu
from tests.desktop import hands
from yoyu.common.paths import changed
from yoyu.risk.event_trees import catalogue
from yoyu.risk.fault_trees.editing import removal
from yoyu_desktop.risk.canvas.actions import Step
from yoyu_desktop.risk.fault_trees.page import FaultTreesPage
from yoyu_desktop.shell.document import Document

LINKS = "cooling.extra_causes.0.protection_fails", "cooling.extra_causes.1.protection_fails"
RISK = {
    "fault_trees": [{"name": "Power", "gates": [{"name": "Top", "kind": "or", "inputs": ["e"]}]}],
    "basic_events": [{"name": "e", "probability": 0.1}],
    "end_states": [{"name": "Warm"}],
    "event_trees": [{"name": "Outage"}],
}
DELETIONS = {"Top": removal.remove_tree, "Outage": catalogue.remove_tree, "Warm": catalogue.remove_end_state}


@pytest.fixture
def canvas(qtbot, settle):
    links = {"gate": "Top"}, {"event_tree": "Outage", "end_states": ["Warm"]}
    study = yoyu.load("example:complete_hall").with_changes(
        {"risk": RISK, **dict(zip(LINKS, links, strict=True))}
    )
    page = hands.show(qtbot, FaultTreesPage(Document(study)))
    settle(page)
    yield page.canvas
    settle(page)


@pytest.mark.parametrize("name", DELETIONS)
def test_what_a_cause_links_to_is_deleted_only_once_it_is_unlinked(canvas, name):
    document, step = canvas.document, Step("Delete", lambda risk: DELETIONS[name](risk, 0))
    before = document.study
    canvas.perform(step)
    assert document.study is before
    assert f"“{name}” cannot be deleted, since the cooling study's cause" in canvas.message
    document.edit(dict.fromkeys(LINKS, 0.5), "Unlink")
    assert not canvas.perform(step)
    assert document.study.risk != before.risk


def test_it_can_still_be_renamed(canvas):
    assert not canvas.perform(Step("Rename", lambda risk: catalogue.rename_tree(risk, 0, "Blackout")))
    assert canvas.document.study.cooling.extra_causes[1].protection_fails.event_tree == "Blackout"


def test_the_last_path_to_a_linked_end_state_stays(canvas):
    ways = [{"name": name, "probability": 0.5, "end_state": "Warm"} for name in ("Yes", "No")]
    tree = {"name": "Outage", "columns": ["Starts"], "start": {"column": "Starts", "branches": ways}}
    canvas.document.edit({"risk.event_trees.0": tree}, "Draw")

    def clearing(way):
        return Step(
            "Clear", lambda risk: changed(risk, {f"event_trees.0.start.branches.{way}.end_state": ""})
        )

    assert not canvas.perform(clearing(0))
    assert "a path must still end in “Warm”" in canvas.perform(clearing(1))
    assert not canvas.perform(Step("Rename", lambda risk: catalogue.rename_end_state(risk, 0, "Hot")))
    assert not canvas.perform(Step("Rename", lambda risk: catalogue.rename_tree(risk, 0, "Blackout")))
    assert "a path must still end in “Hot”" in canvas.perform(clearing(1))


def test_a_link_that_was_broken_stops_no_edit(canvas):
    canvas.document.edit({LINKS[0]: {"gate": "Gone"}}, "Link")
    assert not canvas.perform(Step("Delete", lambda risk: removal.remove_tree(risk, 0)))
