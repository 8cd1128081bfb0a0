import pytest

from tests.cooling.plants import example
from tests.cooling.test_selection import SMALL
from tests.desktop import hands
from tests.desktop.cooling.test_pages import cooling, drag, margins
from tests.desktop.hands import CTRL, Key
from tests.desktop.shell import gestures


@pytest.fixture
def page(window, turn_to):
    window.document.replace(example("ageing", selection=SMALL))
    return turn_to("ageing")


def words(page):
    return page.frame.headline.plain_text


def test_a_click_previews_and_apply_adopts(window, page, settle, verdict):
    assert "loses it in year 10" in words(page) and not page.designs.apply_button.isEnabled()
    hands.click_cell(page.designs.ways, 2)
    settle(window)
    assert page.result.preview[0].counts == (4, 3)
    assert not window.document.is_modified
    hands.click(page.designs.apply_button)
    assert "Grade 1 met" in verdict()
    assert (cooling(window).towers.count, margins(window)) == (3, (0.2, 0))
    assert words(page).startswith("The design keeps Grade 1 for all 15 years")
    assert page.designs.currentWidget() is page.designs.cheapest and page.result.preview is None
    hands.press(Key.Key_Z, CTRL)
    assert not window.document.is_modified


def test_the_keyboard_adopts_the_cheapest(window, page, settle):
    tabs = page.designs.tabBar()
    gestures.click(tabs, tabs.tabRect(1).center())
    hands.click_cell(page.designs.cheapest, 1)
    hands.press(Key.Key_Down)
    hands.press(Key.Key_Return)
    settle(window)
    assert page.result.drift.own.design == page.result.ranking.designs[0].design


def test_dragging_the_design_clear_of_the_line_needs_no_new_search(window, page, settle):
    ranking = page.result.ranking
    drag(page.path, (0.22, 0.1), (0.24, 0.17))
    settle(window)
    assert margins(window) == (0.24, 0.3)
    assert "keeps Grade 1" in words(page) and page.result.ranking is ranking


def test_the_charts_do_not_wait_for_the_search(window, page, settle, monkeypatch):
    shown = []
    show_result = page.show_result
    monkeypatch.setattr(page, "show_result", lambda result: (shown.append(result), show_result(result)))
    hands.enter(page.form.field("cooling.towers.loss_per_year").entry, "1")
    settle(window)
    assert [(each.drift.case.degradation, each.ranking is None) for each in shown] == [
        (0.15, True),
        (0.15, False),
    ]


def test_an_impossible_target_is_explained(window, page, settle):
    hands.enter(page.form.field("cooling.target").entry, "1e-6")
    settle(window)
    assert "the power supply alone" in words(page)


def test_a_study_without_a_loss_is_offered_the_papers(window, turn_to):
    hands.click((page := turn_to("ageing")).assume_button)
    assert cooling(window).towers.degradation == 0.1 and not page.assume_button.isVisible()
