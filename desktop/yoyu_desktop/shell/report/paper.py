"""A4 leaves, and how strips of content are dealt onto them. Lengths are in pixels, at 96 to the inch."""

import enum
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace

from PySide6.QtCore import QSizeF
from PySide6.QtGui import QPainter

SIDE_MARGIN, TOP_MARGIN, BOTTOM_MARGIN = 62, 66, 70
_SHORT_SIDE, _LONG_SIDE = 794, 1123
UPRIGHT = QSizeF(_SHORT_SIDE - 2 * SIDE_MARGIN, _LONG_SIDE - TOP_MARGIN - BOTTOM_MARGIN)
SIDEWAYS = QSizeF(_LONG_SIDE - 2 * SIDE_MARGIN, _SHORT_SIDE - TOP_MARGIN - BOTTOM_MARGIN)


class Bond(enum.IntEnum):
    """How a strip holds on to the next. Where they cannot share a leaf, the weakest bonds break first."""

    NONE = 0
    LOOSE = 1
    FIRM = 2


@dataclass(frozen=True)
class Bookmark:
    title: str
    level: int
    number: str


@dataclass(frozen=True)
class Strip:
    """Something that is never split: a line, a table's row or a picture. It paints from (0, 0)."""

    height: float
    paint: Callable[[QPainter], None]
    width: float = UPRIGHT.width()
    gap: float = 0.0  # Above it, except at the top of a leaf.
    bond: Bond = Bond.NONE
    headers: "Sequence[Strip]" = ()  # Set above it at the top of a leaf.
    bookmark: Bookmark | None = None


@dataclass
class Leaf:
    room: QSizeF
    placed: list[tuple[float, Strip]] = field(default_factory=list)  # Each with its top.
    filled: float = 0.0

    def takes(self, strips: Sequence[Strip]) -> bool:
        if any(strip.width > self.room.width() for strip in strips):
            return False
        return self.filled + sum(strip.gap + strip.height for strip in strips) <= self.room.height()

    def add(self, strip: Strip) -> None:
        top = self.filled + strip.gap if self.placed else 0.0
        self.placed.append((top, strip))
        self.filled = top + strip.height


def bonded(strips: Iterable[Strip], bond: Bond) -> list[Strip]:
    """Held together, and to what follows, at least this firmly."""
    return [replace(strip, bond=max(strip.bond, bond)) for strip in strips]


def followed_by(strips: Iterable[Strip], note: Sequence[Strip]) -> Iterator[Strip]:
    """The note holds on to the last of them, so that it never opens a leaf alone."""
    last: list[Strip] = []
    for strip in strips:
        yield from last
        last = [strip]
    yield from [*bonded(last, Bond.LOOSE), *note] if note else last


def paginate(strips: Sequence[Strip]) -> list[Leaf]:
    leaves: list[Leaf] = []
    for run in _runs(strips, Bond.LOOSE):
        if len(leaves) > 1 and _is_wide(run) and (turned := replace(leaves[-1], room=SIDEWAYS)).takes(run):
            leaves[-1] = turned  # Rather than leave a few lines alone on an upright leaf.
        if not (leaves and leaves[-1].takes(run)):
            leaves.append(_leaf_for(run))
        for strip in run:
            leaves[-1].add(strip)
    return leaves


def _runs(strips: Sequence[Strip], weakest: int) -> Iterator[Sequence[Strip]]:
    """Stretches that hold together, each short enough for a leaf."""
    start = 0
    for end, strip in enumerate(strips, start=1):
        if strip.bond < weakest or end == len(strips):
            run, start = strips[start:end], end
            leaf = _leaf_for(run)
            if len(run) == 1 or leaf.takes([replace(run[0], gap=0), *run[1:]]):
                yield run
            else:
                yield from _runs(run, weakest + 1)


def _is_wide(run: Sequence[Strip]) -> bool:
    return any(strip.width > UPRIGHT.width() for strip in run)


def _leaf_for(run: Sequence[Strip]) -> Leaf:
    leaf = Leaf(SIDEWAYS if _is_wide(run) else UPRIGHT)
    for header in run[0].headers:
        leaf.add(header)
    return leaf
