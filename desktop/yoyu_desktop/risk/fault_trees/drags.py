"""Where things can be dropped on a fault tree."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cache, partial
from itertools import pairwise

from PySide6.QtCore import QPointF, QRectF

from yoyu.common.i18n import tr
from yoyu.common.numbers import shorten
from yoyu.risk.fault_trees.editing.draft import crowding, cycle
from yoyu.risk.fault_trees.editing.structure import Spot, search
from yoyu.risk.inputs import Gate
from yoyu_desktop.risk.canvas.actions import Drag, Step, Target
from yoyu_desktop.risk.canvas.dragging import ANYWHERE
from yoyu_desktop.risk.fault_trees.diagram import FaultDiagram
from yoyu_desktop.risk.fault_trees.layout import BOX_HEIGHT, BOX_WIDTH, COLUMN, NODE_HEIGHT, ROW, STUB, Node
from yoyu_desktop.risk.fault_trees.steps import Piece, Steps, join_group

_UNLIT = QRectF()


@dataclass(frozen=True)
class _Inputs:
    """The targets that make what is dragged an input of a gate."""

    diagram: FaultDiagram
    step: Callable[[Spot], Step | None]
    refusal: Callable[[str], str]  # Why a gate cannot take it, if it cannot.

    def of(self, gate: Node) -> Iterator[Target]:
        """The gate itself takes a last input, and each gap under it one at that place."""
        last = Spot(gate.name, len(self.diagram.facts.inputs(gate.name)))
        for target in self.at(gate, last, gate.rect, _around(gate)):
            refusal = target.refusal
            if gate.is_transfer and not refusal:
                refusal = tr(
                    "this only stands for “{name}”; go to where it is drawn", name=shorten(gate.name)
                )
            yield replace(target, part=gate.spot, refusal=refusal)
        if gate.has_slot:
            yield from self.at(gate, last, gate.slot, gate.slot)
        if gate.inputs:
            middles = [each.x for each in gate.inputs]
            neighbours = pairwise([middles[0] - COLUMN, *middles, middles[-1] + COLUMN])
            for position, (left, right) in enumerate(neighbours):
                gap = QRectF(left + BOX_WIDTH / 2, gate.top + ROW, right - left - BOX_WIDTH, NODE_HEIGHT)
                bar = QRectF((left + right) / 2 - 4, gap.top(), 8, BOX_HEIGHT)
                yield from self.at(gate, Spot(gate.name, position), gap, bar)

    def beside_the_ends(self) -> Iterator[Target]:
        """Where a first or a last input would come to stand."""
        for gate in self.diagram.gates.values():
            for position in (0, len(gate.inputs)) if gate.inputs else ():
                room = gate.rect
                room.moveCenter(_landing(gate, position))
                yield from self.at(gate, Spot(gate.name, position), room, _UNLIT)

    def at(self, gate: Node, spot: Spot, rect: QRectF, lit: QRectF) -> Iterator[Target]:
        if (step := self.step(spot)) is not None:
            yield Target(
                rect, step, refusal=self.refusal(gate.name), lit=lit, ghost_at=_landing(gate, spot.position)
            )


@dataclass(frozen=True)
class Drags:
    steps: Steps
    diagram: FaultDiagram | None

    def piece(self, piece: Piece) -> Drag:
        return Drag(piece.label, lambda copying: [*self._for_piece(piece), self._anywhere(piece)])

    def node(self, node: Node) -> Drag:
        return Drag(shorten(node.name), lambda copying: list(self._for_node(node, copying)))

    def group(self, name: str) -> Drag:
        targets = [
            Target(
                node.rect,
                replace(join_group(node.name, name), select=node.spot),
                node.spot,
                lit=_around(node),
            )
            for node in (self.diagram.nodes.values() if self.diagram else ())
            if node.name in self.steps.facts.basic_events
        ]
        return Drag(shorten(name), lambda copying: targets)

    def _anywhere(self, piece: Piece) -> Target:
        diagram = self.diagram
        start = self.steps.start(piece, diagram.tree if diagram and not diagram.nodes else None)
        assert isinstance(start.select, Spot)
        lit = _UNLIT if diagram and diagram.nodes else None
        return Target(ANYWHERE, start, ghost=Spot(start.select.gate), lit=lit)

    def _for_piece(self, piece: Piece) -> Iterator[Target]:
        if self.diagram is None:
            return
        steps, item = self.steps, piece.item
        name = item if isinstance(item, str) else item.name
        inputs = _Inputs(self.diagram, partial(steps.add, piece), self._refusals(name))
        for node in self.diagram.nodes.values():
            if isinstance(item, Gate):
                above = QRectF(node.x - 22, node.top - STUB - 2, 44, STUB + 2)
                yield Target(above, steps.put_above(piece, node.spot), ghost_at=node.rect.center())
            if node.name in steps.facts.gates:
                yield from inputs.of(node)
            elif isinstance(item, Gate):
                yield Target(node.rect, steps.develop(item.kind, node.spot), node.spot, lit=_around(node))
            elif node.name != name:
                yield Target(
                    node.rect, steps.put_above(piece, node.spot), node.spot, node.spot, lit=_around(node)
                )
        yield from inputs.beside_the_ends()

    def _for_node(self, dragged: Node, copying: bool) -> Iterator[Target]:
        assert self.diagram is not None
        source, refusal = dragged.spot, self._refusals(dragged.name)
        home = "" if copying or source.is_top else source.gate  # Within it, a drag only reorders.

        def step(spot: Spot) -> Step | None:
            if copying:
                return self.steps.share(dragged.name, spot)
            if spot.gate == home and spot.position > source.position:
                spot = Spot(home, spot.position - 1)
            return None if spot == source else self.steps.move(source, spot)

        inputs = _Inputs(self.diagram, step, lambda gate: "" if gate == home else refusal(gate))
        for node in self.diagram.nodes.values():
            if node is not dragged and node.name in self.steps.facts.gates:
                yield from inputs.of(node)
            elif node is not dragged:  # An event gives way towards the side from which the drag comes.
                beside = Spot(node.spot.gate, node.spot.position + (dragged.x < node.x))
                yield from inputs.at(self.diagram.gates[beside.gate], beside, node.rect, _UNLIT)
        yield from inputs.beside_the_ends()

    def _refusals(self, name: str) -> Callable[[str], str]:
        facts = self.steps.facts
        under = search([name], facts.inputs)
        return cache(
            lambda gate: cycle(gate, under).problem if gate in under else crowding(facts.gates[gate], name)
        )


def _around(node: Node) -> QRectF:
    return node.box.adjusted(-3, -3, 3, 3)


def _landing(gate: Node, position: int) -> QPointF:
    """Where the ghost of a new input stands: beyond an end, or between two inputs."""
    inputs = gate.inputs
    if not inputs:
        x = gate.x
    elif 0 < position < len(inputs):
        x = (inputs[position - 1].x + inputs[position].x) / 2
    else:
        x = inputs[-1].x + COLUMN if position else inputs[0].x - COLUMN
    return QPointF(x, gate.top + ROW + NODE_HEIGHT / 2)
