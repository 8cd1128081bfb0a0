"""Sheets into files without a stall: the GUI thread paints one at a time, and a worker does the rest."""

import queue
import time
from collections import deque
from collections.abc import Callable, Generator, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, QTimer

from yoyu.common.files import write_atomically, write_folder
from yoyu.common.i18n import tr, tr_count
from yoyu.common.progress import Progress
from yoyu_desktop.shell.export.sheets import Sheet
from yoyu_desktop.shell.jobs import Job, LastStep

Painting = Generator[float | Callable[[], bytes], None, None]  # Shares of the work done, and files to be.
_Tray = queue.SimpleQueue[float | Callable[[], bytes]]
_Write = Callable[[_Tray, Progress], LastStep]
_LOOK_S, _SPELL_S = 0.01, 0.025


class Press(QObject):
    """`job` delivers a sentence that says what was written."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.job = Job(self, tr("Writing files"))
        self._orders: deque[tuple[Painting, _Write]] = deque()
        self._painting = _painting_of([])
        self._tray = _Tray()
        self._timer = QTimer(self, interval=round(1000 * _LOOK_S))
        self._timer.timeout.connect(self._paint_next)
        self.job.state_changed.connect(self._drop_unwanted)

    def write_file(self, sheet: Sheet, path: Path) -> None:
        self.write_painting(_painting_of([sheet]), path)

    def write_painting(self, painting: Painting, path: Path) -> None:
        self._order(painting, partial(_write_file, path))

    def write_folder(self, sheets: Sequence[Sheet], folder: Path) -> None:
        self._order(
            _painting_of(sheets), partial(_write_folder, folder, [sheet.file_name for sheet in sheets])
        )

    def _order(self, painting: Painting, write: _Write) -> None:
        """Unlike a result, an earlier export is still wanted, so a later one waits its turn."""
        self._orders.append((painting, write))
        self._timer.start()
        if not self.job.busy:
            self._start_next()

    def _start_next(self) -> None:
        (self._painting, write), self._tray = self._orders.popleft(), _Tray()
        self.job.request(partial(write, self._tray))

    def _paint_next(self) -> None:
        if not self.job.busy:
            if not self._orders:
                self._timer.stop()
                return
            self._start_next()
        if self._tray.empty():  # Each image is some 15 MB, so they must not pile up.
            try:
                self._paint_for_a_spell()
            except Exception:
                self.job.reset()
                raise

    def _paint_for_a_spell(self) -> None:
        end = time.monotonic() + _SPELL_S
        for step in self._painting:
            if callable(step) or time.monotonic() > end:
                self._tray.put(step)
                return

    def _drop_unwanted(self) -> None:
        if not self.job.busy:
            self._painting.close()


def _painting_of(sheets: Sequence[Sheet]) -> Painting:
    return (sheet.paint() for sheet in sheets)


def _write_file(path: Path, tray: _Tray, progress: Progress) -> LastStep:
    data = _next_file(tray, progress)

    def write() -> str:
        write_atomically(path, data)
        return tr("Exported {path}", path=path)

    return LastStep(write)


def _write_folder(folder: Path, names: list[str], tray: _Tray, progress: Progress) -> LastStep:
    files = {}
    for name in names:
        files[name] = _next_file(tray, progress)
        progress.reach(len(files) / len(names))

    def write() -> str:
        write_folder(folder, files)
        return tr_count(
            "Exported {count} file to {folder}",
            "Exported {count} files to {folder}",
            len(files),
            folder=folder,
        )

    return LastStep(write)


def _next_file(tray: _Tray, progress: Progress) -> bytes:
    while True:
        progress.check()
        try:
            step = tray.get(timeout=_LOOK_S)
        except queue.Empty:
            continue
        if callable(step):
            return step()
        progress.reach(step)
