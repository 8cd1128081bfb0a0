"""A recovery file: one line that says whose work it is, then the study as it would be saved.

Its window holds a lock beside it. The system lets go of that when the process ends, however it ends.
"""

import contextlib
import json
import secrets
from datetime import datetime
from pathlib import Path
from typing import Literal, Self

from pydantic import BaseModel, ConfigDict
from PySide6.QtCore import QLockFile

from yoyu.common.errors import InputError
from yoyu.common.files import make_folder, read_bytes, write_atomically
from yoyu.common.i18n import tr
from yoyu.study.model import Study
from yoyu.study.storage import MAX_STUDY_MB, StoredStudy, file_bytes
from yoyu.study.text import parse_study

_SUFFIX = ".recovery"
_MAX_HEADING_BYTES = 500_000


class Heading(BaseModel):
    model_config = ConfigDict(frozen=True, defer_build=True)

    recovery: Literal[1] = 1
    title: str
    written: datetime
    path: str
    """Of the study's own file; empty if it was never saved."""
    fingerprint: str


class RecoveryFile:
    def __init__(self, path: Path) -> None:
        self.path = path
        self._lock = QLockFile(str(path.with_suffix(".lock")))
        # Qt never breaks a lock that is still held. Without an age it would go by the process's number,
        # which may have been reused, or lost in a power cut.
        self._lock.setStaleLockTime(1)

    @classmethod
    def fresh(cls, folder: Path) -> Self:
        return cls(folder / f"{secrets.token_hex(8)}{_SUFFIX}")

    @classmethod
    def all_in(cls, folder: Path) -> list[Self]:
        """The newest first."""
        times = {}
        for path in folder.glob(f"*{_SUFFIX}"):
            with contextlib.suppress(OSError):  # Its window may just have removed it.
                times[path] = path.stat().st_mtime_ns
        return [cls(path) for path in sorted(times, key=times.__getitem__, reverse=True)]

    def claim(self) -> bool:
        """Take the file over, unless it has gone or another window has it."""
        if self._lock.tryLock(0) and self.path.exists():
            return True
        self.release()
        return False

    def release(self) -> None:
        self._lock.unlock()

    def remove(self) -> None:
        if self._lock.isLocked():
            with contextlib.suppress(OSError):
                self.path.unlink()
            self.release()

    def write(self, heading: Heading, study: Study) -> None:
        make_folder(self.path.parent, private=True)
        if not (self._lock.isLocked() or self._lock.tryLock(0)):
            raise InputError(tr("is full or read-only"), source=str(self.path.parent))
        line = json.dumps(heading.model_dump(), default=datetime.isoformat)
        write_atomically(self.path, line.encode() + b"\n" + file_bytes(study))

    def heading(self) -> Heading:
        try:
            with self.path.open("rb") as file:
                return Heading.model_validate(json.loads(file.readline(_MAX_HEADING_BYTES)))
        except (OSError, ValueError, RecursionError):
            problem = tr("is damaged, or was written by a newer Yoyu")
            raise InputError(problem, source=str(self.path)) from None

    def read(self) -> StoredStudy:
        heading = self.heading()
        _, line_end, body = read_bytes(self.path, MAX_STUDY_MB + 1).partition(b"\n")
        try:
            study = parse_study((line_end + body).decode())  # So that an error's line is the file's.
        except UnicodeDecodeError:
            raise InputError(tr("is damaged"), source=str(self.path)) from None
        except InputError as error:
            raise error.within(str(self.path)) from None
        return StoredStudy(study, Path(heading.path) if heading.path else None, heading.fingerprint)
