"""Writing several files into a folder: all of them, or none."""

import contextlib
import os
import secrets
from collections.abc import Mapping
from pathlib import Path

from yoyu.common.errors import InputError
from yoyu.common.files import make_folder, write_atomically
from yoyu.common.i18n import tr


def write_all(folder: Path, files: Mapping[str, bytes]) -> None:
    """Each file goes under a temporary name first, so that a full disk leaves the folder as it was."""
    make_folder(folder)
    staged = {folder / name: folder / f".yoyu-{secrets.token_hex(6)}.tmp" for name in files}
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
        raise InputError(tr("cannot be written: {cause}", cause=error.strerror), source=str(target)) from None
    finally:
        for temporary in staged.values():
            with contextlib.suppress(OSError):
                temporary.unlink()
