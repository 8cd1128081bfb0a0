"""The Inspection plans page, in the real window."""

from functools import partial

import pytest
from PySide6.QtGui import QGuiApplication

import yoyu
from tests.desktop.hands import Key, click, click_cell, enter, press, write
from yoyu.common.progress import UNWATCHED
from yoyu.maintenance.inspection.inputs import MAX_UNITS
from yoyu.tables.reading import read_table
from yoyu_desktop.maintenance.inspection import units_editor
from yoyu_desktop.maintenance.inspection.subject import INSPECTION

UNITS = [{"name": "<b>Pump</b>", "shape": 0.8, "scale_days": 200}, {"name": "Fan", "scale_days": 400}]


@pytest.fixture
def open_page(open_window, tmp_path):
    def open_page(units=UNITS):
        path = tmp_path / "plant.yoyu"
        yoyu.save(yoyu.Study(format=1, inspection={"units": units, "trials": 500}), path)
        return open_window([INSPECTION], str(path)).workspace.current_page

    return open_page


def test_typed_plans_are_compared_and_a_bad_one_stays_out(open_page, settle):
    page = open_page()
    field = page.form.field("inspection.per_month")
    enter(field.entry, "4, 1/3")
    settle(page)
    assert [row[0] for row in page.plans.table.rows] == ["4 times a month", "every 3 months"]
    assert page.result == yoyu.compare_inspections(page.document.study)
    enter(field.entry, "4, 0")
    assert "from 0.01 to 31" in field.problem
    assert page.document.study.inspection.per_month == (4, 1 / 3)


def test_the_delay_rule_asks_for_its_delay_and_is_undone(open_page, settle):
    page = open_page()
    delay = page.form.field("inspection.delay_days")
    assert not delay.isVisible()
    page.rule.buttons["recurrent"].setFocus()
    press(Key.Key_Down)
    assert page.document.study.inspection.rule == "first_interval"
    click(page.rule.buttons["delay_time"])
    settle(page)
    assert "needs a delay" in page.frame.problem.text()
    assert page.frame.looks_stale
    enter(delay, "14")
    settle(page)
    assert page.result.inspection.delay_days == 14
    assert not page.frame.notice.isVisible()
    for _ in range(3):
        page.document.undo_stack.undo()
    assert page.rule.buttons["recurrent"].isChecked()


def test_a_cost_typed_into_the_units_moves_the_advice(open_page, settle):
    page = open_page()
    before = page.result
    page.tabs.setCurrentIndex(2)
    click_cell(page.units.view, 1, 3)
    press(Key.Key_F2)
    write("9000")
    press(Key.Key_Return)
    settle(page)
    assert page.result.units[1].best_per_month > before.units[1].best_per_month
    assert page.result.simulated == before.simulated  # The very same objects.


def test_an_empty_plant_is_filled_by_a_pasted_table_in_one_undo_step(open_page, settle, qtbot, replies):
    page = open_page([])
    assert page.units.isVisible()
    QGuiApplication.clipboard().setText("unit\tshape\tscale (years)\nGate\t2\t0.5\n")

    def accept(dialog):
        qtbot.waitUntil(dialog.accept_button.isEnabled)
        click(dialog.accept_button)

    replies.expect(accept)
    click(page.units.paste_button)
    settle(page)
    assert page.result.inspection.units[0].scale_days == 182.5
    assert page.plans.isVisible()
    page.document.undo_stack.undo()
    assert page.document.study.inspection.units == ()
    assert page.units.isVisible()


@pytest.mark.parametrize("units", [UNITS, [{"scale_days": 1e21}]])
def test_both_charts_and_every_table_are_exported(open_page, units):
    page = open_page(units)
    exhibits = page.exhibits(page.result)
    assert [exhibit.table for exhibit in exhibits] == list(page.result.tables())
    assert sum(exhibit.picture is not None for exhibit in exhibits) == 2
    assert not page.grab().isNull()


def test_a_better_frequency_joins_the_plans_with_a_click(open_page, settle):
    page = open_page([{"scale_days": 20}])
    best = page.result.best_per_month
    click(page.add_best_button)
    settle(page)
    assert page.document.study.inspection.per_month == (best, 2, 1, 0.5)
    assert page.result.cheapest_per_month == best


def test_too_many_units_under_no_header_are_refused_before_the_preview():
    text = "Pump,1.2,300\n" * (2 * MAX_UNITS)
    with pytest.raises(yoyu.InputError, match="limit of 10,000 rows"):
        units_editor.UNITS.load(partial(read_table, text), UNWATCHED)
