import math
from dataclasses import replace

import pytest
from PySide6.QtCore import QLocale, QPoint
from PySide6.QtGui import QContextMenuEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMenu

from tests.desktop.hands import CTRL, LEFT, PLAIN, Key, click_cell, click_heading, press, show
from yoyu.common.specs import FRACTION
from yoyu.common.table import Column, Table
from yoyu_desktop.widgets.tables import TableView
from yoyu_desktop.widgets.tables.model import ResultModel
from yoyu_desktop.widgets.tables.painting import LOOK

COLUMNS = (Column("Name"), Column("T_d", "h"), Column("Share", FRACTION, bar=True))
FLAT = Table(
    "flat",
    "Flat",
    COLUMNS,
    (("10 down", 1000.0, 1 / 3), ("2 down", None, 0.5), ("=1+1", math.inf, 0.0), ("<b>x</b>", -9.5, 0.1)),
)
TREE = Table(
    "tree",
    "Tree",
    COLUMNS,
    (
        ("Units", 5.0, 0.6),
        ("1", 9.0, 0.2),
        ("2", 1.0, 0.4),
        ("Towers", 2.0, 0.4),
        ("1", 8.0, 0.3),
        ("2", 7.0, 0.1),
    ),
    (0, 1, 1, 0, 1, 1),
)
LONG = Table("long", "Long", COLUMNS, tuple((f"Row {row}", float(row), 0.5) for row in range(2000)))


@pytest.fixture
def view(qtbot):
    view = TableView()
    view.resize(420, 300)
    return show(qtbot, view)


def record(signal):
    rows = []
    signal.connect(rows.append)
    return rows


def test_sorts_on_real_values_and_a_third_click_restores_the_order(view):
    view.show_table(FLAT)
    orders = []
    for _ in range(3):
        click_heading(view, 1)
        orders.append(view.shown_rows)
    assert orders == [[3, 0, 2, 1], [2, 0, 3, 1], [0, 1, 2, 3]]
    click_heading(view, 0)
    assert view.shown_rows[:2] == [1, 0]


def test_a_tree_sorts_within_each_parent(view):
    view.show_table(TREE)
    click_heading(view, 1)
    assert view.shown_rows == [3, 5, 4, 0, 2, 1]


def test_signals_give_rows_of_the_table_however_it_is_sorted(view):
    view.show_table(FLAT)
    selected, activated = record(view.row_selected), record(view.row_activated)
    click_heading(view, 1)
    click_cell(view, 0)
    press(Key.Key_Down)
    press(Key.Key_Return)
    QTest.mouseDClick(view.viewport(), LEFT, PLAIN, view.visualRect(view.model().index(2, 1)).center())
    assert (selected, activated) == ([3, 0, 2], [0, 2])


def test_arrows_and_keys_fold_a_tree(view):
    view.show_table(TREE)
    QTest.mouseClick(view.viewport(), LEFT, PLAIN, QPoint(14, 10))
    assert view.shown_rows == [0, 3, 4, 5]
    view.select_row(2)
    assert (view.shown_rows, view.selected_row) == ([0, 1, 2, 3, 4, 5], 2)
    press(Key.Key_Left)
    press(Key.Key_Left)
    assert (view.shown_rows, view.selected_row) == ([0, 3, 4, 5], 0)
    press(Key.Key_Right)
    assert view.is_expanded(0)


def test_selection_sort_and_folds_survive_a_new_table_silently(view):
    view.show_table(TREE)
    view.select_row(4)
    view.set_expanded(0, False)
    click_heading(view, 1)
    selected = record(view.row_selected)
    view.show_table(replace(TREE, rows=(("Power", 3.0, 0.0), *TREE.rows), depths=(0, *TREE.depths)))
    assert (view.shown_rows, view.selected_row, selected) == ([4, 6, 5, 0, 1], 5, [])
    assert [index.row() for index in view.selectionModel().selectedRows()] == [2]


def test_a_table_without_the_selected_row_or_sorted_column_forgets_them(view):
    view.show_table(FLAT)
    view.select_row(0)
    click_heading(view, 2)
    view.show_table(Table("other", "Other", (Column("Day"),), ((2,), (1,))))
    assert (view.shown_rows, view.selected_row) == ([0, 1], None)


def test_the_scroll_position_survives(view):
    view.show_table(LONG)
    view.select_row(1500)
    top = view.rowAt(0)
    view.show_table(replace(LONG, rows=LONG.rows[:-1]))
    QApplication.processEvents()
    assert view.rowAt(0) == top > 1400


def test_only_a_few_rows_of_a_long_table_are_formatted(view, monkeypatch):
    asked, look = set(), ResultModel.look
    monkeypatch.setattr(ResultModel, "look", lambda model, row, n: asked.add(row) or look(model, row, n))
    view.show_table(LONG)
    view.grab()
    assert 0 < len(asked) < 100


def test_copies_everything_or_the_selection_guarded_and_in_full(view):
    view.show_table(FLAT)
    press(Key.Key_C, CTRL)
    lines = QApplication.clipboard().text().splitlines()
    assert lines[:4] == [
        "Name\tT_d (h)\tShare (fraction)",
        "10 down\t1000.0\t0.3333333333333333",
        "2 down\t\t0.5",
        "'=1+1\tinf\t0.0",
    ]
    click_cell(view, 3)
    click_cell(view, 1, modifiers=CTRL)
    press(Key.Key_C, CTRL)
    assert QApplication.clipboard().text().splitlines() == [lines[0], lines[2], "<b>x</b>\t-9.5\t0.1"]


def test_copies_with_the_locales_decimal_mark(view):
    view.show_table(FLAT)
    view.select_row(3)
    before = QLocale()
    QLocale.setDefault(QLocale("de_DE"))
    view.copy()
    QLocale.setDefault(before)
    assert QApplication.clipboard().text().endswith("\t-9,5\t0,1\n")


def test_the_context_menu_sorts_and_copies(view):
    view.show_table(FLAT)
    event = QContextMenuEvent(QContextMenuEvent.Reason.Keyboard, QPoint(5, 5), QPoint(5, 5))
    QApplication.sendEvent(view.viewport(), event)
    actions = {action.text(): action for menu in view.findChildren(QMenu) for action in menu.actions()}
    actions["Share"].trigger()
    actions["Copy whole table"].trigger()
    QApplication.activePopupWidget().close()
    assert QApplication.clipboard().text().splitlines()[1].startswith("'=1+1")


def test_cells_look_as_declared(view):
    view.show_table(FLAT, emphasised=[0], muted=[3])
    name, share, muted = (view.model().index(*cell).data(LOOK) for cell in ((0, 0), (0, 2), (3, 0)))
    assert (name.bold, name.numeric, name.share) == (True, False, None)
    assert (share.text, share.numeric, share.share) == ("33.3 %", True, 1 / 3)
    assert (muted.text, muted.colour) == ("<b>x</b>", "muted")


@pytest.mark.parametrize("name", ["Short", "A very long name " * 20])
def test_columns_fill_the_width(view, name):
    view.show_table(replace(FLAT, rows=((name, 1.0, 0.5),)))
    assert view.header.length() == view.viewport().width()
