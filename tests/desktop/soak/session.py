"""`python -m tests.desktop.soak.session SEED ACTIONS FOLDER`: the real program, under random hands.

It writes `report.json` into FOLDER. The seed fixes the choices, but not how they race with the workers.
"""

import faulthandler
import importlib
import json
import random
import re
import sys
import time
import traceback
from collections import Counter, defaultdict
from pathlib import Path

from PySide6.QtCore import QSettings, QTimer
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QApplication, QDialog, QFileDialog, QMessageBox, QTabWidget
from shiboken6 import isValid

import yoyu
from tests.desktop.soak.checks import census, left_running, stale_parts
from tests.desktop.soak.gestures import Gestures, click, key
from tests.desktop.soak.studies import AWKWARD, awkward_study, whole_study
from yoyu.common.i18n import tr
from yoyu.common.languages import LANGUAGES
from yoyu_desktop.main import main
from yoyu_desktop.shell.forms.fold import Fold
from yoyu_desktop.shell.jobs import Job
from yoyu_desktop.shell.runtime import start_application
from yoyu_desktop.shell.window import MainWindow

WEIGHTS = {
    "field": 20,
    "table": 20,
    "canvas": 50,
    "chart": 12,
    "control": 14,
    "undo": 7,
    "redo": 3,
    "page": 9,
    "cancel": 3,
    "theme": 0.5,
    "language": 0.3,
    "open": 0.7,
    "save": 1,
    "resize": 0.5,
}
CHECK_EVERY, COUNT_EVERY = 20, 400
_HANG_S = 120
_PATIENCE_S = 2  # Work that takes longer is cancelled, as a user would.


