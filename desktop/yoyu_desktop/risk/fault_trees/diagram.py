"""A fault tree, drawn from the top down."""

from bisect import bisect_left, bisect_right
from collections.abc import Container, Iterator, Sequence
from itertools import groupby
from operator import attrgetter
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QColor, QPainter

from yoyu.common.i18n import tr
from yoyu.common.numbers import shorten
from yoyu.risk.fault_trees.editing.structure import Spot
from yoyu_desktop.risk.canvas.diagram import Diagram, Part, is_legible
from yoyu_desktop.risk.fault_trees.facts import Facts
from yoyu_desktop.risk.fault_trees.layout import (
    BOX_HEIGHT,
    BOX_WIDTH,
    COLUMN,
    MARGIN,
    NODE_HEIGHT,
    ROW,
    STUB,
    Node,
    lay_out,
)
from yoyu_desktop.risk.fault_trees.painting import Marks, NodePainter
from yoyu_desktop.widgets.charts.picture import LegendEntry
from yoyu_desktop.widgets.colours import Colours, Role

_X = attrgetter("x")


class Value(NamedTuple):
    """The probability of the event at a spot, as something to be typed."""

    spot: Spot


class FaultDiagram(Diagram):
    """Its parts are spots."""

    is_centred = fits_height = True

    def __init__(self, facts: Facts, tree: int, folded: Container[str], marks: Marks) -> None:
        self.facts, self.tree, self.marks = facts, tree, marks
        self.nodes = {node.spot: node for node in lay_out(facts, tree, folded)}
        self.rows = [list(row) for _, row in groupby(self.nodes.values(), attrgetter("depth"))]
        self.gates = {n.name: n for n in self.nodes.values() if n.name in facts.gates and not n.is_transfer}

    @property
    def title(self) -> str:
        return self.facts.risk.fault_trees[self.tree].name

    @property
    def legend(self) -> Sequence[LegendEntry]:
        names = {node.name for node in self.nodes.values()}
        entries = []
        if any(len(self.facts.uses.get(name, ())) > 1 for name in names):
            entries.append(LegendEntry(tr("×n: one and the same, in n places"), "sky", "tint"))
        if not names.isdisjoint(self.facts.groups_of):
            entries.append(LegendEntry(tr("CC: in a common-cause group"), "purple", "tint"))
        return entries

    def natural_size(self) -> QSizeF:
        if not self.rows:
            return QSizeF(2 * MARGIN, 2 * MARGIN)
        last = self.rows[-1]
        height = ROW + BOX_HEIGHT if any(node.has_slot for node in last) else NODE_HEIGHT
        right = max(row[-1].x for row in self.rows) + BOX_WIDTH / 2
        return QSizeF(right + MARGIN, last[0].top + height + MARGIN)

    def node(self, part: Part | None) -> Node | None:
        spot = part.spot if isinstance(part, Value) else part
        return self.nodes.get(spot) if isinstance(spot, Spot) else None

    def paint_body(self, painter: QPainter, area: QRectF, colours: Colours, selection: Part | None) -> None:
        nodes, chosen = NodePainter(painter, colours, self.facts, self.marks), self.node(selection)
        visible = list(self._near(area))
        if not is_legible(painter):
            self._sketch(painter, area, colours, visible, chosen)
            return
        for node in dict.fromkeys([*self._spanning(area), *visible]):
            nodes.lines(node, area)
        for node in visible:
            nodes.node(node, selected=node is chosen, is_twin=chosen is not None and node.name == chosen.name)

    def part_at(self, point: QPointF) -> Part | None:
        for node in self._near(QRectF(point, point)):
            foot = node.symbol.adjusted(-28, -5, 50, STUB * node.is_folded)
            if (
                node.box.contains(point)
                or foot.contains(point)
                or (node.has_slot and node.slot.contains(point))
            ):
                return node.spot
        return None

    def rect_of(self, part: Part) -> QRectF | None:
        return None if (node := self.node(part)) is None else node.rect

    def extent_of(self, part: Part) -> QRectF | None:
        if (first := self.node(part)) is None:
            return None
        nodes, extent = [first], first.rect
        for node in nodes:
            nodes += node.inputs
            extent |= node.slot if node.has_slot else QRectF()
            extent |= node.rect
        return extent.adjusted(-9, -9, 9, 9)

    def neighbour(self, part: Part | None, arrow: Qt.Key) -> Part | None:
        if (node := self.node(part)) is None:
            return next(iter(self.nodes), None)
        if arrow == Qt.Key.Key_Up:
            return None if node.spot.is_top else self.gates[node.spot.gate].spot
        if arrow == Qt.Key.Key_Down:
            return node.inputs[0].spot if node.inputs else None
        row = self.rows[node.depth]
        place = row.index(node) + (1 if arrow == Qt.Key.Key_Right else -1)
        return row[place].spot if 0 <= place < len(row) else None

    def tooltip(self, part: Part) -> str:
        if (node := self.node(part)) is None:
            return ""
        facts, item = self.facts, self.facts.item(node.name)
        lines = [node.name, tr("Not defined") if item is None else item.description]
        lines += facts.describe(node.name)
        if node.is_transfer:
            tree = shorten(facts.risk.fault_trees[facts.tree_of[node.name]].name)
            lines.append(tr("It is drawn in “{tree}”. Double-click the triangle to go there.", tree=tree))
        if (fault := self.marks.faults.get(node.name)) is not None:
            lines.append(fault.text)
        elif node.name in self.marks.faulty:
            lines.append(tr("Something under it is still to be settled."))
        return "\n".join(filter(None, lines))

    def _rows_near(self, area: QRectF) -> list[list[Node]]:
        """With the row above, whose lines and slots reach down."""
        first, last = (int((y - MARGIN) // ROW) for y in (area.top(), area.bottom()))
        return self.rows[max(first - 1, 0) : max(last + 2, 0)]

    def _near(self, area: QRectF) -> Iterator[Node]:
        left, right = area.left() - COLUMN, area.right() + COLUMN
        for row in self._rows_near(area):
            yield from row[bisect_left(row, left, key=_X) : bisect_right(row, right, key=_X)]

    def _spanning(self, area: QRectF) -> Iterator[Node]:
        """The gates whose lines cross `area`, though they may be far outside it themselves."""
        for row in self._rows_near(area):
            for node in row:
                if node.inputs and node.inputs[0].x <= area.right() and node.inputs[-1].x >= area.left():
                    yield node

    def _sketch(
        self, painter: QPainter, area: QRectF, colours: Colours, visible: list[Node], chosen: Node | None
    ) -> None:
        """From far away, where there may be thousands of nodes: bars and blocks."""
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        thickness = 1 / painter.worldTransform().m11()
        for gate in self._spanning(area):
            first, y = gate.inputs[0].x, gate.top + ROW - STUB
            painter.fillRect(QRectF(first, y, gate.inputs[-1].x - first, thickness), QColor(colours["muted"]))
            painter.fillRect(QRectF(gate.x, gate.top, thickness, y - gate.top), QColor(colours["muted"]))
        for node in visible:
            role: Role = "grey" if node.name in self.facts.gates else "green"
            if chosen is not None and node.name == chosen.name:
                role = "accent"
            elif node.name in self.marks.lit or node.name in self.marks.faults:
                role = "red"
            painter.fillRect(node.box, QColor(colours[role]))
        painter.restore()
