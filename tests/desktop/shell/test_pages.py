import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor
from PySide6.QtTest import QTest

from tests.desktop.shell.fakes import COUNT, REFUSED_COUNT, SUBJECTS, Gate, PairPage
from tests.desktop.shell.gestures import click, escaping, press
from yoyu_desktop.shell.head_start import HeadStart
from yoyu_desktop.shell.page import Page


@pytest.fixture
def window(open_window):
    return open_window(SUBJECTS)


@pytest.fixture
def page(window):
    return window.workspace.current_page


def darkest(window, widget):
    """The lightness of the darkest pixel that the window shows where `widget` is."""
    image = window.grab(widget.rect().translated(widget.mapTo(window, widget.rect().topLeft()))).toImage()
    rows, columns = range(min(60, image.height())), range(min(200, image.width()))
    return min(QColor(image.pixel(x, y)).lightness() for x in columns for y in rows)


def test_results_follow_edits_and_undo(window, page, settle):
    window.document.edit({COUNT: 6}, "Change towers & more")
    settle(window)
    assert page.frame.headline.plain_text == "There are 6 towers."
    assert page.frame.notes.isVisible()
    assert window.workspace.banner.headline.plain_text == "U_T 6e-5"
    assert window.menus.undo.text() == "&Undo Change towers && more"
    press(window, "Ctrl+Z")
    settle(window)
    assert page.frame.headline.plain_text == "There are 3 towers."
    assert not page.frame.notes.isVisible()
    press(window, "Ctrl+Shift+Z")
    assert page.field.text() == "6"


def test_work_runs_again_only_when_its_key_differs(window, page, settle):
    window.document.edit({"name": "Another"}, "Rename")
    page.unit = "cells"
    page.refresh()
    settle(window)
    assert page.computed == [3]
    assert page.frame.headline.plain_text == "There are 3 cells."


def test_pages_are_built_late_and_compute_only_while_visible(window, page, settle):
    assert window.findChildren(Page) == [page]
    pages = window.sidebar.pages
    click(pages.viewport(), pages.visualItemRect(pages.item(2)).center())
    assert isinstance(window.workspace.current_page, PairPage)
    for count in (4, 5):
        window.document.edit({COUNT: count}, "Change")
        settle(window)
    press(window, "Ctrl+1")
    settle(window)
    assert page.computed == [3, 5]
    assert pages.currentRow() == 1


def test_arrow_keys_in_the_sidebar_pass_over_headings(window):
    for key in ("pair", "reservoir"):
        QTest.keyClick(window.focusWidget(), Qt.Key.Key_Down)
        assert window.workspace.key == key
    press(window, "Ctrl+PgDown")
    assert window.workspace.key == "towers"


def test_long_work_fades_the_page_and_can_be_cancelled_and_run_again(window, page, qtbot, settle):
    fresh = darkest(window, page.chart)
    page.gate = Gate()
    window.document.edit({COUNT: 4}, "Change")
    assert not page.frame.looks_stale
    qtbot.waitUntil(lambda: page.frame.looks_stale and window.status.progress.value() == 400)
    assert darkest(window, page.chart) > fresh + 50
    click(window.status.cancel)
    assert "Cancelled" in page.frame.problem.plain_text
    assert page.frame.looks_stale
    assert not window.status.progress.isVisible()
    page.gate.opened.set()
    click(page.frame.retry)
    settle(window)
    assert page.result == 4
    assert not page.frame.looks_stale
    assert not page.frame.notice.isVisible()


def test_undoing_during_long_work_brings_the_old_result_straight_back(window, page, qtbot):
    page.gate = Gate()
    window.document.edit({COUNT: 4}, "Change")
    qtbot.waitUntil(lambda: page.frame.looks_stale)
    press(window, "Ctrl+Z")
    assert page.is_current
    assert not page.frame.looks_stale


def test_refused_work_says_why_as_plain_text(window, page, settle):
    window.document.edit({COUNT: REFUSED_COUNT}, "Change")
    settle(window)
    assert page.frame.notice.isVisible()
    assert "&lt;b&gt;13" in page.frame.problem.text()
    assert page.frame.looks_stale


def test_an_empty_section_offers_the_example_undoably(window, settle):
    press(window, "Ctrl+N")
    empty = window.workspace.empty_page
    assert empty.purpose.plain_text == "Counts the towers."
    assert not window.workspace.banner.isVisible()
    assert not window.menus.copy_picture.isEnabled()
    click(empty.start)
    settle(window)
    assert window.workspace.current_page.result == 3
    press(window, "Ctrl+Z")
    assert empty.isVisible()
    assert window.document.study.cooling is None


def test_the_caveat_and_warnings_open_by_mouse_and_keyboard(window, settle):
    banner = window.workspace.banner
    click(banner.caveat)
    assert banner.caveat.words.isVisible()
    escaping(banner.caveat.popover)
    assert not banner.caveat.words.isVisible()
    for _ in range(3):
        press(window, "Tab")
    QTest.keyClick(window.focusWidget(), Qt.Key.Key_Space)
    assert banner.warnings.words.isVisible()
    assert banner.warnings.words.plain_text == "The weather is short."
    escaping(banner.warnings.popover)
    window.document.edit({COUNT: 4}, "Change")
    settle(window)
    assert not banner.warnings.isVisible()


def test_tab_goes_through_the_page_before_the_banner_and_the_export_buttons(window, page):
    banner = window.workspace.banner
    window.workspace.page("pair")
    visited = []
    for _ in range(5):
        press(window, "Tab")
        visited.append(window.focusWidget())
    assert visited == [page.chart, page.field, banner.warnings, banner.caveat, window.copy_button]


def test_pages_are_built_ahead_but_compute_only_once_shown(window, page, qtbot):
    assert window.workspace.unbuilt_keys() == ["pair"]
    HeadStart(window.workspace)
    qtbot.waitUntil(lambda: not window.workspace.unbuilt_keys())
    pair = window.workspace.page("pair")
    assert (page.isVisible(), pair.isVisible(), pair.job.busy, pair.result) == (True, False, False, None)


def test_long_words_do_not_widen_the_window(window, page, settle):
    page.unit = "x" * 500
    window.document.edit({"name": "y" * 1000}, "Rename")
    settle(window)
    assert window.minimumSizeHint().width() <= 1366
    assert window.minimumSizeHint().height() <= 700
