"""A picture is a chart, or a drawing that paints itself: a schematic, a tree, a grid of cells."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from PySide6.QtCore import QPointF, QRectF, QSizeF
from PySide6.QtGui import QPainter

from yoyu_desktop.widgets.charts.figure import Figure, Symbol
from yoyu_desktop.widgets.colours import Colours, Role


@dataclass(frozen=True)
class LegendEntry:
    label: str
    colour: Role
    swatch: Literal["fill", "tint", "line", "dashed", "arrow"] | Symbol = "fill"
    hollow: bool = False


class Drawing(ABC):
    """Lengths are in screen pixels at 100 %. The view or the export adds the title and the legend."""

    @property
    @abstractmethod
    def title(self) -> str: ...

    @property
    def legend(self) -> Sequence[LegendEntry]:
        return ()

    @abstractmethod
    def natural_size(self) -> QSizeF:
        """The size at which it looks best, and is exported."""

    @abstractmethod
    def paint(self, painter: QPainter, rect: QRectF, colours: Colours) -> None:
        """Lay out within `rect`, which on screen may have any size; `painting.fit` scales a fixed layout."""

    def tooltip_at(self, point: QPointF, rect: QRectF) -> str:
        """Plain text about what lies at `point` when painted into `rect`."""
        return ""


Picture = Figure | Drawing
