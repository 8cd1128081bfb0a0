"""Sheets into files without a stall: the GUI thread paints one at a time, and a worker does the rest."""

import queue
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, QTimer

from yoyu.common.files import write_atomically
from yoyu.common.i18n import tr, tr_count
from yoyu.common.progress import Progress
from yoyu_desktop.shell.export.folder import write_all
from yoyu_desktop.shell.export.sheets import Sheet
from yoyu_desktop.shell.jobs import Job

_Tray = queue.SimpleQueue[Callable[[], bytes]]
_LOOK_S = 0.01


class Press(QObject):
    """`job` delivers a sentence that says what was written."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.job = Job(self, tr("Writing files"))
        self._waiting: list[Sheet] = []
        self._tray = _Tray()
        self._timer = QTimer(self, interval=round(1000 * _LOOK_S))
        self._timer.timeout.connect(self._paint_next)

    def write_file(self, sheet: Sheet, path: Path) -> None:
        self._start([sheet], partial(_write_file, path))

    def write_folder(self, sheets: Sequence[Sheet], folder: Path) -> None:
        self._start(sheets, partial(_write_folder, folder, [sheet.file_name for sheet in sheets]))

    def _start(self, sheets: Sequence[Sheet], write: Callable[[_Tray, Progress], str]) -> None:
        self._waiting, self._tray = list(sheets), _Tray()
        self.job.reset()
        self.job.request(partial(write, self._tray))
        self._timer.start()

    def _paint_next(self) -> None:
        if not (self._waiting and self.job.busy):
            self._timer.stop()
        elif self._tray.empty():  # Each image is some 15 MB, so they must not pile up.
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
    write_all(folder, files)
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
