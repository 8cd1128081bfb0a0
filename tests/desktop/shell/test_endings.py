"""A real process is ended with unsaved work, and the next window gets all of it back."""

import signal
import subprocess
import sys
from pathlib import Path

import pytest

from tests.desktop.shell.fakes import COUNT, SUBJECTS
from tests.desktop.shell.gestures import Button, answering, press
from yoyu.study.storage import OPENING_EXAMPLE, load, save
from yoyu_desktop.shell.preferences import Preferences

posix_only = pytest.mark.skipif(sys.platform == "win32", reason="Windows has no such signal")


@pytest.fixture
def path(tmp_path):
    save(load(OPENING_EXAMPLE), path := tmp_path / "通信 機械室.yoyu")
    return path


@pytest.fixture
def doom(path):
    children = []

    def doom(plot):
        command = [sys.executable, "-m", "tests.desktop.shell.doomed", Preferences().home.parent, path, plot]
        children.append(
            child := subprocess.Popen(command, cwd=Path(__file__).parents[3], stdout=subprocess.PIPE)
        )
        assert child.stdout.readline().strip() == b"ready"
        return child

    yield doom
    for child in children:
        child.kill()
        child.communicate()


@pytest.fixture
def recover(open_window, replies, settle, path):
    def recover():
        replies.expect(answering(Button.Yes))
        settle(window := open_window(SUBJECTS))
        assert window.document.study == load(OPENING_EXAMPLE).with_changes({COUNT: 5})
        assert (window.document.path, window.isWindowModified()) == (path, True)
        return window

    return recover


def test_a_kill_in_the_middle_of_a_save_loses_nothing(doom, recover, path, settle, qtbot):
    before = path.read_bytes()
    (child := doom("saving")).kill()
    child.wait()
    assert path.read_bytes() == before
    press(window := recover(), "Ctrl+S")
    settle(window)
    assert load(path) == window.document.study
    qtbot.waitUntil(lambda: not list((Preferences().home / "recovery").iterdir()))


def test_work_is_offered_only_after_the_kill_and_spares_a_changed_file(
    doom, open_window, recover, replies, path, settle
):
    child = doom("editing")
    open_window(SUBJECTS).close()
    child.kill()
    child.wait()
    save(load(path).with_changes({"name": "A colleague's"}), path)
    window = recover()
    replies.expect(answering(Button.Cancel))
    press(window, "Ctrl+S")
    settle(window)
    assert load(path).name == "A colleague's"


@posix_only
def test_a_request_to_end_keeps_even_half_typed_text(doom, recover):
    (child := doom("typing")).terminate()
    assert child.wait(60) == 0
    recover()


def test_logging_out_keeps_even_half_typed_text(doom, recover):
    (child := doom("logging_out")).kill()
    child.wait()
    recover()


@posix_only
def test_a_native_crash_is_logged_and_loses_nothing(doom, recover):
    assert doom("crashing").wait(60) == -signal.SIGSEGV
    log = (Preferences().home / "yoyu.log").read_text("utf-8")
    assert "Segmentation fault" in log
    assert "in crash" in log
    recover()
