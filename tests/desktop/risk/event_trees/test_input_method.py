"""Japanese is typed through an input method, which composes a text before it hands it over."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QInputMethodEvent, QInputMethodQueryEvent
from PySide6.QtWidgets import QApplication

from tests.risk.event_trees.trees import risk_of, yes_no


def compose(text, *, committed=""):
    event = QInputMethodEvent(text, [])
    event.setCommitString(committed)
    QApplication.sendEvent(QApplication.focusWidget(), event)


def takes_an_input_method():
    query = QInputMethodQueryEvent(Qt.InputMethodQuery.ImEnabled)
    QApplication.sendEvent(QApplication.focusWidget(), query)
    return bool(query.value(Qt.InputMethodQuery.ImEnabled))


@pytest.fixture
def user(start_on):
    user = start_on(risk_of(yes_no("P", 0.9, "Good", "Bad")))
    user.double_click(user.spot("column", 0))
    return user


def test_the_line_grows_with_what_is_composed_and_takes_what_is_committed(user):
    width = user.canvas.in_place.width()
    compose("けいほうにきづいてよびのぽんぷをうごかす")
    assert user.canvas.in_place.width() > width
    compose("", committed="警報に気づく")
    user.press("Return")
    assert user.tree.columns[0] == "警報に気づく"


def test_a_click_elsewhere_keeps_what_was_being_composed(user):
    compose("きづく", committed="警報に")
    user.click(user.spot("end", 1))
    assert user.tree.columns[0] == "警報にきづく"


def test_what_was_abandoned_does_not_come_back(user):
    compose("けいほう")
    user.press("Esc", "Return", "Return")
    assert user.tree.columns[0] == "P"


def test_single_letter_keys_reach_the_canvas_past_the_input_method(user):
    assert takes_an_input_method()
    user.press("Esc")
    assert user.canvas.hasFocus()
    assert not takes_an_input_method()


def test_a_full_width_code_names_its_end_state(start_on):
    user = start_on("example:compressed_air")
    address = user.page.editor.layout.rows[0].address
    user.double_click(user.spot("end", *address))
    compose("", committed="ｓ５")
    user.press("Return")
    assert user.branch(*address).end_state == "S5 Long stop"
