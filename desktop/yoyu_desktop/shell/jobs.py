"""Work in a thread, of which only the latest request matters.

The worker touches nothing of Qt's: it fills in a `_Run`, which a timer in the GUI thread watches.
"""

import enum
import sys
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass

from PySide6.QtCore import QCoreApplication, QEventLoop, QObject, QTimer, Signal

from yoyu.common.errors import Cancelled, InputError
from yoyu.common.progress import Progress

Work = Callable[[Progress], object]

BRIEF_S = 0.15  # Work this short is neither cancelled nor shown as under way.
PATIENCE_S = 0.6  # A superseded run may go on while it is on course to end within this time.
_WATCH_MS = 10
_WINDOW_BUSY_S = (0.025, 0.25)  # Unwatched for longer than the first, a worker rests until the second.


@dataclass(frozen=True)
class LastStep:
    """What work returns if its end cannot be taken back, such as writing a file.

    The GUI thread starts the step, and takes no Cancel from then on. A check in the worker would not do:
    Cancel could come just after it, and the user would be told that nothing was written.
    """

    take: Callable[[], object]


class State(enum.Enum):
    IDLE = enum.auto()
    RUNNING = enum.auto()
    OVERDUE = enum.auto()  # Running for long enough that the user should be told.
    CANCELLED = enum.auto()
    FAILED = enum.auto()


class Job(QObject):
    """Runs one piece of work at a time, so that results arrive in the order of their requests."""

    delivered = Signal(object)
    """A result. It is already out of date if the job is still `busy`, as happens during a drag."""
    failed = Signal(object)
    """The latest request raised this exception. Any but an `InputError` also goes to `sys.excepthook`."""
    cancelled = Signal()
    state_changed = Signal()
    progressed = Signal()

    def __init__(self, parent: QObject | None = None, label: str = "", *, cancellable: bool = True) -> None:
        super().__init__(parent)
        self.label = label
        self._cancellable = cancellable
        self.state = State.IDLE
        self.share = 0.0
        self._run: _Run | None = None
        self._pending: Work | None = None
        self._waiting_since = 0.0
        self._timer = QTimer(self, interval=_WATCH_MS)
        self._timer.timeout.connect(self._watch)

    @property
    def busy(self) -> bool:
        return self.state in (State.RUNNING, State.OVERDUE)

    @property
    def cancellable(self) -> bool:
        return self._cancellable and not (self._run is not None and self._run.is_last_step)

    def request(self, work: Work) -> None:
        """Run `work` in place of whatever was asked for before."""
        self._pending = work
        self._start_pending()
        if not self.busy:
            self._waiting_since = time.monotonic()
            self.share = 0.0
            self._enter(State.RUNNING)

    def cancel(self) -> None:
        """Stop at the user's wish. Nothing more is delivered."""
        if self.busy and self.cancellable:
            self._abandon()
            self._enter(State.CANCELLED)
            self.cancelled.emit()

    def reset(self) -> None:
        """Stop, because the result is no longer needed."""
        self._abandon()
        self._enter(State.IDLE)

    def wait(self) -> None:
        """Return once the work has ended and been reported. The window repaints, and holds input back."""
        while self._run is not None:
            self._run.join(_WATCH_MS / 1000)
            self._watch()
            if self._run is not None:
                QCoreApplication.processEvents(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)

    def _abandon(self) -> None:
        self._pending = None
        if self._run is not None:
            self._run.abandon()

    def _start_pending(self) -> None:
        if self._run is None and self._pending is not None:
            self._run, self._pending = _Run(self._pending), None
            self._run.start()
            self._timer.start()

    def _watch(self) -> None:
        run = self._run
        if run is None:
            self._timer.stop()
            return
        run.watched_at = time.monotonic()
        if not run.is_alive():
            self._run = None
            self._finish(run)
        elif self.busy:
            if self._pending is not None and not run.ends_soon():
                run.stop.set()
            if time.monotonic() - self._waiting_since > BRIEF_S:
                self._enter(State.OVERDUE)
            share = run.share if self._pending is None else 0.0
            if share != self.share:
                self.share = share
                self.progressed.emit()

    def _finish(self, run: "_Run") -> None:
        if isinstance(step := run.result, LastStep) and not run.abandoned:
            self._run = _Run(lambda _progress: step.take(), is_last_step=True)
            self._run.share = run.share
            self._run.start()
            self.progressed.emit()
            return
        superseded = self._pending is not None
        self._start_pending()
        if run.abandoned or (superseded and run.error is not None):
            return
        if run.error is None:
            self._waiting_since = time.monotonic()
            if not superseded:
                self._enter(State.IDLE)
            self.delivered.emit(run.result)
        elif isinstance(run.error, Cancelled):
            self._enter(State.CANCELLED)
        else:
            self._enter(State.FAILED)
            self.failed.emit(run.error)
            if not isinstance(run.error, InputError):
                sys.excepthook(type(run.error), run.error, run.error.__traceback__)

    def _enter(self, state: State) -> None:
        if state is not self.state:
            self.state = state
            self.state_changed.emit()


class _Run(threading.Thread):
    def __init__(self, work: Work, *, is_last_step: bool = False) -> None:
        super().__init__(name="yoyu-worker")
        self.is_last_step = is_last_step
        self.share = 0.0
        self.result: object = None
        self.error: BaseException | None = None
        self.abandoned = False
        self.stop = threading.Event()
        self._work = work
        self._began = self.watched_at = time.monotonic()

    def run(self) -> None:
        try:
            self.result = self._work(Progress(self._report, self._is_unwanted))
        except BaseException as error:  # A panic in a Rust library is no `Exception`.
            self.error = error

    def abandon(self) -> None:
        self.abandoned = True
        self.stop.set()

    def ends_soon(self) -> bool:
        """If every new request cancelled the run, a drag would show no result until it ended."""
        age_s = time.monotonic() - self._began
        return age_s < max(BRIEF_S, self.share * PATIENCE_S)

    def _is_unwanted(self) -> bool:
        """Gives way to a busy window, whose repaint takes twice as long while it shares the interpreter."""
        least_s, most_s = _WINDOW_BUSY_S
        while least_s < time.monotonic() - self.watched_at < most_s and not self.stop.is_set():
            time.sleep(0.005)
        return self.stop.is_set()

    def _report(self, share: float) -> None:
        self.share = share


def stop_workers() -> None:
    """Cancel every worker and wait for it, as the last thing before the program ends."""
    runs = [thread for thread in threading.enumerate() if isinstance(thread, _Run)]
    for run in runs:
        run.abandon()
    for run in runs:
        run.join()
