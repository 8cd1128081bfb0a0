"""The tree of functions as a diagram, for a report."""

from PySide6.QtCore import QPointF, QRectF, QSizeF
from PySide6.QtGui import QPainter, QPolygonF

from yoyu.common.i18n import tr
from yoyu.risk.fmea.functions import TOP, Chain, FunctionTree
from yoyu.risk.inputs import Risk
from yoyu_desktop.widgets.charts.painting import LEFT, RIGHT, draw_box, draw_text, fit, pen, text_size, tint
from yoyu_desktop.widgets.charts.picture import Drawing
from yoyu_desktop.widgets.colours import Colours

_WIDTH, _ACROSS, _DOWN, _PADDING, _COUNT_WIDTH, _TALLEST = 196.0, 32.0, 6.0, 6.0, 32.0, 96.0
_NAME_WIDTH = _WIDTH - _COUNT_WIDTH - 3 * _PADDING


class FunctionDiagram(Drawing):
    def __init__(self, risk: Risk) -> None:
        self._tree = FunctionTree.of(risk.functions)
        self._counts = self._tree.counts(risk.failure_modes)
        self._boxes: dict[Chain, QRectF] = {}
        self._height = 1.0
        for mission in self._tree.children[TOP]:
            self._height = self._place(mission, self._height)

    @property
    def title(self) -> str:
        return tr("Functions, with the number of their failure modes")

    def natural_size(self) -> QSizeF:
        return QSizeF(max((box.right() for box in self._boxes.values()), default=_WIDTH) + 1, self._height)

    def paint(self, painter: QPainter, rect: QRectF, colours: Colours) -> None:
        painter.setTransform(fit(self.natural_size(), rect, max_scale=1), True)
        for chain, box in self._boxes.items():
            if parent := self._boxes.get(chain[:-1]):
                start, end = (
                    QPointF(parent.right(), parent.center().y()),
                    QPointF(box.left(), box.center().y()),
                )
                elbow = end.x() - _ACROSS / 2
                painter.setPen(pen(colours["grey"], 1.2))
                painter.drawPolyline(
                    QPolygonF([start, QPointF(elbow, start.y()), QPointF(elbow, end.y()), end])
                )
            if len(chain) <= 2:
                draw_box(painter, box, tint("blue", colours), colours["blue"], width=3 - len(chain))
            else:
                draw_box(painter, box, colours["window"], colours["border"])
            inside = box.adjusted(1.5 * _PADDING, _PADDING, -1.5 * _PADDING, -_PADDING)
            name = inside.adjusted(0, 0, -_COUNT_WIDTH, 0)
            draw_text(painter, name, chain[-1], colours["text"], align=LEFT, bold=len(chain) <= 2, wrap=True)
            draw_text(painter, inside, str(self._counts[chain] or ""), colours["muted"], align=RIGHT, size=11)

    def _place(self, chain: Chain, top: float) -> float:
        """Lay out a function and all inside it from `top` down, and say where the next may start."""
        words = text_size(chain[-1], bold=len(chain) <= 2, width=_NAME_WIDTH)
        height = min(words.height(), _TALLEST) + 2 * _PADDING
        box = QRectF(1 + (len(chain) - 1) * (_WIDTH + _ACROSS), top, _WIDTH, height)
        bottom = top
        if children := self._tree.children[chain]:
            for child in children:
                bottom = self._place(child, bottom)
            middle = (self._boxes[children[0]].center().y() + self._boxes[children[-1]].center().y()) / 2
            box.moveTop(max(top, middle - height / 2))
        self._boxes[chain] = box
        return max(bottom, box.bottom() + _DOWN) + _DOWN * (len(chain) <= 2)
