"""Running other programs, and talking to the user."""

import os
import subprocess
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path

Command = Sequence[str | Path]


class SetupError(Exception):
    """Set-up cannot go on. The message says what the user can do."""


def say(text: str) -> None:
    """Standard output is left to Yoyu's own results."""
    print(text, file=sys.stderr, flush=True)


def run(
    command: Command,
    *,
    folder: Path | None = None,
    variables: Mapping[str, str] | None = None,
    is_setup: bool = False,
) -> int:
    """The command's exit status, in the shell's convention where a signal ended it."""
    try:
        status = subprocess.call(
            command, cwd=folder, env={**os.environ, **(variables or {})}, stdout=2 if is_setup else None
        )
    except OSError as error:
        raise SetupError(f"Cannot start {command[0]}: {error.strerror}.") from None
    return status if status >= 0 else 128 - status


def succeeds(command: Command) -> bool:
    """Try a command in silence."""
    try:
        return subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True).returncode == 0
    except OSError:
        return False
