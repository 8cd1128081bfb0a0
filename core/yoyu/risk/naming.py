"""Names for new things."""

import itertools
from collections.abc import Container


def unused_name(stem: str, taken: Container[str], separator: str = " ") -> str:
    """`stem`, or else `stem 2`, `stem 3` and so on."""
    candidates = itertools.chain([stem], (f"{stem}{separator}{number}" for number in itertools.count(2)))
    return next(name for name in candidates if name not in taken)
