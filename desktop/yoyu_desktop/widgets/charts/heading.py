"""What stands above every picture: its title, subtitle and legend."""

import math
from dataclasses import dataclass

from PySide6.QtCore import QRectF, QSizeF, Qt
from PySide6.QtGui import QPainter

from yoyu_desktop.widgets.charts.legend import Legend, entries_of
from yoyu_desktop.widgets.charts.painting import draw_text, text_size
from yoyu_desktop.widgets.charts.picture import Picture
from yoyu_desktop.widgets.colours import Colours

_TOP_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignTop


@dataclass(frozen=True)
class Sizes:
    """In pixels."""

    title: int
    text: int
    margin: int
    gap: int


COMPACT = Sizes(title=11, text=10, margin=6, gap=2)
REGULAR = Sizes(title=14, text=12, margin=12, gap=5)
PRINT = Sizes(title=19, text=13, margin=28, gap=9)


def sizes_for(size: QSizeF) -> Sizes:
    return COMPACT if size.width() < 340 or size.height() < 230 else REGULAR


class Heading:
    """Laid out at the top of a sheet. A short sheet cuts it, so that the picture keeps most of the room."""

    def __init__(
        self, picture: Picture, sizes: Sizes, width: float, height: float = math.inf, subtitle: str = ""
    ) -> None:
        self.sizes, self._title, self._subtitle = sizes, picture.title, subtitle
        self._left, self._width, self.bottom = sizes.margin, width - 2 * sizes.margin, float(sizes.margin)
        title = text_size(picture.title, size=sizes.title, bold=True, width=self._width).height()
        line = text_size("X", size=sizes.title).height()
        self._title_rect = self._take(min(title, line * max(1, min(height / 7, 6 * line) // line)))
        words = text_size(subtitle, size=sizes.text, width=self._width).height()
        self._subtitle_rect = self._take(min(words, 20 * line))
        room = QRectF(self._left, self.bottom, self._width, min(0.22 * height, 1e6))
        self.legend = Legend(entries_of(picture), room, sizes.text)
        self._take(self.legend.height)
        self.is_cut = self.legend.is_cut or self._title_rect.height() < title

    def body(self, sheet_height: float) -> QRectF:
        """What the heading and the margins leave for the picture."""
        height = sheet_height - self.bottom - self.sizes.margin
        return QRectF(self._left, self.bottom, max(1, self._width), max(1, height))

    def paint(self, painter: QPainter, colours: Colours) -> None:
        for rect, text, colour, size, bold in (
            (self._title_rect, self._title, colours["text"], self.sizes.title, True),
            (self._subtitle_rect, self._subtitle, colours["muted"], self.sizes.text, False),
        ):
            draw_text(painter, rect, text, colour, align=_TOP_LEFT, size=size, bold=bold, wrap=True)
        self.legend.paint(painter, colours)

    def _take(self, height: float) -> QRectF:
        rect = QRectF(self._left, self.bottom, self._width, height)
        if height:
            self.bottom += height + self.sizes.gap
        return rect
