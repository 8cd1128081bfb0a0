"""Saving and opening in a worker, and files that change on disk."""

import errno
import os
import threading

import pytest
from PySide6.QtCore import QTimer

from tests.desktop.shell.fakes import COUNT, SUBJECTS
from tests.desktop.shell.gestures import Button, answering, entering, escaping, press, reading
from yoyu.study import storage
from yoyu.study.storage import OPENING_EXAMPLE, load, save
from yoyu_desktop.shell import study_files


def put(path, count):
    save(load(OPENING_EXAMPLE).with_changes({COUNT: count}), path)
    return path


def count_in(path):
    return load(path).cooling.towers.count


@pytest.fixture
def path(tmp_path):
    (folder := tmp_path / "設計 資料").mkdir()
    return put(folder / "機械室 A.yoyu", 3)


@pytest.fixture
def window(open_window, path):
    window = open_window(SUBJECTS, path)
    window.document.edit({COUNT: 4}, "Change")
    return window


@pytest.fixture
def hold(monkeypatch):
    """Makes a function of `storage` wait, after its work, until the returned event is set."""
    gate = threading.Event()

    def hold(name):
        function = getattr(storage, name)

        def held(*arguments):
            assert threading.current_thread() is not threading.main_thread()
            result = function(*arguments)
            gate.wait(60)
            return result

        monkeypatch.setattr(storage, name, held)
        return gate

    yield hold
    gate.set()


@pytest.mark.parametrize(("answer", "count"), [(Button.Cancel, 7), (Button.Yes, 4)])
def test_a_change_of_the_same_size_and_date_is_asked_about(window, path, replies, settle, answer, count):
    before = path.stat()
    os.utime(put(path, 7), ns=(before.st_atime_ns, before.st_mtime_ns))
    replies.expect(answering(answer))
    press(window, "Ctrl+S")
    settle(window)
    assert (count_in(path), window.isWindowModified()) == (count, count == 7)


def test_save_as_keeps_both_versions_even_on_the_way_out(window, path, replies):
    put(path, 7)
    replies.expect(answering(Button.Save), escaping)
    assert not window.close()
    replies.expect(answering(Button.Save), answering(Button.Save), entering(path.with_stem("私の 版")))
    assert window.close()
    assert (count_in(path), count_in(path.with_stem("私の 版"))) == (7, 4)


@pytest.mark.parametrize("meddle", [os.utime, os.remove])
def test_a_file_that_was_touched_or_removed_or_saved_here_needs_no_question(window, path, settle, meddle):
    meddle(path)
    press(window, "Ctrl+S")
    window.document.edit({COUNT: 5}, "Change")
    press(window, "Ctrl+S")
    settle(window)
    assert (count_in(path), window.isWindowModified()) == (5, False)


def test_a_full_disk_loses_neither_the_file_nor_the_changes(window, path, replies, settle, monkeypatch):
    def fill_up(_descriptor):
        raise OSError(errno.ENOSPC, "")

    monkeypatch.setattr(os, "fsync", fill_up)
    replies.expect(entering(path.with_stem("new")), reading("disk is full", "Save As"))
    press(window, "Ctrl+Shift+S")
    settle(window)
    replies.expect(reading("disk is full", path.name))
    press(window, "Ctrl+S")
    settle(window)
    assert (window.document.path, window.isWindowModified()) == (path, True)
    assert (list(path.parent.iterdir()), count_in(path)) == ([path], 3)


def test_a_long_save_shows_and_an_edit_during_it_stays_unsaved(window, path, hold, qtbot, settle):
    gate = hold("save_unless_changed")
    press(window, "Ctrl+S")
    qtbot.waitUntil(lambda: window.status.activity.plain_text == "Saving the study")
    assert not window.status.cancel.isVisible()
    press(window, "Ctrl+.")
    press(window, "Ctrl+Z")
    gate.set()
    settle(window)
    assert "Saved" in window.status.message.plain_text
    assert (count_in(path), window.document.study.cooling.towers.count) == (4, 3)
    assert window.isWindowModified()


def test_closing_waits_for_a_save_and_asks_about_later_edits(window, path, hold, replies):
    gate = hold("save_unless_changed")
    press(window, "Ctrl+S")
    window.document.edit({COUNT: 5}, "Change")
    QTimer.singleShot(0, gate.set)
    replies.expect(answering(Button.Save))
    assert window.close()
    assert count_in(path) == 5


def test_an_edit_during_a_long_opening_is_asked_about(open_window, path, hold, replies, settle, qtbot):
    window = open_window(SUBJECTS)
    gate = hold("read_study")
    window.files.open(path)
    qtbot.waitUntil(lambda: window.status.activity.plain_text == "Opening the study")
    window.document.edit({COUNT: 5}, "Change")
    replies.expect(answering(Button.Cancel))
    gate.set()
    settle(window)
    assert window.document.study.cooling.towers.count == 5


def test_a_study_does_not_open_behind_a_dialog(open_window, path, replies, settle, qtbot):
    window = open_window(SUBJECTS)

    def linger(dialog):
        settle(window)
        assert window.document.path is None
        escaping(dialog)

    window.files.open(path)
    replies.expect(linger)
    window.files.rename()
    qtbot.waitUntil(lambda: window.document.path == path)


def test_opening_the_file_that_the_answer_saves_gives_what_was_saved(window, path, replies, settle):
    replies.expect(answering(Button.Save))
    window.files.open(path)
    settle(window)
    settle(window)
    assert (window.document.study.cooling.towers.count, window.menus.undo.isEnabled()) == (4, False)


def test_a_large_first_study_is_read_in_a_worker(open_window, path, hold, monkeypatch):
    monkeypatch.setattr(study_files, "_QUICK_BYTES", 0)
    hold("read_study").set()
    window = open_window(SUBJECTS, path)
    assert (window.document.path, window.workspace.current_page.result) == (path, 3)
