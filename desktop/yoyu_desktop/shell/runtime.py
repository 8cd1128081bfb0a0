"""Process-wide arrangements that let workers and the window share one interpreter."""

import ctypes
import gc
import signal
import sys
from collections.abc import Callable
from contextlib import ExitStack
from typing import Any, Self

from PySide6.QtCore import QEvent, QObject, Qt, QTimer, QtMsgType, Signal, qInstallMessageHandler
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QApplication

import yoyu
from yoyu_desktop.shell.fault_log import FaultLog
from yoyu_desktop.shell.faults import FaultReporter
from yoyu_desktop.shell.preferences import Preferences
from yoyu_desktop.widgets import theme
from yoyu_desktop.widgets.localisation import localise_qt

# The window takes the interpreter back from a worker hundreds of times in one repaint, and would wait
# Python's usual 5 ms each time.
_SWITCH_INTERVAL_S = 0.0002
_COLLECT_MS = 500
_M_ARENA_MAX = -8  # From glibc's malloc.h.
_ENDING_SIGNALS = [number for number in signal.Signals if number.name in ("SIGTERM", "SIGHUP")]


def start_application(give_up: Callable[[], None] | None = None) -> QApplication:
    """`give_up` is called just before Qt aborts, as it does when it cannot reach the display."""

    def relay(kind: QtMsgType, _context: object, message: str) -> None:
        if kind is QtMsgType.QtFatalMsg and give_up is not None:
            give_up()
        print(message, file=sys.stderr)

    _share_one_heap()
    before = qInstallMessageHandler(relay)
    application = QApplication.instance() or QApplication(["yoyu"])
    qInstallMessageHandler(before)
    assert isinstance(application, QApplication)
    application.setOrganizationName("Yoyu")
    application.setApplicationName("Yoyu")
    application.setApplicationVersion(yoyu.__version__)
    application.setWindowIcon(QIcon(str(theme.ICONS / "yoyu.svg")))
    localise_qt()
    return application


def _share_one_heap() -> None:
    """glibc gives each thread a heap of its own, and each heap keeps the most memory that it ever held."""
    if sys.platform == "linux" and (set_option := getattr(ctypes.CDLL(None), "mallopt", None)):
        set_option(_M_ARENA_MAX, 1)


def dispose_of(window: QObject) -> None:
    """Left to the interpreter's exit, its parts would be destroyed in any order, and call on dead ones."""
    window.deleteLater()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


class Caretaker(QObject):
    """While entered, keeps garbage collection in the GUI thread, reports faults and ends in good order."""

    ending = Signal()
    """The system is about to end the program, so there may be no time for questions."""
    _signalled = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._undo = ExitStack()
        self._collector = QTimer(self, interval=_COLLECT_MS)  # It also lets Python notice a signal.
        self._collector.timeout.connect(self._collect)
        # Queued, because a signal's handler runs in the middle of any other code.
        self._signalled.connect(self._end, Qt.ConnectionType.QueuedConnection)

    def __enter__(self) -> Self:
        undo = self._undo
        undo.enter_context(FaultReporter(FaultLog(Preferences().home / "yoyu.log")))
        for number in _ENDING_SIGNALS:
            if signal.getsignal(number) is not signal.SIG_IGN:  # As it is under nohup.
                undo.callback(signal.signal, number, signal.signal(number, lambda *_: self._signalled.emit()))
        undo.callback(sys.setswitchinterval, sys.getswitchinterval())
        sys.setswitchinterval(_SWITCH_INTERVAL_S)
        if gc.isenabled():
            undo.callback(gc.enable)
        gc.disable()  # Left alone, it could run in a worker and destroy a widget there.
        undo.callback(gc.unfreeze)
        gc.freeze()  # The libraries' objects would make each full collection a stall.
        undo.callback(self._collector.stop)
        self._collector.start()
        return self

    def __exit__(self, *outcome: Any) -> None:
        self._undo.__exit__(*outcome)

    def _end(self) -> None:
        self.ending.emit()
        QApplication.exit()

    def _collect(self) -> None:
        counts, thresholds = gc.get_count(), gc.get_threshold()
        due = [generation for generation in range(3) if counts[generation] > thresholds[generation]]
        if due:
            gc.collect(max(due))