class Session:
    def __init__(self, seed, actions, folder):
        self.rng, self.actions, self.folder = random.Random(seed), actions, folder
        self.report = {"faults": 0, "censuses": [], "checks": 0, "studies": 0, "closed busy": False}
        self.done, self.stalls_ms = Counter(), defaultdict(float)
        self.doing = self.window = self._next_file = None
        self._script = self._play()
        self._beat_s = time.thread_time()
        self._timers = [QTimer(interval=4) for _ in range(3)]  # A dialog holds up the one that opened it.
        for timer, slot in zip(self._timers, (self._step, self._beat, self._answer_dialog), strict=True):
            timer.timeout.connect(slot)
            timer.start()

    def page(self):
        pages = self.window.sidebar.pages
        item = pages.item(self.rng.randrange(pages.count()))
        pages.scrollToItem(item)
        yield click(pages.viewport(), pages.visualItemRect(item).center())

    def undo(self):
        for _ in range(self.rng.choice((1, 1, 2, 5))):
            yield key("Ctrl+Z")

    def redo(self):
        for _ in range(self.rng.choice((1, 3))):
            yield key("Ctrl+Y")

    def cancel(self):
        yield key("Ctrl+Z")
        yield key("Ctrl+.")

    def theme(self):
        yield self._choose(tr(self.rng.choice(("&Light", "&Dark"))))

    def language(self):
        yield self._choose(self.rng.choice(list(LANGUAGES.values())))

    def _choose(self, text):
        next(each for each in self.window.findChildren(QAction) if each.text() == text).trigger()

    def open(self):
        self._next_file = self.folder / self.rng.choice(("whole", "whole", "awkward", "saved", "valve"))
        yield key("Ctrl+O" if self.rng.random() < 0.9 else "Ctrl+N")

    def save(self):
        self._next_file = self.folder / "saved"
        yield key(self.rng.choice(("Ctrl+S", "Ctrl+Shift+S")))

    def resize(self):
        yield self.window.resize(self.rng.randint(1000, 1800), self.rng.randint(650, 1000))

    def _play(self):
        self.window = next(each for each in QApplication.topLevelWidgets() if isinstance(each, MainWindow))
        sys.excepthook = self._record_exception
        self.window.document.changed.connect(self._count_study)
        gestures = Gestures(self.window, self.rng)
        while (count := self.done.total()) < self.actions:
            faulthandler.dump_traceback_later(_HANG_S, exit=True)
            yield from self._activate()
            name = self.rng.choices(list(WEIGHTS), list(WEIGHTS.values()))[0]
            self.doing = (
                name if name in ("theme", "language", "page") else f"{name} on {self.window.workspace.key}"
            )
            steps, gestures.held = 0, []
            for _ in getattr(gestures if hasattr(gestures, name) else self, name)():
                steps += 1
                yield
                if not all(map(isValid, gestures.held)):  # An earlier action has just had one replaced.
                    break
            if steps:  # Otherwise the page has nothing of the kind.
                yield from gestures.choose_from_popups()
                self.done[name] += 1
                print(count + 1, self.doing, flush=True)  # What led up to a crash.
                if (count + 1) % CHECK_EVERY == 0:
                    yield from self._check()
                if (count + 1) % COUNT_EVERY == 0:
                    yield from self._count()
        yield from self._close_while_busy()

    def _activate(self):
        while QApplication.activeModalWidget() or not self.window.isActiveWindow():
            yield self.window.activateWindow()

    def _is_busy(self):
        return any(job.busy for job in self.window.findChildren(Job))

    def _settle(self):
        until_s = time.monotonic() + _PATIENCE_S
        yield from self._activate()
        while self._is_busy():
            yield key("Ctrl+.") if time.monotonic() > until_s else None

    def _check(self):
        yield from self._settle()
        self.doing = None
        self.report["checks"] += 1
        for part in stale_parts(self.window):
            self.record(f"stale on {self.window.workspace.key}: {part}")
        yield from (None, None)

    def _start_afresh(self):
        self.doing = None
        self.window.document.replace(whole_study())
        yield

    def _count(self):
        """Always in the same state, with an empty undo stack, so that the counts compare."""
        self.window.resize(1366, 745)  # Each chart keeps a picture of its own size.
        yield from self._start_afresh()
        for page in self.window.workspace.places:
            self.window.show_page(page)
            yield from self._settle()
            for tabs in self.window.workspace.current_page.findChildren(QTabWidget):
                # A tab may make its fields when it is first shown.
                for index in (*range(tabs.count()), tabs.currentIndex()):
                    tabs.setCurrentIndex(index)
            yield from self._settle()
        for fold in self.window.findChildren(Fold):  # Its fields are made when it is first opened.
            fold.body()
        self.report["censuses"].append(census(self.window))
        yield from (None, None)

    def _close_while_busy(self):
        yield from self._start_afresh()
        for _ in range(self.rng.randint(1, 40)):
            yield self.window.turn_page(self.rng.randint(1, 12))
        while not self.report["closed busy"]:
            self.window.document.replace(whole_study())
            self.window.turn_page(1)
            self.report["closed busy"] = self._is_busy()
        window, self.window = self.window, None
        window.close()

    def _step(self):
        try:
            next(self._script)
        except StopIteration:
            self._timers[0].stop()
        except Exception:
            self._record_exception(*sys.exc_info())
            QApplication.exit(1)

    def _beat(self):
        """The GUI thread's own processor time, which other programs on the machine do not inflate."""
        now_s = time.thread_time()
        if self.doing:
            self.stalls_ms[self.doing] = max(self.stalls_ms[self.doing], round(1000 * (now_s - self._beat_s)))
        self._beat_s = now_s

    def _answer_dialog(self):
        if dialog := QApplication.activeModalWidget():
            QTimer.singleShot(0, dialog, lambda: self._answer(dialog))  # The answer may open another.

    def _answer(self, dialog):
        if not dialog.isVisible():
            return
        if isinstance(dialog, QMessageBox):
            self.rng.choice(
                [each for each in dialog.buttons() if not re.search("Details|詳細", each.text())]
            ).click()
        elif isinstance(dialog, QFileDialog) and "yoyu" in dialog.selectedNameFilter():
            path, self._next_file = self._next_file or self.folder / "saved", None
            dialog.selectedFiles = lambda: [f"{path}.yoyu"]
            QDialog.accept(dialog)
        elif isinstance(dialog, QFileDialog):
            dialog.reject()
        else:
            key("Return")
            dialog.reject() if dialog.isVisible() else None

    def _count_study(self):
        self.report["studies"] += 1

    def record(self, fault):
        print(f"action {self.done.total()}, {fault}", file=sys.stderr, flush=True)  # A crash may follow.
        self.report["faults"] += 1

    def _record_exception(self, *exception):
        self.record(f"{self.doing}: {''.join(traceback.format_exception(*exception))}")


def run(seed, actions, folder):
    studies = {"whole": whole_study(), "awkward": awkward_study(AWKWARD), "valve": yoyu.load("example:valve")}
    for name, study in (studies | {"saved": whole_study()}).items():
        yoyu.save(study, folder / f"{name}.yoyu")
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, str(folder))
    importlib.import_module("networkx")  # Or the first broken tree would load it, and look like growth.
    start_application()
    session = Session(seed, actions, folder)
    status = main([str(folder / "whole.yoyu")])
    for each in left_running():
        session.record(f"{each} is left running")
    report = session.report | {"actions": session.done, "stalls_ms": session.stalls_ms}
    (folder / "report.json").write_text(json.dumps(report), encoding="utf-8")
    return status


if __name__ == "__main__":
    sys.exit(run(int(sys.argv[1]), int(sys.argv[2]), Path(sys.argv[3])))
