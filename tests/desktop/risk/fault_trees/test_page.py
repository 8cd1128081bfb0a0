import itertools
import random
import threading

import pytest
from PySide6.QtCore import QEvent, QPoint
from PySide6.QtGui import QHelpEvent
from PySide6.QtWidgets import QApplication, QToolTip

import yoyu
from tests.desktop import hands
from tests.risk.fault_trees.test_editing import GROUPED, PLANT, with_other_tree
from tests.risk.fault_trees.trees import random_study, study
from yoyu.risk.fault_trees import survey
from yoyu.risk.fault_trees.editing.structure import Structure
from yoyu.risk.inputs import FaultTree, Risk
from yoyu_desktop.risk.fault_trees import painting
from yoyu_desktop.risk.fault_trees.layout import COLUMN, lay_out
from yoyu_desktop.risk.subject import RISK
from yoyu_desktop.shell.export.headless import export_study


@pytest.fixture
def painted(monkeypatch):
    """Repaints a desk, and returns each node's name, its number and whether it is a twin of the selection."""
    seen, paint = [], painting.NodePainter.node

    def spy(self, node, **state):
        seen.append((node.name, self.value(node), state["is_twin"]))
        paint(self, node, **state)

    def painted(desk):
        seen.clear()
        desk.view.repaint()
        return list(seen)

    monkeypatch.setattr(painting.NodePainter, "node", spy)
    return painted


def bushy(levels):
    def inputs(name):
        return [name + digit for digit in "012"]

    gates = [
        "g" + "".join(path) for depth in range(levels) for path in itertools.product("012", repeat=depth)
    ]
    events = {name: 1e-6 for gate in gates for name in inputs(gate) if len(name) > levels}
    return study({name: ("or", *inputs(name)) for name in gates}, events)


@pytest.mark.parametrize("seed", range(40))
def test_nodes_keep_apart_and_each_gate_is_drawn_once_over_its_inputs(seed):
    structure = Structure(random_study(random.Random(seed)))
    nodes = lay_out(structure, 0, ())
    assert sorted(node.name for node in nodes if node.inputs) == sorted(structure.gates)
    for left, right in itertools.pairwise(nodes):
        assert left.depth < right.depth or right.x - left.x >= COLUMN
    for node in nodes:
        assert node.rect.left() >= 0
        assert not node.inputs or node.x == (node.inputs[0].x + node.inputs[-1].x) / 2


def test_a_chain_of_thousands_is_laid_out():
    gates = {f"g{i}": ("or", "a", f"g{i + 1}") for i in range(3000)}
    assert lay_out(Structure(study(gates, {"a": 0.1})), 0, ())[-1].depth == 3000


def test_a_selected_event_marks_its_other_occurrences(open_desk, painted):
    desk = open_desk(PLANT)
    desk.click("mains")
    assert [name for name, _, is_twin in painted(desk) if is_twin] == ["mains", "mains"]


def test_rows_light_their_events_and_unfold_them(open_desk):
    desk = open_desk(GROUPED)
    desk.double_click("pumps", "symbol")
    desk.keys("Esc")
    tables = desk.page.tables
    hands.click_cell(tables.cut_sets, [row[0][:5] for row in tables.cut_sets.table.rows].index("Group"))
    assert desk.canvas.shown.marks.lit == {"a", "b"}
    assert desk.nodes("a")
    tables.setCurrentIndex(1)
    hands.click_cell(tables.importance, [row[0] for row in tables.importance.table.rows].index("mains"))
    assert desk.canvas.shown.marks.lit == {"mains"}
    desk.click("top")
    assert not desk.canvas.shown.marks.lit


def test_every_heading_explains_itself(desk):
    for index, table in enumerate((desk.page.tables.cut_sets, desk.page.tables.importance)):
        desk.page.tables.setCurrentIndex(index)
        tips = set()
        for column in range(len(table.table.columns)):
            point = QPoint(table.columnViewportPosition(column) + 5, 5)
            QApplication.sendEvent(table.header.viewport(), QHelpEvent(QEvent.Type.ToolTip, point, point))
            tips.add(QToolTip.text())
        assert len(tips - {""}) == len(table.table.columns)
    for widget in QApplication.topLevelWidgets():
        widget.hide()


