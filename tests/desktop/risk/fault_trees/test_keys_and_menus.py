import pytest
from PySide6.QtTest import QTest

from tests.desktop import hands
from tests.desktop.shell.gestures import entering
from tests.risk.fault_trees.test_editing import PLANT, linked
from yoyu.risk.inputs import Risk


def test_a_tree_is_built_from_the_keyboard(open_desk):
    desk = open_desk(Risk())
    desk.keys("K")
    desk.enter("Two down")
    for name in "abc":
        desk.keys("B")
        desk.enter(name, "0.5")
    assert "probability of 0.5." in desk.headline
    with desk.steps():
        desk.keys("Up", "3", "Return")
    assert "probability of 0.125." in desk.headline


@pytest.mark.parametrize("by_menu", [False, True])
@pytest.mark.parametrize(
    ("name", "keys", "titles", "gate", "expected"),
    [
        ("pumps", "H", ("Add an input", "House"), "pumps", ("a", "b", "Condition")),
        ("a", "A", ("Add beside", "AND"), "pumps", ("a", "Gate", "b")),
        ("b", "Shift+N", ("Put a gate", "NOT"), "Gate", ("b",)),
        ("a", "Ctrl+Right", ("Move right",), "pumps", ("b", "a")),
        ("valve", "Ctrl+Left", ("Move left",), "top", ("pumps", "valve", "mains")),
        ("pumps", "Del", ("Delete",), "top", ("mains", "valve")),
        ("mains", "Ctrl+X", ("Cut",), "top", ("pumps", "valve")),
    ],
)
def test_a_command_works_by_key_and_by_menu(desk, by_menu, name, keys, titles, gate, expected):
    with desk.steps():
        if by_menu:
            desk.menu(name, *titles)
        else:
            desk.click(name)
            desk.keys(keys)
    assert desk.item(gate).inputs == expected


def test_kinds_change_and_events_develop_from_the_menu(desk):
    with desk.steps(3):
        desk.menu("pumps", "Kind", "XOR")
        desk.menu("valve", "Develop", "AND")
        desk.menu("valve", "Add an input", "One that exists", "mains")
    assert (desk.item("pumps").kind, desk.item("valve").inputs) == ("xor", ("mains",))


@pytest.mark.parametrize(
    ("take", "put", "pasted", "places"),
    [
        ("Ctrl+X", "Ctrl+V", "mains", 1),
        ("Ctrl+C", "Ctrl+V", "mains 2", 1),
        ("Ctrl+C", "Ctrl+Shift+V", "mains", 2),
    ],
)
def test_the_clipboard_moves_copies_and_shares(desk, take, put, pasted, places):
    desk.click("mains")
    desk.keys(take)
    desk.click("pumps")
    with desk.steps():
        desk.keys(put)
    assert desk.item("pumps").inputs == ("a", "b", pasted)
    assert len(desk.nodes(pasted)) == places


def test_enter_in_the_palette_drops_on_the_selection(desk):
    desk.click("pumps")
    widget, point = desk.offer("valve")
    QTest.mouseClick(widget, hands.LEFT, hands.PLAIN, point)
    with desk.steps():
        desk.keys("Return")
    assert desk.item("pumps").inputs == ("a", "b", "valve")


def test_a_double_click_types_a_name_that_links_follow(open_desk):
    desk = open_desk(linked(PLANT, "top"))
    with desk.steps():
        desk.double_click("top")
        desk.enter("<b>No cooling")
    assert desk.risk.event_trees[0].start.branches[0].gate == "<b>No cooling"
    with desk.steps(0):
        desk.click("<b>No cooling")
        desk.keys("Del")
    assert "the event tree “Leak” links to it" in desk.canvas.message


def test_a_wrong_probability_stays_in_its_line_and_tab_leads_to_the_next(desk):
    with desk.steps(0):
        desk.double_click("a", "symbol")
        desk.enter("1.5")
    assert "from 0 to 1" in desk.canvas.in_place.problem
    with desk.steps(2):
        hands.type_into(desk.canvas.in_place, "1")
        desk.keys("Tab")
        desk.enter("0.5")
    assert (desk.item("a").probability, desk.item("b").probability) == (1, 0.5)


def test_a_double_click_switches_a_house(desk):
    desk.click("top")
    desk.keys("H", "Esc")
    with desk.steps():
        desk.double_click("Condition", "symbol")
    assert "probability of 1." in desk.headline


def test_space_folds_and_arrows_walk(desk):
    with desk.steps(0):
        desk.keys("Down", "Down", "Space")
        assert not desk.nodes("a")
        desk.keys("Up", "Shift+Space", "Down", "Down", "Right")
    assert desk.canvas.node.name == "b"


def test_trees_are_duplicated_renamed_deleted_and_begun(desk, replies):
    replies.expect(entering("Spare"))
    for titles, expected in (
        (["Duplicate"], ["Tree", "Tree 2"]),
        (["Rename"], ["Tree", "Spare"]),
        (["Delete"], ["Tree"]),
        (["New fault tree", "AND"], ["Tree", "Top event"]),
    ):
        with desk.steps():
            hands.click(desk.page.toolbar.tree_button)
            desk.pick(*titles)
        assert [tree.name for tree in desk.risk.fault_trees] == expected
