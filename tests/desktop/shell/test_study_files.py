import shutil

import pytest

from tests.desktop.shell.fakes import COUNT, SUBJECTS, Gate
from tests.desktop.shell.gestures import (
    Button,
    answering,
    drop,
    entering,
    escaping,
    keying,
    pick,
    press,
    reading,
    type_over,
)
from yoyu.study.storage import OPENING_EXAMPLE, load, save


@pytest.fixture
def window(open_window):
    return open_window(SUBJECTS)


@pytest.fixture
def other(tmp_path):
    path = tmp_path / "other.yoyu"
    save(load(OPENING_EXAMPLE).with_changes({COUNT: 7, "name": "<i>Other</i> & co"}), path)
    return path


def test_save_takes_in_half_typed_text_and_adds_the_suffix(window, replies, tmp_path, settle):
    type_over(window.workspace.current_page.field, "5")
    replies.expect(entering(tmp_path / "mine"))
    press(window, "Ctrl+S")
    settle(window)
    assert load(tmp_path / "mine.yoyu").cooling.towers.count == 5
    assert window.windowTitle().startswith("mine.yoyu")
    assert not window.isWindowModified()
    window.menus.undo.trigger()
    assert window.isWindowModified()


def test_closing_asks_before_half_typed_text_is_lost(window, replies):
    type_over(window.workspace.current_page.field, "5")
    replies.expect(answering(Button.Cancel), answering(Button.Save), escaping, answering(Button.Discard))
    assert not window.close()
    assert not window.close()
    assert window.close()


def test_the_question_is_answered_with_alt_keys(window, replies):
    window.document.edit({COUNT: 4}, "Change")
    replies.expect(keying("Alt+C"), keying("Alt+S"), escaping, keying("Alt+D"))
    assert [window.close() for _ in range(3)] == [False, False, True]


def test_closing_cancels_long_work(window):
    page = window.workspace.current_page
    page.gate = Gate()
    window.document.edit({COUNT: 4}, "Change")
    window.document.undo_stack.setClean()
    assert page.gate.reached.wait(60)
    assert window.close()
    assert page.computed == [3]


def test_a_failed_save_keeps_the_window_open(open_window, replies, other):
    window = open_window(SUBJECTS, other)
    window.document.edit({COUNT: 4}, "Change")
    shutil.rmtree(other.parent)
    replies.expect(answering(Button.Save), reading("could not be saved", "other.yoyu"))
    assert not window.close()


def test_open_replaces_the_study_and_its_history(window, replies, other, settle):
    window.document.edit({COUNT: 4}, "Change")
    replies.expect(entering(other), answering(Button.Discard))
    press(window, "Ctrl+O")
    settle(window)
    assert window.workspace.current_page.result == 7
    assert not window.menus.undo.isEnabled()
    assert "&lt;i&gt;Other" in window.sidebar.study_title.text()


def test_a_bad_file_leaves_the_study_untouched(window, replies, other, settle):
    window.document.edit({COUNT: 4}, "Change")
    before = window.document.study
    other.write_text(other.read_text()[:300])
    replies.expect(entering(other), reading("other.yoyu", "cut off"))
    press(window, "Ctrl+O")
    settle(window)
    assert window.document.study is before
    assert window.isWindowModified()


def test_the_next_start_resumes_the_study_page_and_size(open_window, other):
    first = open_window(SUBJECTS, other)
    press(first, "Ctrl+2")
    first.resize(first.width(), 555)
    first.close()
    second = open_window(SUBJECTS)
    assert (second.document.path, second.workspace.key, second.height()) == (other, "pair", 555)


def test_a_last_study_that_has_gone_gives_way_to_the_example(open_window, replies, other):
    open_window(SUBJECTS, other).close()
    other.unlink()
    replies.expect(reading("here is the example", "other.yoyu"))
    assert open_window(SUBJECTS).document.study == load(OPENING_EXAMPLE)


def test_examples_and_recent_studies_open_from_their_menus(open_window, other, settle):
    window = open_window(SUBJECTS, other)
    window.menus.examples.popup(window.pos())
    pick(window.menus.examples, load("example:published").name)
    settle(window)
    assert (window.document.study, window.document.path) == (load("example:published"), None)
    window.menus.recent.popup(window.pos())
    pick(window.menus.recent, "other.yoyu")
    settle(window)
    assert window.document.path == other


def test_renaming_is_an_undo_step(window, replies):
    replies.expect(entering("Hall B"))
    window.files.rename()
    assert window.document.study.name == "Hall B"
    assert window.menus.undo.text() == "&Undo Rename study"


def test_a_dropped_study_is_known_by_its_content(window, other, settle):
    disguised = other.rename(other.with_suffix(".epw"))
    assert not drop(window, disguised, disguised)
    assert drop(window, disguised)
    settle(window)
    assert window.document.study.cooling.towers.count == 7


def test_dropped_weather_is_imported_undoably(window, shared, tmp_path, settle):
    before = window.document.study
    assert drop(window, shutil.copy(shared / "data/weather/tokyo.epw", tmp_path / "weather.txt"))
    settle(window)
    assert window.document.study.cooling.climate.source == "weather.txt"
    assert "365 days" in window.status.message.plain_text
    assert "no heat wave" in window.status.message.plain_text
    press(window, "Ctrl+Z")
    assert window.document.study is before


def test_a_page_can_ask_for_weather_and_its_warnings_are_shown(window, replies, shared, settle):
    replies.expect(entering(shared / "data/weather/shase_6days.epw"), reading("not one year"))
    window.workspace.current_page.weather_import_requested.emit()
    settle(window)
    assert window.document.study.cooling.climate.days == 6
    assert "heat wave" not in window.status.message.plain_text


def test_bad_weather_leaves_the_study_untouched(window, replies, tmp_path, settle):
    (path := tmp_path / "notes.epw").write_text("Sunny, mostly.")
    replies.expect(entering(path), reading("could not be imported", "notes.epw"))
    press(window, "Ctrl+I")
    settle(window)
    assert not window.document.is_modified


def test_weather_needs_a_room(window, replies, shared, settle):
    press(window, "Ctrl+N")
    replies.expect(reading("no room"))
    drop(window, shared / "data/weather/tokyo.epw")
    settle(window)
    assert window.document.study.cooling is None
