"""The real program on fake pages, which makes an edit and then waits to be ended.

`python -m tests.desktop.shell.doomed SETTINGS_FOLDER STUDY PLOT` prints a line when the moment has come.
"""

import ctypes
import os
import sys
import threading

from PySide6.QtCore import QSettings, QTimer
from PySide6.QtWidgets import QApplication

from tests.desktop.shell import fakes, gestures
from yoyu_desktop.main import main
from yoyu_desktop.shell.recovery import keeper
from yoyu_desktop.shell.window import MainWindow


def ready(*_):
    print("ready", flush=True)


def editing(window, after_keeping=ready):
    keeper.DELAY_MS = 0
    window.recovery.keeper.job.delivered.connect(after_keeping)
    window.document.edit({fakes.COUNT: 5}, "Change")


def saving(window):
    def stop_halfway(descriptor):
        os.ftruncate(descriptor, 100)
        ready()
        threading.Event().wait()

    def save(_):
        os.fsync = stop_halfway
        window.files.saver.save()

    editing(window, save)


def crashing(window):
    def crash(_):
        ready()
        ctypes.string_at(0)

    editing(window, crash)


def typing(window):
    gestures.type_over(window.workspace.current_page.field, "5")
    ready()


def logging_out(window):
    gestures.type_over(window.workspace.current_page.field, "5")
    QApplication.instance().commitDataRequest.emit(None)
    ready()


if __name__ == "__main__":
    settings, study, plot = sys.argv[1:]
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, settings)
    sys.modules["yoyu_desktop.subjects"] = fakes
    MainWindow.showEvent = lambda window, _event: QTimer.singleShot(0, lambda: globals()[plot](window))
    sys.exit(main([study]))
