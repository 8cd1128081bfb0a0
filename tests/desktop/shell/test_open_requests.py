import pytest
from PySide6.QtGui import QFileOpenEvent
from PySide6.QtWidgets import QDialog

from tests.desktop.shell.fakes import SUBJECTS
from yoyu.study.storage import OPENING_EXAMPLE, load, save
from yoyu_desktop.shell import open_requests


@pytest.fixture
def window(open_window, monkeypatch):
    monkeypatch.setattr(open_requests, "_ARE_SENT", True)
    return open_window(SUBJECTS)


@pytest.fixture
def study(tmp_path):
    save(load(OPENING_EXAMPLE).with_changes({"name": "From the Finder"}), path := tmp_path / "通信 室.yoyu")
    return path


def test_a_file_from_the_system_is_opened_and_an_argument_is_not(qapp, window, study, settle):
    for name in (str(study), "example:valve"):
        qapp.sendEvent(qapp, QFileOpenEvent(name))
        settle(window)
        assert (window.document.path, window.document.title) == (study, "From the Finder")


def test_the_file_waits_for_an_open_dialog(qapp, qtbot, window, study, settle):
    (dialog := QDialog(window)).open()
    qapp.sendEvent(qapp, QFileOpenEvent(str(study)))
    settle(window)
    assert window.document.path is None
    dialog.reject()
    qtbot.waitUntil(lambda: window.document.path == study)
