import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from tests.desktop.hands import CTRL, LEFT, Key, click, click_cell, press, write
from tests.desktop.shell.gestures import Button, answering
from tests.risk.fmea.samples import MISSION, PUMP, VALVE

ALT = Qt.KeyboardModifier.AltModifier
WATCH = (*MISSION, "Watch")


def choose(page, chain):
    view = page.functions.view
    QTest.mouseClick(view.viewport(), LEFT, pos=view.name_box(chain).center())


def inside(page, chain):
    return [inner[-1] for inner in page.functions.view.functions.children[chain]]


def drag(page, chain, target, height):
    view = page.functions.view
    box = view.name_box(target)
    end = QPoint(box.center().x(), box.top() + round(height * box.height()))
    QTest.mousePress(view.viewport(), LEFT, pos=view.name_box(chain).center())
    QTest.mouseMove(view.viewport(), end)
    return lambda: QTest.mouseRelease(view.viewport(), LEFT, pos=end)


def test_a_function_filters_the_rows_and_counts_them(page):
    assert page.functions.view.table.rows[:3] == (("All rows", 4), ("Supply air", 3), ("Pump", 2))
    choose(page, PUMP)
    assert page.rows.view.cells.lines == [0, 2]
    press(Key.Key_Down)
    assert page.rows.view.cells.lines == [0]
    click_cell(page.functions.view, 8)
    assert page.rows.view.cells.lines == [3]


def test_an_empty_study_is_filled_from_the_keyboard(open_page):
    page = open_page({})
    click(page.functions.add_button)
    for name, then in (("Cool", (Key.Key_Insert,)), ("Pump", (Key.Key_Return, CTRL)), ("Fan", (Key.Key_Up,))):
        write(name)
        press(Key.Key_Return)
        press(*then)
    click(page.rows.add_button)
    write("Stops")
    press(Key.Key_Return)
    assert page.document.study.risk.model_dump(include={"functions", "failure_modes"}) == {
        "functions": ({"name": "Cool", "functions": ({"name": "Pump"}, {"name": "Fan"})},),
        "failure_modes": ({"function": "Pump", "name": "Stops"},),
    }


def test_renaming_takes_the_rows_along_and_refuses_a_twin(page):
    choose(page, PUMP)
    press(Key.Key_F2)
    write("Valve")
    press(Key.Key_Return)
    assert "already a function" in page.functions.message.problem
    write("Fan")
    press(Key.Key_Return)
    assert page.document.study.risk.failure_modes[0].function == "Fan › Seal"
    assert (page.rows.view.cells.lines, page.document.undo_stack.count()) == ([0, 2], 1)
    press(Key.Key_F2)
    write("Never")
    press(Key.Key_Escape)
    press(Key.Key_Z, CTRL)
    assert inside(page, MISSION) == ["Pump", "Valve", "Watch"]


@pytest.mark.parametrize(
    ("height", "parent", "names"),
    [
        (0.1, MISSION, ["Watch", "Pump", "Valve"]),
        (0.5, PUMP, ["Seal", "Drive", "Watch"]),
        (0.9, PUMP, ["Watch", "Seal", "Drive"]),
    ],
)
def test_a_function_is_dropped_where_the_mark_is(page, height, parent, names):
    drag(page, WATCH, PUMP, height)()
    assert inside(page, parent) == names
    assert (page.functions.view.function, page.document.undo_stack.count()) == ((*parent, "Watch"), 1)


def test_escape_or_a_drop_on_itself_moves_nothing(page):
    release = drag(page, WATCH, PUMP, 0.5)
    press(Key.Key_Escape)
    release()
    drag(page, PUMP, (*PUMP, "Drive"), 0.5)()
    assert not page.document.is_modified


def test_alt_with_the_arrows_moves_a_function(page):
    choose(page, WATCH)
    press(Key.Key_Up, ALT)
    assert inside(page, MISSION) == ["Pump", "Watch", "Valve"]
    press(Key.Key_Right, ALT)
    assert inside(page, PUMP) == ["Seal", "Drive", "Watch"]
    press(Key.Key_Left, ALT)
    press(Key.Key_Down, ALT)
    assert inside(page, MISSION) == ["Pump", "Valve", "Watch"]


@pytest.mark.parametrize(
    ("answer", "functions", "rows"), [(Button.Yes, 2, 4), (Button.No, 2, 3), (Button.Cancel, 3, 4)]
)
def test_removing_asks_about_the_rows(page, replies, answer, functions, rows):
    choose(page, VALVE)
    replies.expect(answering(answer))
    press(Key.Key_Delete)
    assert (len(inside(page, MISSION)), len(page.document.study.risk.failure_modes)) == (functions, rows)


def test_undoing_a_new_function_while_it_is_being_named_may_scroll_the_list(open_page):
    page = open_page({"functions": [{"name": f"Function {number}"} for number in range(60)]})
    before = page.document.study
    click(page.functions.add_button)
    assert page.functions.entry.isVisible() and page.functions.view.verticalScrollBar().value()
    page.document.undo_stack.undo()
    assert page.document.study == before and not page.functions.entry.isVisible()
