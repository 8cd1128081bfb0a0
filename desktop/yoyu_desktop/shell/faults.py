"""What becomes of an exception that nothing caught, in any thread: a log entry and a dialog."""

import sys
import threading
import time
import traceback
from types import TracebackType

from PySide6.QtCore import QObject, Qt, QTimer, Signal
from PySide6.QtWidgets import QApplication

from yoyu_desktop.shell import dialogs
from yoyu_desktop.shell.fault_log import FaultLog, versions

_QUIET_S = 60.0  # A fault that recurs on every repaint must leave the user time to save.


class FaultReporter(QObject):
    _faulted = Signal(object, str, bool)

    def __init__(self, log: FaultLog) -> None:
        super().__init__()
        self._log = log
        self._reporting = False
        self._last_details = ""
        self._logged = False
        self._quiet_until: dict[str, float] = {}
        # Queued, because a dialog must not open inside the paint event or the thread that failed.
        self._faulted.connect(self._report, Qt.ConnectionType.QueuedConnection)

    def __enter__(self) -> None:
        self._log.open()
        self._before = sys.excepthook, threading.excepthook
        sys.excepthook, threading.excepthook = self._catch, self._catch_in_thread

    def __exit__(self, _kind: object, error: BaseException | None, _trace: object) -> None:
        sys.excepthook, threading.excepthook = self._before
        if isinstance(error, Exception):
            self._log.write(_details(error))
        self._log.close()

    def _catch_in_thread(self, fault: threading.ExceptHookArgs) -> None:
        if fault.exc_value is not None and fault.exc_type is not SystemExit:
            self._catch(fault.exc_type, fault.exc_value, fault.exc_traceback)

    def _catch(self, _kind: type[BaseException], error: BaseException, _trace: TracebackType | None) -> None:
        if isinstance(error, KeyboardInterrupt):  # Ctrl+C in the terminal asks to quit.
            QTimer.singleShot(0, QApplication.closeAllWindows)
            return
        details = _details(error)
        if details != self._last_details:
            self._last_details, self._logged = details, self._log.write(details)
            print(details, file=sys.stderr)
        if not self._reporting and time.monotonic() >= self._quiet_until.get(_origin(error), 0.0):
            self._reporting = True
            self._faulted.emit(error, details, self._logged)

    def _report(self, error: BaseException, details: str, logged: bool) -> None:
        try:
            dialogs.report_fault(
                QApplication.activeWindow(), error, details, self._log.path if logged else None
            )
        finally:
            self._quiet_until[_origin(error)] = time.monotonic() + _QUIET_S
            self._reporting = False


def _details(error: BaseException) -> str:
    return f"{versions()}\n{''.join(traceback.format_exception(error))}"


def _origin(error: BaseException) -> str:
    """The same for a fault that recurs, even if its message varies."""
    return "".join([type(error).__name__, *traceback.format_tb(error.__traceback__, limit=-1)])
