"""Measuring and breaking plain text, with real subscripts, so that it takes the same room at every scale."""

import html
import re
from bisect import bisect_right
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field, replace
from functools import lru_cache

from PySide6.QtCore import QTextBoundaryFinder
from PySide6.QtGui import QFont, QFontInfo, QFontMetricsF, QGuiApplication

from yoyu_desktop.widgets.localisation import japanese_family
from yoyu_desktop.widgets.text import rich

# Control characters and lone surrogates have no glyph, and XML cannot hold them.
_UNPRINTABLE = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]")
_SUBSCRIPTS = ContextVar("subscripts", default=True)


@dataclass(frozen=True)
class Face:
    size: int  # Pixels.
    bold: bool = False
    family: str = field(default_factory=lambda: QGuiApplication.font().family())
    has_subscripts: bool = field(default_factory=_SUBSCRIPTS.get)

    @property
    def line_height(self) -> float:
        return round(1.3 * self.size)

    @property
    def subscript(self) -> "Face":
        return replace(self, size=round(0.75 * self.size))


@contextmanager
def subscripts(wanted: bool) -> Iterator[None]:
    """Without them, U_T and T_d are set as they are typed."""
    token = _SUBSCRIPTS.set(wanted)
    try:
        yield
    finally:
        _SUBSCRIPTS.reset(token)


def printable(text: str) -> str:
    return _UNPRINTABLE.sub(" ", text)


@lru_cache(maxsize=64)
def font(face: Face) -> QFont:
    # An SVG must name a real family, not an alias that only Qt knows.
    result = QFont([QFontInfo(QFont(face.family)).family() or face.family, *japanese_family()])
    result.setPixelSize(max(1, face.size))
    result.setBold(face.bold)
    result.setHintingPreference(QFont.HintingPreference.PreferVerticalHinting)  # Widths then scale evenly.
    return result


@lru_cache(maxsize=4096)
def runs(line: str, face: Face) -> tuple[tuple[str, Face, float], ...]:
    """The stretches of a line that share a face, each with its width."""
    parts = re.split(
        "</?sub>", re.sub("</?span>", "", rich(line) if face.has_subscripts else html.escape(line))
    )
    faced = [(html.unescape(part), face.subscript if i % 2 else face) for i, part in enumerate(parts) if part]
    return tuple((text, own, QFontMetricsF(font(own)).horizontalAdvance(text)) for text, own in faced)


def line_width(line: str, face: Face) -> float:
    return sum(width for _, _, width in runs(line, face))


@lru_cache(maxsize=4096)
def typeset(text: str, face: Face, width: float, *, wrap: bool, max_lines: int) -> tuple[str, ...]:
    """The lines of `text`, none wider than `width`. An ellipsis stands for what is left out."""
    lines = printable(text).splitlines()
    if wrap:
        lines = [part for line in lines for part in _wrapped(line, face, width)]
    if len(lines) > max_lines:
        lines[max_lines - 1 :] = [" ".join(lines[max_lines - 1 : max_lines + 1]) + "…"]
    return tuple(_elided(line, face, width) for line in lines)


def _fits(line: str, face: Face, width: float) -> bool:
    return line_width(line, face) <= width + 0.01  # A width that was measured must fit again after rounding.


def _elided(line: str, face: Face, width: float) -> str:
    if _fits(line, face, width):
        return line
    kept = bisect_right(range(1, len(line)), width, key=lambda end: line_width(line[:end] + "…", face))
    return line[:kept].rstrip() + "…"


def _wrapped(line: str, face: Face, width: float) -> list[str]:
    if _fits(line, face, width):
        return [line]
    rows = [""]
    for word in split(line, QTextBoundaryFinder.BoundaryType.Line):
        whole = _fits(word.rstrip(), face, width)
        for part in [word] if whole else split(word, QTextBoundaryFinder.BoundaryType.Grapheme):
            if rows[-1] and not _fits((rows[-1] + part).rstrip(), face, width):
                rows.append("")
            rows[-1] += part
    return [row.rstrip() for row in rows]


def split(line: str, boundary: QTextBoundaryFinder.BoundaryType) -> Iterator[str]:
    """Qt finds the boundaries, since it knows where Japanese may break. It counts in UTF-16."""
    finder, units, start = QTextBoundaryFinder(boundary, line), line.encode("utf-16-le"), 0
    while (end := finder.toNextBoundary()) > 0:
        yield units[2 * start : 2 * end].decode("utf-16-le")
        start = end
