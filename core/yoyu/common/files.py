"""Reading a file within a size limit, and writing one so that it is whole or untouched."""

import contextlib
import errno
import os
import re
import secrets
import shutil
import sys
import time
from collections.abc import Iterable, Mapping
from pathlib import Path

from yoyu.common.errors import InputError
from yoyu.common.i18n import tr

PathLike = str | os.PathLike[str]
MEGABYTE = 1_000_000
_TEMPORARY = re.compile(r"\.yoyu-[0-9a-f]{12}\.tmp")
_ABANDONED_S = 24 * 3600  # Longer than any write, even by a file server's clock.


def read_bytes(path: PathLike, limit_mb: int) -> bytes:
    try:
        with Path(path).open("rb") as file:
            data = file.read(limit_mb * MEGABYTE + 1)
    except OSError as error:
        raise InputError(tr("cannot be read: {cause}", cause=_cause(error)), source=str(path)) from None
    if len(data) > limit_mb * MEGABYTE:
        raise InputError(tr("is larger than the limit of {limit} MB", limit=limit_mb), source=str(path))
    return data


def write_atomically(path: PathLike, data: bytes) -> None:
    """Write beside `path` and rename, so that a full disk or a kill leaves the old file whole."""
    target = Path(os.path.realpath(path))  # Write through a link rather than replace it.
    temporary = _temporary_in(target.parent)
    _remove_leftovers(target.parent)
    try:
        _check_replaceable(target)
        with temporary.open("xb") as file:
            _copy_access(target, temporary)  # First, so that a private file's content is never exposed.
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        temporary.replace(target)
        _flush_folder(target.parent)
    except OSError as error:
        raise InputError(tr("cannot be written: {cause}", cause=_cause(error)), source=str(path)) from None
    finally:
        with contextlib.suppress(OSError):
            temporary.unlink()


def check_writable(path: PathLike, *, sparing: Iterable[PathLike] = ()) -> None:
    """Before long work: refuse what `write_atomically` would, as far as one byte beside `path` can tell."""
    if any(is_same_file(Path(path), Path(source)) for source in sparing):
        raise InputError(tr("is the study itself; choose another name"), source=str(path))
    target = Path(os.path.realpath(path))
    temporary = _temporary_in(target.parent)
    try:
        _check_replaceable(target)
        temporary.write_bytes(b"?")
    except OSError as error:
        raise InputError(tr("cannot be written: {cause}", cause=_cause(error)), source=str(path)) from None
    finally:
        with contextlib.suppress(OSError):
            temporary.unlink()


def write_folder(path: PathLike, files: Mapping[str, bytes]) -> None:
    """Write all of `files` or none: each goes under a temporary name first, in case the disk fills."""
    folder = make_folder(path)
    staged = {folder / name: _temporary_in(folder) for name in files}
    target = folder
    try:
        for (target, temporary), data in zip(staged.items(), files.values(), strict=True):
            if target.exists() and not (target.is_file() and os.access(target, os.W_OK)):
                raise InputError(tr("cannot be written: it is a folder, or read-only"))
            write_atomically(temporary, data)
        for target, temporary in staged.items():
            temporary.replace(target)
    except InputError as error:
        raise InputError(error.problem, source=str(target)) from None
    except OSError as error:
        raise InputError(tr("cannot be written: {cause}", cause=_cause(error)), source=str(target)) from None
    finally:
        for temporary in staged.values():
            with contextlib.suppress(OSError):
                temporary.unlink()


def make_folder(path: PathLike, *, private: bool = False) -> Path:
    try:
        Path(path).mkdir(0o700 if private else 0o777, parents=True, exist_ok=True)
    except OSError as error:
        problem = tr("cannot be used as a folder: {cause}", cause=_cause(error))
        raise InputError(problem, source=str(path)) from None
    return Path(path)


def is_same_file(one: Path, other: Path) -> bool:
    try:
        return one.samefile(other)
    except OSError:
        return one == other


def safe_file_name(text: str) -> str:
    """A user's words as a file name that is valid on every system."""
    name = re.sub(r'[\x00-\x1f\ud800-\udfff<>:"/\\|?*]+', "_", text)[:60]
    name = name.encode()[:180].decode(errors="ignore").strip(" .")  # File systems count bytes, up to 255.
    reserved = re.fullmatch(r"(?i)(con|prn|aux|nul|com\d|lpt\d) *(\..*)?", name)
    return f"_{name}" if reserved or not name else name


def _check_replaceable(target: Path) -> None:
    if target.exists() and not (target.is_file() and os.access(target, os.W_OK)):
        raise OSError(errno.EISDIR if target.is_dir() else errno.EACCES, "")


def _temporary_in(folder: Path) -> Path:
    return folder / f".yoyu-{secrets.token_hex(6)}.tmp"


def _remove_leftovers(folder: Path) -> None:
    """Those of writes that were killed."""
    with contextlib.suppress(OSError), os.scandir(folder) as entries:
        for entry in entries:
            with contextlib.suppress(OSError):
                if _TEMPORARY.fullmatch(entry.name) and time.time() - entry.stat().st_mtime > _ABANDONED_S:
                    Path(entry).unlink()


def _copy_access(original: Path, copy: Path) -> None:
    """As far as allowed: only root may give a file away, and some network drives have no permissions."""
    if sys.platform != "win32":
        with contextlib.suppress(OSError):
            status = original.stat()
            os.chown(copy, -1, status.st_gid)
            os.chown(copy, status.st_uid, -1)
    with contextlib.suppress(OSError):
        shutil.copymode(original, copy)


def _flush_folder(folder: Path) -> None:
    """So that the rename outlasts a power cut. Windows cannot open a folder."""
    with contextlib.suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


def _cause(error: OSError) -> str:
    causes = {
        errno.ENOENT: tr("there is no such file or folder"),
        errno.EACCES: tr("permission is denied"),
        errno.EISDIR: tr("it is a folder"),
        errno.ENOTDIR: tr("part of its path is a file, not a folder"),
        errno.EEXIST: tr("a file has that name"),
        errno.ENOSPC: tr("the disk is full"),
        errno.EDQUOT: tr("your share of the disk is full"),
        errno.EROFS: tr("the disk is read-only"),
    }
    return causes.get(error.errno or 0, error.strerror or str(error))
