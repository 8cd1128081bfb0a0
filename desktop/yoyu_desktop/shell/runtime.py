"""Process-wide arrangements that let workers and the window share one interpreter."""

import gc
import sys
import traceback
from collections.abc import Callable
from types import TracebackType

from PySide6.QtCore import QObject, Qt, QTimer, QtMsgType, Signal, qInstallMessageHandler
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QApplication

import yoyu
from yoyu_desktop.shell import dialogs
from yoyu_desktop.widgets import theme

# The window takes the interpreter back from a worker hundreds of times in one repaint, and would wait
# Python's usual 5 ms each time.
_SWITCH_INTERVAL_S = 0.0002
_COLLECT_MS = 500


def start_application(give_up: Callable[[], None] | None = None) -> QApplication:
    """`give_up` is called just before Qt aborts, as it does when it cannot reach the display."""

    def relay(kind: QtMsgType, _context: object, message: str) -> None:
        if kind is QtMsgType.QtFatalMsg and give_up is not None:
            give_up()
        print(message, file=sys.stderr)

    before = qInstallMessageHandler(relay)
    application = QApplication.instance() or QApplication(["yoyu"])
    qInstallMessageHandler(before)
    assert isinstance(application, QApplication)
    application.setOrganizationName("Yoyu")
    application.setApplicationName("Yoyu")
    application.setApplicationVersion(yoyu.__version__)
    application.setWindowIcon(QIcon(str(theme.ICONS / "yoyu.svg")))
    return application


class Caretaker(QObject):
    """While entered, keeps garbage collection in the GUI thread and shows uncaught exceptions."""

    _faulted = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self._reporting = False
        self._collector = QTimer(self, interval=_COLLECT_MS)
        self._collector.timeout.connect(self._collect)
        # Queued, because a dialog must not open inside the paint event or the thread that failed.
        self._faulted.connect(self._report, Qt.ConnectionType.QueuedConnection)

    def __enter__(self) -> None:
        self._before = sys.excepthook, sys.getswitchinterval(), gc.isenabled()
        sys.excepthook = self._catch
        sys.setswitchinterval(_SWITCH_INTERVAL_S)
        gc.disable()  # Left alone, it could run in a worker and destroy a widget there.
        gc.freeze()  # The libraries' objects would make each full collection a stall.
        self._collector.start()

    def __exit__(self, *_: object) -> None:
        self._collector.stop()
        gc.unfreeze()
        sys.excepthook, interval_s, was_collecting = self._before
        sys.setswitchinterval(interval_s)
        if was_collecting:
            gc.enable()

    def _collect(self) -> None:
        counts, thresholds = gc.get_count(), gc.get_threshold()
        due = [generation for generation in range(3) if counts[generation] > thresholds[generation]]
        if due:
            gc.collect(max(due))

    def _catch(self, kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        if isinstance(error, KeyboardInterrupt):  # Ctrl+C in the terminal asks to quit.
            QTimer.singleShot(0, QApplication.closeAllWindows)
            return
        traceback.print_exception(kind, error, trace)
        if not self._reporting:  # A fault that recurs on every repaint gets one dialog.
            self._reporting = True
            self._faulted.emit(error)

    def _report(self, error: BaseException) -> None:
        try:
            dialogs.report_fault(QApplication.activeWindow(), error)
        finally:
            self._reporting = False
