"""Menus and questions show the whole of their text, and a user's name as it was typed."""

import re

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QContextMenuEvent
from PySide6.QtWidgets import QApplication, QLabel, QMenu

from yoyu_desktop.risk.fmea.questions import ask_to_keep_rows
from yoyu_desktop.subjects import SUBJECTS
from yoyu_desktop.widgets import theme
from yoyu_desktop.widgets.tables.base import BaseTable

NAME = "<b>x</b> a&b\t{x}\n=1+1"
ON_ONE_LINE = "<b>x</b> a&b {x} =1+1"


def shown(action):
    return re.sub("&(.)", r"\1", action.text().partition("\t")[0])


def test_undo_and_redo_name_the_whole_step(open_window):
    window = open_window(SUBJECTS, "example:air_lock")
    window.document.edit({"name": "Other"}, f"Delete {NAME}")
    assert shown(window.menus.undo) == f"Undo Delete {ON_ONE_LINE}"
    window.menus.undo.trigger()
    assert shown(window.menus.redo) == f"Redo Delete {ON_ONE_LINE}"


def test_a_table_offers_to_sort_by_a_variant_under_its_name(open_window, settle):
    window = open_window(SUBJECTS, "example:data_hall")
    window.document.edit({"risk.event_trees.0.variants.0.name": NAME}, "Rename")
    window.show_page("event_trees")
    settle(window)
    (table,) = (each for each in window.findChildren(BaseTable) if each.isVisible())
    table.contextMenuEvent(QContextMenuEvent(QContextMenuEvent.Reason.Mouse, QPoint(), QPoint()))
    menu = QApplication.activePopupWidget()
    offered = list(map(shown, menu.findChild(QMenu).actions()))
    menu.close()
    assert ON_ONE_LINE in offered


def test_a_short_question_is_plain_text_and_leaves_its_buttons_room(
    undressed_afterwards, open_window, replies
):
    def look(box):
        assert [each.text() for each in box.buttons() if each.width() < each.sizeHint().width()] == []
        (label,) = (each for each in box.findChildren(QLabel) if "<b>" in each.text())
        assert label.textFormat() == Qt.TextFormat.PlainText
        box.defaultButton().click()

    theme.apply(theme.Mode.LIGHT)
    replies.expect(look)
    assert ask_to_keep_rows(open_window(SUBJECTS, "example:air_lock"), ("<b>",), 2)
