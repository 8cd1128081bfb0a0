import threading

import pytest
from PySide6.QtCore import QTimer

from tests.desktop.shell.fakes import COUNT, FAULTY_COUNT, SUBJECTS
from tests.desktop.shell.gestures import click, escaping, reading
from yoyu_desktop.shell.fault_log import MAX_BYTES, FaultLog
from yoyu_desktop.shell.jobs import Job
from yoyu_desktop.shell.preferences import Preferences
from yoyu_desktop.shell.runtime import Caretaker


class Panic(BaseException):
    """As a Rust library raises."""


def fail(*_):
    raise Panic("no towers to share")


def in_a_thread(_window):
    (thread := threading.Thread(target=fail)).start()
    thread.join()


@pytest.fixture
def log():
    return Preferences().home / "yoyu.log"


@pytest.mark.parametrize(
    "provoke",
    [
        lambda window: window.document.edit({COUNT: FAULTY_COUNT}, "Change"),
        lambda window: QTimer.singleShot(0, fail),
        lambda window: Job(window).request(fail),
        in_a_thread,
    ],
    ids=["page", "slot", "job", "thread"],
)
def test_a_fault_is_shown_copied_and_logged_and_the_study_stays(
    open_window, replies, qtbot, qapp, log, provoke
):
    def copy(box):
        click(next(button for button in box.buttons() if "Copy" in button.text()))
        reading("no towers to share", "still open", str(log))(box)

    window = open_window(SUBJECTS)
    window.document.edit({"name": "Unsaved"}, "Rename")
    replies.expect(copy)
    with Caretaker():
        provoke(window)
        qtbot.waitUntil(lambda: not replies.waiting)
    assert "Traceback" in (details := qapp.clipboard().text())
    assert details in log.read_text("utf-8")
    assert (window.isVisible(), window.document.study.name) == (True, "Unsaved")


def test_a_fault_that_recurs_gets_one_dialog_and_one_entry(replies, qtbot, log):
    replies.expect(escaping)
    with Caretaker():
        for _ in range(3):
            QTimer.singleShot(0, fail)
            qtbot.wait(10)
        qtbot.waitUntil(lambda: not replies.waiting)
    assert log.read_text("utf-8").count("Traceback") == 1


def test_a_log_that_cannot_be_written_is_not_named(replies, qtbot, log):
    def check(box):
        assert log.name not in box.informativeText()
        escaping(box)

    log.mkdir(parents=True)
    replies.expect(check)
    with Caretaker():
        QTimer.singleShot(0, fail)
        qtbot.waitUntil(lambda: not replies.waiting)


def test_the_log_keeps_its_newest_entries_within_its_limit(log):
    (fault_log := FaultLog(log)).open()
    for number in range(300):
        fault_log.write(f"{'x' * 10_000} entry {number}.")
        assert log.stat().st_size <= MAX_BYTES
    fault_log.close()
    assert all(f"entry {number}." in log.read_text("utf-8") for number in range(260, 300))
