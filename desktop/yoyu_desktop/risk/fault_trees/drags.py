"""Where things can be dropped on a fault tree."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial

from PySide6.QtCore import QRectF

from yoyu.common.i18n import tr
from yoyu.common.numbers import shorten
from yoyu.risk.fault_trees.editing import groups
from yoyu.risk.fault_trees.editing.draft import crowding, cycle
from yoyu.risk.fault_trees.editing.structure import Spot, search
from yoyu.risk.inputs import Gate
from yoyu_desktop.risk.canvas.actions import Drag, Step, Target
from yoyu_desktop.risk.canvas.dragging import ANYWHERE
from yoyu_desktop.risk.fault_trees.diagram import FaultDiagram
from yoyu_desktop.risk.fault_trees.layout import BOX_WIDTH, COLUMN, NODE_HEIGHT, ROW, STUB, Node
from yoyu_desktop.risk.fault_trees.steps import Piece, Steps

_GAP = COLUMN - BOX_WIDTH


@dataclass(frozen=True)
class Drags:
    steps: Steps
    diagram: FaultDiagram | None

    def piece(self, piece: Piece) -> Drag:
        return Drag(piece.label, lambda copying: list(self._for_piece(piece)))

    def node(self, node: Node) -> Drag:
        return Drag(shorten(node.name), lambda copying: list(self._for_node(node, copying)))

    def group(self, name: str) -> Drag:
        text, events = tr("Join “{name}”", name=shorten(name)), self.steps.facts.basic_events
        targets = [
            Target(
                node.rect, Step(text, partial(groups.join, event=node.name, name=name), node.spot), node.spot
            )
            for node in self._nodes
            if node.name in events
        ]
        return Drag(shorten(name), lambda copying: targets)

    @property
    def _nodes(self) -> list[Node]:
        return list(self.diagram.nodes.values()) if self.diagram else []

    def _for_piece(self, piece: Piece) -> Iterator[Target]:
        steps, item = self.steps, piece.item
        name = item if isinstance(item, str) else item.name
        refusal, outcome = self._refusals(name), partial(steps.add, piece)
        for node in self._nodes:
            if isinstance(item, Gate):
                above = QRectF(node.x - BOX_WIDTH / 4, node.top - STUB - 3, BOX_WIDTH / 2, STUB + 3)
                yield Target(above, steps.put_above(piece, node.spot))
            if node.name in steps.facts.gates:
                yield from self._inputs_of(node, outcome, refusal(node.name))
            elif isinstance(item, Gate):
                yield Target(node.rect, steps.develop(item.kind, node.spot), node.spot)
            elif node.name != name:
                yield Target(node.rect, steps.put_above(piece, node.spot), node.spot, ghost=node.spot)
        yield from self._beside_the_ends(lambda gate: (outcome, refusal(gate)))
        is_bare = self.diagram is not None and not self.diagram.nodes
        start = steps.start(piece, self.diagram.tree if self.diagram and is_bare else None)
        assert isinstance(start.select, Spot)
        yield Target(ANYWHERE, start, ghost=Spot(start.select.gate), is_lit=not self._nodes)

    def _for_node(self, dragged: Node, copying: bool) -> Iterator[Target]:
        source, refusal = dragged.spot, self._refusals(dragged.name)

        def outcome(spot: Spot) -> Step | None:
            if copying:
                return self.steps.share(dragged.name, spot)
            if spot.gate == source.gate and not source.is_top:
                spot = spot._replace(position=spot.position - (spot.position > source.position))
            return None if spot == source else self.steps.move(source, spot)

        def offer(gate: str) -> tuple[Callable[[Spot], Step | None], str]:
            return outcome, "" if gate == source.gate and not (copying or source.is_top) else refusal(gate)

        for node in self._nodes:
            if node.name in self.steps.facts.gates:
                yield from self._inputs_of(node, *offer(node.name)) if node is not dragged else ()
            elif node is not dragged:  # An event gives way to the side from which the drag comes.
                beside = Spot(node.spot.gate, node.spot.position + (dragged.x < node.x))
                yield from self._target(node.rect, beside, *offer(beside.gate), is_lit=False)
        yield from self._beside_the_ends(offer)

    def _inputs_of(
        self, node: Node, outcome: Callable[[Spot], Step | None], refusal: str
    ) -> Iterator[Target]:
        """The gate itself takes a last input, and each gap under it one at that place."""
        last = self.steps.end_of(node.name)
        if node.is_transfer:
            refusal = tr("this triangle only stands for “{name}”; go to it first", name=shorten(node.name))
        for target in self._target(node.rect, last, outcome, refusal):
            yield replace(target, part=node.spot)
        if node.has_slot:
            yield from self._target(node.slot, last, outcome, refusal)
        if node.inputs:
            lefts = [node.inputs[0].box.left() - _GAP, *(each.box.right() for each in node.inputs)]
            rights = [*(each.box.left() for each in node.inputs), node.inputs[-1].box.right() + _GAP]
            for position, (left, right) in enumerate(zip(lefts, rights, strict=True)):
                gap = QRectF(left, node.top + ROW, right - left, NODE_HEIGHT)
                yield from self._target(gap, Spot(node.name, position), outcome, refusal)

    def _beside_the_ends(
        self, offer: Callable[[str], tuple[Callable[[Spot], Step | None], str]]
    ) -> Iterator[Target]:
        """A drop where a first or last input would come to stand means just that."""
        for node in self._nodes:
            if node.inputs:
                before, after = node.inputs[0].rect, node.inputs[-1].rect
                for rect, position in (
                    (before.translated(-COLUMN, 0), 0),
                    (after.translated(COLUMN, 0), len(node.inputs)),
                ):
                    yield from self._target(rect, Spot(node.name, position), *offer(node.name), is_lit=False)

    def _target(
        self,
        rect: QRectF,
        spot: Spot,
        outcome: Callable[[Spot], Step | None],
        refusal: str,
        *,
        is_lit: bool = True,
    ) -> Iterator[Target]:
        assert self.diagram is not None
        if (step := outcome(spot)) is not None:
            gate = self.diagram.gates.get(spot.gate)
            yield Target(rect, step, ghost=gate and gate.spot, refusal=refusal, is_lit=is_lit)

    def _refusals(self, name: str) -> Callable[[str], str]:
        """Why a gate cannot take `name` as an input, if it cannot."""
        facts = self.steps.facts
        under = search([name], facts.inputs)
        return lambda gate: cycle(gate, under).problem if gate in under else crowding(facts.gates[gate], name)