def test_results_follow_the_selected_top_gate(open_desk):
    desk = open_desk(study({"one": ("and", "a", "b"), "two": ("or", "b", "c")}, dict.fromkeys("abc", 0.5)))
    assert desk.headline.startswith("“one” has a probability of 0.25.")
    desk.click("c")
    assert desk.headline.startswith("“two” has a probability of 0.75.")
    assert len(desk.page.tables.cut_sets.table.rows) == 2


def test_a_cycle_and_an_undefined_input_draw_without_numbers_and_can_be_mended(open_desk, painted):
    gates = {"g": ("or", "h", "ghost", "sound"), "h": ("and", "g", "a"), "sound": ("not", "a")}
    desk = open_desk(study(gates, {"a": 0.25}))
    assert {name: value for name, value, _ in painted(desk) if value} == {"a": "0.25", "sound": "0.75"}
    assert "no probability yet" in desk.headline
    assert not desk.page.tables.cut_sets.table.rows
    desk.keys("F8")
    assert desk.canvas.node.name == "g"
    desk.click("ghost")
    desk.keys("P")
    desk.enter("0")
    assert "g → h → g" in desk.headline
    desk.click("h")
    desk.keys("Down", "Del")
    assert "probability of 1." in desk.headline


def test_a_tree_without_gates_takes_a_top_gate(open_desk):
    desk = open_desk(Risk(fault_trees=(FaultTree(name="Bare"),)))
    desk.drag(desk.offer("OR gate"), QPoint(200, 200))
    assert [len(tree.gates) for tree in desk.risk.fault_trees] == [1]


def test_a_large_tree_opens_folded_and_paints_only_what_shows(open_desk, painted):
    desk = open_desk(bushy(6))
    assert len(desk.canvas.shown.nodes) == 1 + 3 + 9 + 27
    assert abs(desk.at("g").x() - desk.view.width() / 2) < 5
    assert desk.page.tables.caption.isVisible()
    desk.keys("Shift+Space")
    assert len(desk.canvas.shown.nodes) == 1 + 3 + 9 + 27 + 81 + 243
    assert 0 < len(painted(desk)) < 30


def test_old_numbers_go_during_a_slow_solve_and_the_editor_works_on(desk, painted, monkeypatch, qtbot):
    released, analyse = threading.Event(), survey.analyse_gate
    monkeypatch.setattr(
        survey, "analyse_gate", lambda *args, **more: released.wait(20) and analyse(*args, **more)
    )
    desk.click("mains")
    desk.keys("1", "Return")
    qtbot.waitUntil(lambda: ("top", "", False) in painted(desk))
    desk.keys("Del")
    assert "not been solved" in desk.page.frame.headline.plain_text
    released.set()
    assert "probability of 0.02." in desk.headline


def test_the_tree_on_show_is_exported_first(open_desk):
    desk = open_desk(with_other_tree(PLANT, "a"))
    desk.page.toolbar.trees.setFocus()
    desk.keys("Down")
    names = [exhibit.name for exhibit in desk.page.exhibits(desk.page.result)]
    assert names[::3] == ["fault_tree_Other", "fault_tree_Tree"]


def test_an_export_writes_every_tree(tmp_path):
    plant = yoyu.load("example:data_hall")
    names = {path.name for path in export_study(plant, [RISK], tmp_path)}
    for tree in plant.risk.fault_trees:
        stem = f"fault_tree_{tree.name}".replace(" ", "_")
        ends = (".png", ".svg", "_cut_sets.csv", "_importance.csv")
        assert {stem + end for end in ends} <= {name.replace(" ", "_") for name in names}


@pytest.mark.parametrize(("levels", "is_whole"), [(3, True), (5, False)])
def test_a_picture_is_unfolded_unless_it_would_be_too_wide(open_desk, levels, is_whole):
    desk = open_desk(bushy(levels))
    desk.keys("Down", "Space")
    exhibit = desk.page.exhibits(desk.page.result)[0]
    assert len(exhibit.picture.nodes) == 1 + 3 + 9 + 27
    assert ("too large to draw" not in exhibit.note) == is_whole
