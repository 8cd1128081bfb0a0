"""The palette of the event-tree editor."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import cast

from PySide6.QtCore import QLineF, QRectF
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QWidget

from yoyu.common.i18n import tr
from yoyu.common.paths import changed
from yoyu.risk.event_trees import catalogue
from yoyu.risk.inputs.event_trees import COLOURS
from yoyu_desktop.risk.canvas.actions import Command, Drag, Menu, Step
from yoyu_desktop.risk.canvas.palette import Offer
from yoyu_desktop.risk.event_trees.commands import MOST_LISTED
from yoyu_desktop.risk.event_trees.drags import anywhere, first_fork
from yoyu_desktop.risk.event_trees.editor import EventTreeEditor
from yoyu_desktop.risk.event_trees.steps import new_template, tree_for_row
from yoyu_desktop.shell import dialogs
from yoyu_desktop.widgets.charts.painting import draw_arrow, draw_box, draw_text, pen
from yoyu_desktop.widgets.colours import Colours, Role


class Offers:
    def __init__(self, editor: EventTreeEditor, parent: QWidget) -> None:
        self._editor, self._parent = editor, parent

    def all(self) -> list[Offer]:
        return [*self._events(), *self._end_states(), *self._fault_trees(), *self._failure_modes()]

    def _events(self) -> Iterator[Offer]:
        yield Offer(tr("Events"))
        help = tr("Drag it onto a line to fork that, or between two headers to add a column.")
        for label, names in ((tr("Yes or no"), ()), (tr("Three ways"), (tr("Yes"), tr("Partly"), tr("No")))):
            yield Offer(label, partial(self._event, label, names), partial(_fork_icon, len(names) or 2), help)
        label = tr("Man-machine map")
        help = tr("A whole tree: is it noticed, does the main function go on, is it mended quickly?")
        yield Offer(label, partial(anywhere, label, new_template()), partial(_fork_icon, 4), help)

    def _event(self, label: str, names: Sequence[str]) -> Drag:
        return self._editor.drags.event(label, names) if self._editor.tree else first_fork(label, names)

    def _end_states(self) -> Iterator[Offer]:
        editor = self._editor
        if editor.tree is None:
            return
        yield Offer(tr("End states, from best to worst"))
        for index, state in enumerate(editor.risk.end_states):
            yield Offer(
                state.name,
                partial(lambda name: editor.drags.end_state(name), state.name),
                partial(_swatch, cast(Role, state.colour)),
                f"{state.name}\n{tr('Drag it onto the end of a path, or right-click to change it.')}",
                partial(self._state_commands, index),
            )
        label = tr("New end state")
        yield Offer(
            label,
            lambda: editor.drags.new_end_state(label),
            _plus_icon,
            tr("Drag it onto the end of a path."),
        )

    def _fault_trees(self) -> Iterator[Offer]:
        editor = self._editor
        gates = [gate for tree in editor.risk.fault_trees for gate in tree.top_gates]
        if gates and editor.tree is not None:
            yield Offer(tr("Fault trees"))
            for gate in gates[:MOST_LISTED]:
                help = "\n".join(
                    [
                        gate.description or gate.name,
                        tr("Drag it onto the branch that is taken when it occurs."),
                    ]
                )
                yield Offer(
                    gate.name, partial(lambda name: editor.drags.gate(name), gate.name), _gate_icon, help
                )

    def _failure_modes(self) -> Iterator[Offer]:
        risk = self._editor.risk
        rows = [
            (row, mode) for row, mode in enumerate(risk.failure_modes) if mode.name and not mode.event_tree
        ]
        if rows:
            yield Offer(tr("FMEA rows with no tree yet"))
        for row, mode in rows:
            help = f"{mode.name}\n{tr('Drag it onto the canvas to start its tree.')}"
            yield Offer(
                mode.name,
                partial(lambda row, name: anywhere(name, tree_for_row(risk, row)), row, mode.name),
                _row_icon,
                help,
            )

    def _state_commands(self, index: int) -> Menu:
        states = self._editor.risk.end_states

        def rename() -> Step | None:
            name = dialogs.ask_text(
                self._parent, tr("Rename the end state"), tr("Name, in every tree:"), states[index].name
            )
            if name is None:
                return None
            return Step(
                tr("Rename the end state"), lambda risk: catalogue.rename_end_state(risk, index, name.strip())
            )

        def rank(place: int) -> Step | None:
            step = Step(tr("Rank the end state"), lambda risk: catalogue.move_end_state(risk, index, place))
            return step if 0 <= place < len(states) else None

        def colour(value: str) -> Step:
            return Step(
                tr("Colour the end state"), lambda risk: changed(risk, {f"end_states.{index}.colour": value})
            )

        colours = [
            Command(tr(label), colour(value), checked=value == states[index].colour)
            for value, label in COLOURS.items()
        ]
        return [
            Command(tr("Rename…"), rename, "F2"),
            Command(tr("Colour"), colours),
            Command(tr("Rank as better"), rank(index - 1), "Ctrl+Up"),
            Command(tr("Rank as worse"), rank(index + 1), "Ctrl+Down"),
            None,
            Command(
                tr("Delete from every tree"),
                Step(tr("Delete the end state"), lambda risk: catalogue.remove_end_state(risk, index)),
                "Del",
            ),
        ]


def _fork_icon(ways: int, painter: QPainter, box: QRectF, colours: Colours) -> None:
    x, top, bottom = box.left() + 7, box.top() + 2, box.bottom() - 2
    heights = [top + (bottom - top) * way / (ways - 1) for way in range(ways)]
    painter.setPen(pen(colours["accent"], 1.5))
    painter.drawLines([QLineF(box.left(), box.center().y(), x, box.center().y()), QLineF(x, top, x, bottom)])
    painter.drawLines([QLineF(x, y, box.right(), y) for y in heights])


def _swatch(role: Role, painter: QPainter, box: QRectF, colours: Colours) -> None:
    draw_box(painter, box.adjusted(3, 2, -3, -2), colours[role], radius=3)


def _plus_icon(painter: QPainter, box: QRectF, colours: Colours) -> None:
    draw_text(painter, box, "+", colours["accent"], size=16, bold=True)


def _gate_icon(painter: QPainter, box: QRectF, colours: Colours) -> None:
    painter.setPen(pen(colours["accent"], 1.5))
    dome = box.adjusted(3, 2, -3, 10)
    painter.drawChord(dome, 0, 180 * 16)


def _row_icon(painter: QPainter, box: QRectF, colours: Colours) -> None:
    middle = QLineF(box.left() + 1, box.center().y(), box.right() - 1, box.center().y())
    draw_arrow(painter, middle.p1(), middle.p2(), colours["accent"], size=7)
