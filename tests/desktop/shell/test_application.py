import gc
import sys

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QLabel

from tests.desktop.shell.fakes import SUBJECTS
from tests.desktop.shell.gestures import escaping, press
from yoyu_desktop.shell.preferences import MAX_RECENT, Preferences
from yoyu_desktop.shell.runtime import Caretaker
from yoyu_desktop.widgets import theme
from yoyu_desktop.widgets.colours import DARK, LIGHT


def test_the_theme_follows_the_system_unless_one_is_chosen(qapp, undressed_afterwards):
    system_turns = qapp.styleHints().colorSchemeChanged.emit
    theme.apply(theme.Mode.SYSTEM)
    system_turns(Qt.ColorScheme.Dark)
    assert theme.current() is DARK
    theme.apply(theme.Mode.LIGHT)
    system_turns(Qt.ColorScheme.Dark)
    assert theme.current() is LIGHT


@pytest.mark.parametrize(("mode", "colours"), [("light", LIGHT), ("dark", DARK)])
def test_an_open_window_takes_on_a_theme(undressed_afterwards, open_window, qtlog, settle, mode, colours):
    window = open_window(SUBJECTS)
    theme.apply(mode)
    settle(window)
    image, badge = window.grab().toImage(), window.workspace.banner.badge
    assert image.pixelColor(2, window.height() - 2).name() == colours["window"]
    assert image.pixelColor(badge.mapTo(window, QPoint(10, 1))).name() == colours["grade_2"]
    assert not [record for record in qtlog.records if "style" in record.message.lower()]


def test_a_hidden_chart_takes_on_the_theme_when_shown(undressed_afterwards, open_window):
    window = open_window(SUBJECTS)
    chart = window.workspace.current_page.chart
    window.show_page("pair")
    theme.apply("dark")
    window.show_page("towers")
    assert chart.grab().toImage().pixelColor(2, 2).name() == DARK["surface"]


def test_garbage_is_still_collected_though_never_by_a_worker(qtbot):
    collected = []

    class Cycle:
        def __del__(self):
            collected.append(self is self.me)

    hook = sys.excepthook
    with Caretaker():
        assert not gc.isenabled()
        for _ in range(2 * gc.get_threshold()[0]):
            cycle = Cycle()
            cycle.me = cycle
        qtbot.waitUntil(lambda: any(collected))
    assert sys.excepthook is hook


def test_f1_explains_the_numbers(open_window, replies):
    words = []

    def read(dialog):
        words.extend(label.text() for label in dialog.findChildren(QLabel))
        escaping(dialog)

    replies.expect(read)
    press(open_window(SUBJECTS), "F1")
    assert any("T<sub>d</sub>" in text for text in words)


def test_recent_studies_are_few_and_newest_first(tmp_path):
    preferences = Preferences()
    for name in [*range(20), 15]:
        preferences.remember_study(tmp_path / str(name))
    assert preferences.recent()[:2] == [str(tmp_path / "15"), str(tmp_path / "19")]
    assert len(set(preferences.recent())) == MAX_RECENT


def test_damaged_settings_count_as_absent(open_window):
    for key in ("geometry", "theme", "page", "last_study"):
        Preferences().remember(key, ["no", "such"])
    assert open_window(SUBJECTS).workspace.key == "towers"
