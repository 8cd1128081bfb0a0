"""The variants of a tree side by side: a bar for each end state, on a logarithmic scale."""

import math
from collections.abc import Sequence

from PySide6.QtCore import QLineF, QRectF, QSizeF
from PySide6.QtGui import QPainter

from yoyu.common.i18n import tr
from yoyu.common.numbers import power_of_ten
from yoyu.risk.display import chance, times
from yoyu.risk.event_trees.results import TreeResult
from yoyu_desktop.widgets.charts.painting import LEFT, RIGHT, draw_box, draw_text, pen, text_size
from yoyu_desktop.widgets.charts.picture import Drawing, LegendEntry
from yoyu_desktop.widgets.colours import SERIES, Colours

_BAR, _GAP, _AXIS, _VALUES = 17, 12, 38, 130


class Comparison(Drawing):
    def __init__(self, result: TreeResult) -> None:
        self._result = result

    @property
    def title(self) -> str:
        return tr("The variants of “{tree}”", tree=self._result.tree.name)

    @property
    def legend(self) -> Sequence[LegendEntry]:
        names = self._result.tree.variant_names
        return [LegendEntry(name, SERIES[index % len(SERIES)]) for index, name in enumerate(names)]

    def natural_size(self) -> QSizeF:
        return QSizeF(760, len(self._result.states) * (_BAR * len(self._result.variants) + _GAP) + _AXIS)

    def paint(self, painter: QPainter, rect: QRectF, colours: Colours) -> None:
        result = self._result
        names = min(
            max((text_size(state).width() for state in result.states), default=0) + 12, rect.width() / 3
        )
        plot = rect.adjusted(names, 0, -_VALUES, -_AXIS)
        totals = [variant.total(state) for variant in result.variants for state in result.states]
        decades = 1 - math.ceil(math.log10(min(filter(None, totals), default=1) / 2))
        for decade in range(0, decades + 1, math.ceil(decades / 8)):
            x = plot.right() - plot.width() * decade / decades
            painter.setPen(pen(colours["grid"]))
            painter.drawLine(QLineF(x, plot.top(), x, plot.bottom()))
            draw_text(
                painter,
                QRectF(x - 30, plot.bottom() + 2, 60, 16),
                power_of_ten(10.0**-decade),
                colours["muted"],
            )
        title = tr("Probability, given the initiating event")
        draw_text(painter, QRectF(plot.left(), plot.bottom() + 20, plot.width(), 16), title, colours["muted"])
        for row, state in enumerate(result.states):
            top = plot.top() + row * (_BAR * len(result.variants) + _GAP) + _GAP / 2
            draw_text(
                painter,
                QRectF(rect.left(), top, names - 10, _BAR * len(result.variants)),
                state,
                colours["text"],
                align=RIGHT,
            )
            for index, variant in enumerate(result.variants):
                total, ratio = variant.total(state), None
                if index and not result.moves_frequency(index):  # The bars are of probability.
                    ratio = result.ratio(index, state)
                length = plot.width() * (1 + math.log10(total) / decades) if total else 0
                bar = QRectF(plot.left(), top + index * _BAR + 1, length, _BAR - 2)
                draw_box(painter, bar, colours[SERIES[index % len(SERIES)]], radius=2)
                words = (
                    "–" if total is None else chance(total) + ("" if ratio is None else f"  ({times(ratio)})")
                )
                draw_text(
                    painter,
                    QRectF(bar.right() + 6, bar.top(), _VALUES - 6, bar.height()),
                    words,
                    colours["text"],
                    align=LEFT,
                )
