"""Text on its way to a terminal."""

import re

_CONTROL = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]")


def inert(text: str) -> str:
    """A file's text must not steer the terminal, so any control character but a line break is a space."""
    return _CONTROL.sub(" ", text)
