import pytest
from PySide6.QtCore import QPoint

from tests.desktop.hands import CTRL
from tests.risk.fault_trees.trees import group, study
from yoyu.risk.inputs import Risk

EMPTY_CORNER = QPoint(40, 40)


def test_a_tree_is_built_from_an_empty_canvas(open_desk):
    desk = open_desk(Risk())
    with desk.steps(8):
        desk.drag(desk.offer("AND gate"), QPoint(300, 200))
        desk.enter("No water")
        desk.drag(desk.offer("Basic event"), desk.at("No water", "slot"))
        desk.enter("Pump A", "0,5")
        desk.drag(desk.offer("Basic event"), desk.at("No water"))
        desk.enter("Pump B", "25 %")
    assert desk.headline.startswith("“No water” has a probability of 0.125.")
    assert desk.page.toolbar.trees.currentText() == "No water"


@pytest.mark.parametrize(
    ("offer", "beside", "shift", "expected"),
    [
        ("XOR gate", "pumps", 0, ("a", "b", "Gate")),
        ("Basic event", "a", 70, ("a", "Event", "b")),
        ("House event", "a", -140, ("Condition", "a", "b")),
        ("mains", "a", -70, ("mains", "a", "b")),
    ],
)
def test_an_offer_becomes_an_input_where_it_is_dropped(desk, offer, beside, shift, expected):
    with desk.steps():
        desk.drag(desk.offer(offer), desk.at(beside, shift=(shift, 0)))
    assert desk.item("pumps").inputs == expected


def test_a_gate_on_an_event_develops_it(desk):
    with desk.steps():
        desk.drag(desk.offer("At-least gate"), desk.at("valve"))
    assert (desk.item("valve").kind, desk.item("valve").at_least) == ("at_least", 2)


@pytest.mark.parametrize(("name", "expected"), [("pumps", "0.98"), ("top", "0.97")])
def test_a_gate_on_the_line_above_a_box_goes_above_it(desk, name, expected):
    with desk.steps():
        desk.drag(desk.offer("NOT gate"), desk.at(name, shift=(0, -33)))
    assert desk.item("Gate").inputs == (name,)
    assert f"probability of {expected}." in desk.headline


def test_an_event_on_an_event_joins_it_under_an_or_gate(desk):
    with desk.steps():
        desk.drag(desk.offer("mains"), desk.at("b"))
    assert desk.item("pumps").inputs == ("a", "Gate")
    assert (desk.item("Gate").kind, desk.item("Gate").inputs) == ("or", ("b", "mains"))


def test_the_empty_canvas_starts_a_tree_which_takes_another_as_a_transfer(desk):
    with desk.steps(2):
        desk.drag(desk.offer("OR gate"), EMPTY_CORNER)
        desk.keys("Esc")
        desk.drag(desk.offer("top"), desk.at("Top event"))
    assert desk.headline.startswith("“Top event” has a probability of 0.0298.")
    assert desk.nodes("top")[0].is_transfer
    with desk.steps(0):
        desk.double_click("top", "symbol")
    assert desk.page.toolbar.trees.currentText() == "Tree"
    assert desk.canvas.node.inputs


def test_a_node_moves_to_another_gate(desk):
    with desk.steps():
        desk.drag("mains", desk.at("pumps"))
    assert (desk.item("top").inputs, desk.item("pumps").inputs) == (("pumps", "valve"), ("a", "b", "mains"))


def test_with_ctrl_it_is_shared(desk):
    with desk.steps():
        desk.drag("a", desk.at("top"), CTRL)
    assert len(desk.nodes("a")) == 2
    assert "probability of 0.109." in desk.headline


@pytest.mark.parametrize(
    ("name", "onto", "shift", "expected"),
    [
        ("pumps", "mains", 0, ("mains", "pumps", "valve")),
        ("pumps", "valve", 70, ("mains", "valve", "pumps")),
        ("valve", "mains", 0, ("pumps", "valve", "mains")),
        ("valve", "pumps", -70, ("valve", "pumps", "mains")),
    ],
)
def test_sideways_reorders(desk, name, onto, shift, expected):
    with desk.steps():
        desk.drag(name, desk.at(onto, shift=(shift, 0)))
    assert desk.item("top").inputs == expected


def test_a_cycle_is_refused_with_its_path(desk):
    with desk.steps(0):
        drop = desk.hold("top", desk.at("pumps"))
        assert "pumps → top → pumps" in desk.canvas.dragging.refusal
        drop()
    assert "pumps → top → pumps" in desk.canvas.message


def test_escape_cancels_a_drag(desk):
    with desk.steps(0):
        drop = desk.hold("mains", desk.at("pumps"))
        desk.keys("Esc")
        drop()


def test_a_drop_on_a_folded_gate_unfolds_it(desk):
    desk.double_click("pumps", "symbol")
    assert not desk.nodes("a")
    desk.drag("valve", desk.at("pumps"))
    assert [node.name for node in desk.nodes("pumps")[0].inputs] == ["a", "b", "valve"]


def test_a_group_on_an_event_makes_it_a_member(open_desk):
    desk = open_desk(study({"top": ("and", *"abc")}, dict.fromkeys("abc", 0.1), [group("beta", "ab", 1.0)]))
    with desk.steps():
        desk.drag(desk.offer("Group"), desk.at("c"))
    assert "probability of 0.1." in desk.headline
