"""Where each thing can be dropped on an event tree, and what it does there."""

from collections.abc import Callable, Iterator, Sequence

from PySide6.QtCore import QPointF, QRectF

from yoyu.common.errors import InputError
from yoyu.common.i18n import tr
from yoyu.common.numbers import shorten
from yoyu.risk.event_trees import catalogue, editing
from yoyu.risk.inputs import Risk
from yoyu_desktop.risk.canvas.actions import Drag, Step, Target
from yoyu_desktop.risk.canvas.dragging import ANYWHERE
from yoyu_desktop.risk.event_trees.layout import Layout, Line, Spot
from yoyu_desktop.risk.event_trees.steps import Steps

_SLOT_REACH = 46
_MOST_PATHS_TRIED_AHEAD = 200  # In a larger tree, a move of a column is tried once the pointer gets there.


def anywhere(label: str, step: Step) -> Drag:
    return Drag(label, lambda _: [Target(ANYWHERE, step, ghost=Spot("tree"))])


class Drags:
    def __init__(self, steps: Steps, layout: Layout) -> None:
        self._steps, self._layout = steps, layout

    def from_spot(self, spot: Spot) -> Drag | None:
        if spot.kind == "column":
            return Drag(
                self._layout.tree.columns[spot.address[0]], lambda _: list(self._columns(spot.address[0]))
            )
        line = self._layout.lines[spot.address]
        if spot.kind == "end":
            return self.end_state(line.branch.end_state) if line.branch.end_state else None
        if not line.address and spot.kind == "branch":
            return None

        def targets(copying: bool) -> list[Target]:
            reorders = spot.kind == "branch" and not copying
            return [*(self._siblings(line) if reorders else ()), *self._grafts(line, copying)]

        return Drag(
            tr("Drop it on a branch; Ctrl copies") if line.branch.branches else line.branch.name, targets
        )

    def event(self, label: str, names: Sequence[str]) -> Drag:
        return _simple(label, lambda: [*self._slots(), *self._forks(names)])

    def end_state(self, state: str) -> Drag:
        return _simple(state, lambda: list(self._ends(lambda line: self._steps.end_in(line.address, state))))

    def new_end_state(self, label: str) -> Drag:
        """The drop changes nothing yet: it opens the end for typing."""

        def step(line: Line) -> Step:
            spot = Spot("end", line.address)
            return Step(tr("Name its end state"), lambda risk: risk, spot, (spot,))

        return _simple(label, lambda: list(self._ends(step)))

    def gate(self, name: str) -> Drag:
        layout = self._layout
        return _simple(
            name,
            lambda: [
                Target(
                    layout.run(line),
                    self._steps.link(address, name),
                    Spot("branch", address),
                    Spot("fork", address[:-1]),
                )
                for address, line in layout.lines.items()
                if address
            ],
        )

    def _slots(self) -> Iterator[Target]:
        """The gap between two headers lights up, and takes a drop on the nearer half of either."""
        layout = self._layout
        for column in range(len(layout.tree.columns) + 1):
            x, height = layout.left_of(column), layout.header_height
            rect = QRectF(x - _SLOT_REACH, 0, 2 * _SLOT_REACH, height)
            lit = QRectF(x - 6, 0, 12, height)
            yield Target(rect, self._steps.add_column(column), Spot("column", (column - 1,)), lit=lit)

    def _forks(self, names: Sequence[str]) -> Iterator[Target]:
        """In each column that a line passes, and else in a new one: after its words, or at its end."""
        layout, last = self._layout, len(self._layout.tree.columns)

        def fork(line: Line, column: int, rect: QRectF, spot: Spot | None) -> Target:
            knot = QPointF(layout.left_of(column), line.y)
            return Target(rect, self._steps.fork(line.address, column, names), spot, ghost_at=knot)

        for address, line in layout.lines.items():
            own = layout.cell(line, line.column)
            if line.column + 1 < line.next_column:
                own = own.united(layout.cell(line, line.column + 1))
            yield fork(line, line.column + 1, own, Spot("branch", address))
            for column in range(line.column + 2, line.next_column):
                yield fork(line, column, layout.cell(line, column), None)
            if not line.branch.branches:
                yield fork(line, last, layout.cell(line, last), Spot("end", address))

    def _ends(self, step: Callable[[Line], Step]) -> Iterator[Target]:
        for line in self._layout.rows:
            if not line.is_folded:
                yield Target(
                    self._tail(line), step(line), Spot("end", line.address), lit=self._layout.end(line)
                )
                yield Target(QRectF(), step(line), Spot("branch", line.address))

    def _columns(self, source: int) -> Iterator[Target]:
        """The whole height of another column takes the header, so the pointer need not keep to the top."""
        layout = self._layout
        for column in range(len(layout.tree.columns)):
            if column != source:
                step, refusal = self._steps.move_column(source, column), ""
                if len(layout.rows) <= _MOST_PATHS_TRIED_AHEAD:
                    try:
                        step.apply(self._steps.risk)
                    except InputError as error:
                        refusal = error.problem
                header = layout.header(column)
                yield Target(header, step, ghost=Spot("tree"), refusal=refusal)
                below = QRectF(
                    header.left(), header.bottom(), header.width(), layout.height - header.bottom()
                )
                yield Target(below, step, ghost=Spot("tree"), refusal=refusal, lit=QRectF())

    def _siblings(self, line: Line) -> Iterator[Target]:
        fork = line.address[:-1]
        for place, way in enumerate(self._layout.lines[fork].ways):
            if way is not line:
                cell = self._layout.cell(way, way.column)
                yield Target(cell, self._steps.move_branch(line.address, place), ghost=Spot("fork", fork))

    def _grafts(self, source: Line, copying: bool) -> Iterator[Target]:
        if not source.branch.branches:
            return
        layout = self._layout
        passed = tr("this branch has already passed “{column}”", column=shorten(source.branch.column))
        for address, line in layout.lines.items():
            if address[: len(source.address)] != source.address:
                rect = layout.run(line) if line.branch.branches else self._tail(line)
                refusal = passed if line.column >= source.next_column else ""
                yield Target(
                    rect,
                    self._steps.carry(source.address, address, copying=copying),
                    refusal=refusal,
                    ghost_at=QPointF(layout.left_of(source.next_column), line.y),
                )

    def _tail(self, line: Line) -> QRectF:
        """A path's last line, with its end state."""
        rect = self._layout.cell(line, line.column)
        rect.setRight(self._layout.numbers_left)
        return rect.adjusted(0, 2, 0, 2)


def first_fork(label: str, names: Sequence[str]) -> Drag:
    """With no tree yet, an event that is dropped starts one."""

    def apply(risk: Risk) -> Risk:
        risk = catalogue.add_tree(risk)
        return catalogue.with_tree(risk, 0, editing.add_fork(risk.event_trees[0], (), 0, names))

    to_type = (Spot("branch"), Spot("column", (0,)), Spot("branch", (0,)))
    return anywhere(label, Step(tr("New event tree"), apply, Spot("fork"), to_type))


def _simple(label: str, targets: Callable[[], Sequence[Target]]) -> Drag:
    return Drag(label, lambda _copying: targets())
