"""Sheets into files without a stall: the GUI thread paints one at a time, and a worker does the rest."""

import queue
from collections import deque
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, QTimer

from yoyu.common.files import write_atomically, write_folder
from yoyu.common.i18n import tr, tr_count
from yoyu.common.progress import Progress
from yoyu_desktop.shell.export.sheets import Sheet
from yoyu_desktop.shell.jobs import Job

_Tray = queue.SimpleQueue[Callable[[], bytes]]
_Write = Callable[[_Tray, Progress], str]
_LOOK_S = 0.01


class Press(QObject):
    """`job` delivers a sentence that says what was written."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.job = Job(self, tr("Writing files"))
        self._orders: deque[tuple[Sequence[Sheet], _Write]] = deque()
        self._waiting: list[Sheet] = []
        self._tray = _Tray()
        self._timer = QTimer(self, interval=round(1000 * _LOOK_S))
        self._timer.timeout.connect(self._paint_next)

    def write_file(self, sheet: Sheet, path: Path) -> None:
        self._order([sheet], partial(_write_file, path))

    def write_folder(self, sheets: Sequence[Sheet], folder: Path) -> None:
        self._order(sheets, partial(_write_folder, folder, [sheet.file_name for sheet in sheets]))

    def _order(self, sheets: Sequence[Sheet], write: _Write) -> None:
        """Unlike a result, an earlier export is still wanted, so a later one waits its turn."""
        self._orders.append((sheets, write))
        self._timer.start()

    def _paint_next(self) -> None:
        if not self.job.busy:
            if not self._orders:
                self._timer.stop()
                return
            sheets, write = self._orders.popleft()
            self._waiting, self._tray = list(sheets), _Tray()
            self.job.request(partial(write, self._tray))
        if self._waiting and self._tray.empty():  # Each image is some 15 MB, so they must not pile up.
            try:
                self._tray.put(self._waiting.pop(0).paint())
            except Exception:
                self.job.reset()
                raise


def _write_file(path: Path, tray: _Tray, progress: Progress) -> str:
    write_atomically(path, _next_file(tray, progress))
    return tr("Exported {path}", path=path)


def _write_folder(folder: Path, names: list[str], tray: _Tray, progress: Progress) -> str:
    files = {}
    for name in names:
        files[name] = _next_file(tray, progress)
        progress.reach(len(files) / len(names))
    write_folder(folder, files)
    return tr_count(
        "Exported {count} file to {folder}", "Exported {count} files to {folder}", len(files), folder=folder
    )


def _next_file(tray: _Tray, progress: Progress) -> bytes:
    while True:
        progress.check()
        try:
            return tray.get(timeout=_LOOK_S)()
        except queue.Empty:
            continue
