"""A painter that remembers which characters each glyph stands for, so that the PDF's text can be searched.

Qt guesses them from the font instead. It takes 水 for the radical ⽔, ﬁ for one letter and a space for a
tab, and finds nothing for 𠮷, or for the digits of a Japanese font.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from PySide6.QtCore import QPointF, QTextBoundaryFinder
from PySide6.QtGui import QPainter, QPdfWriter, QRawFont, QTextLayout, QTextLine

from yoyu_desktop.widgets.charts.typesetting import split

_CHARACTER_MAP = re.compile(
    rb"\n(\d+) 0 obj\n<< /Length \d+ >>\nstream\n(/CIDInit .*?endcodespacerange\n)(.*?)(endcmap.*?)endstream",
    re.DOTALL,
)
_RANGE = re.compile(rb"<(\w{4})> <(\w{4})> (\[.*?\]|<\w{4}>)", re.DOTALL)
_LONGEST_BLOCK = 100  # Entries, by the rules for a character map.
_Glyph = tuple[str, int]  # A font's name, and an index in it.


@dataclass
class _Subset:
    """Qt numbers the glyphs of an embedded font in the order of their first use, after the blank one."""

    font: QRawFont
    texts: dict[int, str] = field(default_factory=lambda: {0: "\ufffd"})

    def agrees_with(self, guesses: dict[int, str]) -> bool:
        glyphs = list(self.texts)
        return all(
            code < len(glyphs) and self.font.glyphIndexesForString(guess) == [glyphs[code]]
            for code, guess in guesses.items()
        )


class Letterer(QPainter):
    def __init__(self, writer: QPdfWriter) -> None:
        super().__init__(writer)
        self._subsets: dict[str, _Subset] = {}

    def drawText(self, *arguments: Any) -> None:  # type: ignore[override]
        """Only in the form that `draw_text` uses: the start of a baseline, and a text."""
        start, text = arguments
        layout = QTextLayout(text, self.font())
        layout.beginLayout()
        line = layout.createLine()
        layout.endLayout()
        corner = start - QPointF(0, line.ascent())
        if self.hasClipping() and not self.clipBoundingRect().intersects(
            line.naturalTextRect().translated(corner)
        ):
            return  # A search would find it, though nobody can see it.
        meanings: dict[_Glyph, str] = {}
        for run in line.glyphRuns():
            font = run.rawFont()
            subset = self._subsets.setdefault(name := _name_of(font), _Subset(font))
            for glyph in run.glyphIndexes():
                if glyph not in subset.texts:
                    meanings = meanings or _meanings(text, line)
                    subset.texts[glyph] = meanings.get((name, glyph), "")
            self.drawGlyphRun(corner, run)

    def character_maps(self, pdf: bytes) -> Iterator[tuple[int, bytes]]:
        """The number of each such object in `pdf`, and what it should be."""
        for match in _CHARACTER_MAP.finditer(pdf):
            guesses = _read_ranges(match[3])
            alike = [subset for subset in self._subsets.values() if subset.agrees_with(guesses)]
            if alike:
                subset = min(alike, key=lambda subset: len(subset.texts))
                stream = match[2] + _write_entries(list(subset.texts.values())) + match[4]
                yield int(match[1]), b"<< /Length %d >>\nstream\n%b\nendstream" % (len(stream), stream)


def _name_of(font: QRawFont) -> str:
    return f"{font.familyName()} {font.styleName()}"


def _meanings(text: str, line: QTextLine) -> dict[_Glyph, str]:
    """Asked letter by letter, since a run's own string indexes are wrong where fonts are mixed."""
    placed: dict[tuple[_Glyph, float], str] = {}  # The letters of a ligature meet at one place.
    start = 0
    for letter in split(text.replace("\N{NO-BREAK SPACE}", " "), QTextBoundaryFinder.BoundaryType.Grapheme):
        length = len(letter.encode("utf-16-le")) // 2
        places = [
            ((_name_of(run.rawFont()), glyph), point.x())
            for run in line.glyphRuns(start, length)
            for glyph, point in zip(run.glyphIndexes(), run.positions(), strict=True)
        ]
        # A mark that has a glyph of its own, such as a loose accent, may serve other letters too.
        for place, part in zip(places, letter if len(places) == len(letter) else [letter], strict=False):
            placed[place] = placed.get(place, "") + part
        start += length
    return {glyph: letters for (glyph, _), letters in reversed(placed.items())}


def _read_ranges(ranges: bytes) -> dict[int, str]:
    guesses = {}
    for first, last, targets in _RANGE.findall(ranges):
        codes = range(int(first, 16), int(last, 16) + 1)
        points = [int(point, 16) for point in re.findall(rb"\w{4}", targets)]
        for offset, code in enumerate(codes):
            if point := points[offset] if targets.startswith(b"[") else points[0] + offset:
                guesses[code] = chr(point)
    return guesses


def _write_entries(texts: list[str]) -> bytes:
    lines = [f"<{code:04X}> <{text.encode('utf-16-be').hex()}>\n" for code, text in enumerate(texts) if text]
    blocks = (lines[start : start + _LONGEST_BLOCK] for start in range(0, len(lines), _LONGEST_BLOCK))
    return "".join(f"{len(block)} beginbfchar\n{''.join(block)}endbfchar\n" for block in blocks).encode()
