"""From starting the process to the first window with its result. With no display it runs offscreen."""

import os
import statistics
import subprocess
import sys
import tempfile
import time

MOST_S, RUNS = 2, 5
_BARE_QT = """
from PySide6.QtWidgets import QApplication, QLabel
application, label = QApplication([]), QLabel("Yoyu")
label.show()
application.processEvents()
print(flush=True)
"""
_YOYU = """
import sys
from PySide6.QtCore import QSettings, QTimer
from PySide6.QtWidgets import QApplication
from yoyu_desktop.main import main
from yoyu_desktop.shell.runtime import start_application

def look():
    for window in QApplication.topLevelWidgets():
        page = getattr(getattr(window, "workspace", None), "current_page", None)
        if page and page.result is not None and window.workspace.banner.settled():
            window.repaint()
            print(flush=True)
            QApplication.exit()

QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, sys.argv[1])
timer = QTimer(start_application(), interval=10)
timer.timeout.connect(look)
timer.start()
main(["--language", sys.argv[2]])
"""


def run(options):
    missed = []
    for language in ("en", "ja"):
        pairs = [(_first_line_s(_YOYU, language), _first_line_s(_BARE_QT, language)) for _ in range(RUNS)]
        own_s, bare_s = map(statistics.median, zip(*pairs, strict=True))
        print(f"First window ({language}): {own_s:.2f} s, {own_s / bare_s:.1f} × bare Qt's {bare_s:.2f} s")
        if own_s > MOST_S:
            missed.append(f"the first window ({language}) takes over {MOST_S} s")
    return missed


def _first_line_s(program, language):
    has_screen = sys.platform != "linux" or os.environ.get("DISPLAY")
    variables = os.environ | ({} if has_screen else {"QT_QPA_PLATFORM": "offscreen"})
    with tempfile.TemporaryDirectory() as folder:
        command, started_s = [sys.executable, "-c", program, folder, language], time.perf_counter()
        with subprocess.Popen(command, env=variables, stdout=subprocess.PIPE) as process:
            if not process.stdout.readline():
                raise RuntimeError("the window did not open")
            return time.perf_counter() - started_s
