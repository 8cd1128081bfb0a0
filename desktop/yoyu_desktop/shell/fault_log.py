"""The log of Yoyu's own faults, which all windows share. One that cannot be written is done without."""

import contextlib
import faulthandler
import platform
import sys
from datetime import datetime
from pathlib import Path
from typing import BinaryIO

from PySide6.QtCore import qVersion

import yoyu

MAX_BYTES = 1_000_000


def versions() -> str:
    system = f"{platform.system()} {platform.release()}"
    return f"Yoyu {yoyu.__version__}, Python {platform.python_version()}, Qt {qVersion()}, {system}"


class FaultLog:
    """While open, it also gets every thread's stack if the process crashes in native code."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._file: BinaryIO | None = None
        self._was_handling = faulthandler.is_enabled()

    def open(self) -> None:
        with contextlib.suppress(OSError):
            self.path.parent.mkdir(parents=True, exist_ok=True)
            self._file = self.path.open("a+b", buffering=0)
            faulthandler.enable(self._file)
        self.write(f"Started {versions()}")  # A native crash's entry has no date or version of its own.

    def close(self) -> None:
        if self._file is not None:
            faulthandler.disable()
            if self._was_handling and sys.__stderr__:
                faulthandler.enable(sys.__stderr__)
            self._file.close()
            self._file = None

    def write(self, text: str) -> bool:
        """Returns whether the entry is in the log."""
        if (file := self._file) is None:
            return False
        entry = f"\n{datetime.now():%Y-%m-%d %H:%M:%S} {text}\n".encode(errors="backslashreplace")
        try:
            file.write(entry)
            if file.tell() > MAX_BYTES:  # Cut in place: other windows hold this very file open for a crash.
                file.seek(file.tell() - MAX_BYTES // 2)
                newest = file.read()
                file.truncate(0)
                file.write(newest.partition(b"\n")[2])
        except OSError:
            return False
        return True
