import random

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest

from tests.desktop import hands
from tests.risk.fault_trees.test_editing import GROUPED, linked, with_other_tree
from tests.risk.fault_trees.trees import group, study

KEYS = "B H A K N Shift+O Del Ctrl+X Ctrl+C Ctrl+V Ctrl+Shift+V Ctrl+Left Space F8 Down Right Return P D Tab"
BROKEN = study(
    {"g": ("or", "h", "ghost", "g", "a", "a"), "h": ("not", "g", "b"), "i": (5, "j"), "j": ("xor", "i")},
    {"a": "nobody", "b": 0.1},
    [group("alpha", ["a", "b", "gone", "g"], 0.1, name="a")],
)


def gesture(desk, rng):
    def somewhere():
        nodes = list(desk.canvas.shown.nodes.values()) if desk.canvas.shown else []
        near = desk.canvas.to_view(rng.choice(nodes).rect).center().toPoint() if nodes else QPoint(99, 99)
        return near + QPoint(rng.randint(-60, 60), rng.randint(-40, 40))

    palette, roll = desk.page.offers.offers, rng.random()
    if desk.canvas.in_place.isVisible() and roll < 0.7:
        desk.enter(rng.choice(["a", "g", "ghost", "0.5", "", "new"]))
        desk.keys("Esc") if desk.canvas.in_place.problem else None
    elif roll < 0.15:
        rng.choice([QTest.mouseClick, QTest.mouseDClick])(desk.view, hands.LEFT, hands.PLAIN, somewhere())
    elif roll < 0.3:
        desk.hold((desk.view, somewhere()), somewhere(), rng.choice([hands.PLAIN, hands.CTRL]))()
    elif roll < 0.45:
        desk.hold(desk.offer(rng.choice([each.text for each in palette.offers if each.drag])), somewhere())()
    elif roll < 0.5:
        desk.document.undo_stack.undo()
    else:
        desk.keys(rng.choice(KEYS.split()))
    if not desk.canvas.in_place.isVisible():
        desk.canvas.setFocus()


@pytest.mark.parametrize("seed", range(4))
def test_any_gestures_undo_to_the_start(open_desk, seed):
    start = BROKEN if seed % 2 else linked(with_other_tree(GROUPED, "left", "b"), "top")
    desk, rng = open_desk(start), random.Random(seed)
    desk.page.tabs.setCurrentIndex(seed // 2 % 2)
    for _ in range(80):
        gesture(desk, rng)
    assert desk.document.undo_stack.count()
    desk.document.undo_stack.setIndex(0)
    assert desk.risk == start
