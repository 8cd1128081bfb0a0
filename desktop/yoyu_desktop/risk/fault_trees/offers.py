"""The palette of the fault-tree editor."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QLineEdit, QVBoxLayout, QWidget

from yoyu.common.i18n import tr
from yoyu.common.numbers import shorten
from yoyu.risk.fault_trees.editing import groups, removal
from yoyu_desktop.risk.canvas.actions import Command, Drag, Menu, Step
from yoyu_desktop.risk.canvas.palette import Offer, Palette
from yoyu_desktop.risk.fault_trees.canvas import FaultCanvas
from yoyu_desktop.risk.fault_trees.commands import KIND_KEYS
from yoyu_desktop.risk.fault_trees.drags import Drags
from yoyu_desktop.risk.fault_trees.editor import FaultTreeEditor
from yoyu_desktop.risk.fault_trees.facts import kind_meaning, kind_name
from yoyu_desktop.risk.fault_trees.painting import shape_of
from yoyu_desktop.risk.fault_trees.steps import Piece, Steps, join_group
from yoyu_desktop.risk.fault_trees.symbols import draw_symbol
from yoyu_desktop.widgets.charts.painting import draw_text
from yoyu_desktop.widgets.colours import Colours

_MOST_OFFERED = 100  # Under each heading. The search finds the others.


class OfferPanel(QWidget):
    def __init__(self, canvas: FaultCanvas, editor: FaultTreeEditor) -> None:
        super().__init__()
        self._canvas, self._editor = canvas, editor
        self.search = QLineEdit(placeholderText=tr("Find a gate or event"), clearButtonEnabled=True)
        self.search.setAccessibleName(self.search.placeholderText())
        self.offers = Palette(canvas)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self.offers)
        column.addWidget(self.search)
        self.search.textChanged.connect(self._follow)
        self.search.returnPressed.connect(self._show_first)
        canvas.redrawn.connect(self._follow)
        canvas.document.replaced.connect(self.search.clear)

    @property
    def _wanted(self) -> str:
        return self.search.text().strip().casefold()

    def _follow(self) -> None:
        editor, facts = self._editor, self._editor.facts
        others = (tree for tree in editor.risk.fault_trees if tree is not editor.tree)
        gates = list(facts.gates) if self._wanted else [top.name for tree in others for top in tree.top_gates]
        sections = {
            tr("New"): () if self._wanted else self._new(),
            tr("Gates") if self._wanted else tr("Other fault trees"): self._existing(gates),
            tr("Common-cause groups"): self._groups(),
            tr("Events"): self._existing([*facts.basic_events, *facts.house_events]),
        }
        offers = []
        for title, section in sections.items():
            if listed := list(islice(section, _MOST_OFFERED + 1)):
                offers += [Offer(title), *listed[:_MOST_OFFERED]]
            if len(listed) > _MOST_OFFERED:
                offers.append(Offer(tr("Search below for more")))
        self.offers.show_offers(offers or [Offer(tr("Nothing is found"))])

    def _new(self) -> Iterator[Offer]:
        where = tr("Drag it onto a gate or between its inputs.")
        yield Offer(
            tr("Basic event"),
            partial(self._drag, Steps.basic_event),
            partial(draw_symbol, shape="basic"),
            f"{tr('A failure with a probability or a rate of its own.')}\n{where}",
        )
        develops = tr("On an event, it develops that. On the line above a box, it goes above that.")
        for kind in KIND_KEYS:
            drag = partial(self._drag, partial(Steps.gate, kind=kind))
            help = f"{kind_meaning(kind)}\n{where} {develops}"
            yield Offer(kind_name(kind), drag, partial(_gate_icon, kind), help)
        yield Offer(
            tr("House event"),
            partial(self._drag, Steps.house_event),
            partial(draw_symbol, shape="house"),
            f"{tr('A condition that you switch on or off.')}\n{where}",
        )

    def _existing(self, names: list[str]) -> Iterator[Offer]:
        facts, wanted = self._editor.facts, self._wanted
        for name in names:
            item = facts.item(name)
            if item is not None and wanted in f"{name}\n{item.description}".casefold():
                shape = "transfer" if name in facts.gates else shape_of(facts, name)
                lines = (name, item.description, tr("Drag it onto a gate to use it there too."))
                yield Offer(
                    name if name in facts.uses or name in facts.gates else tr("{name} (unused)", name=name),
                    partial(self._drag, partial(Steps.existing, name=name)),
                    partial(draw_symbol, shape=shape),
                    "\n".join(filter(None, lines)),
                    partial(self._commands, name),
                )

    def _groups(self) -> Iterator[Offer]:
        for name in (group.name for group in self._editor.risk.common_causes):
            if self._wanted in name.casefold():
                help = f"{name}\n{tr('Drag it onto a basic event to make that a member.')}"
                drag = partial(lambda name: self._drags().group(name), name)
                yield Offer(name, drag, _group_icon, help, partial(_group_commands, name))

    def _drags(self) -> Drags:
        return Drags(Steps(self._editor.facts), self._canvas.shown)

    def _drag(self, piece: Callable[[Steps], Piece]) -> Drag:
        drags = self._drags()
        return drags.piece(piece(drags.steps))

    def _commands(self, name: str) -> Menu:
        facts = self._editor.facts
        home = facts.home(name, self._editor.index)
        delete = Step(tr("Delete “{name}”", name=shorten(name)), partial(removal.remove_event, name=name))
        return [
            Command(tr("Show in its tree"), partial(self._canvas.select, home) if home else None, "Space"),
            Command(
                tr("Leave its common-cause group"), join_group(name, "") if name in facts.groups_of else None
            ),
            Command(tr("Delete"), None if name in facts.gates else delete, "Del"),
        ]

    def _show_first(self) -> None:
        for offer in self.offers.offers:
            for command in filter(None, offer.commands()):
                if command.key == "Space" and command.action is not None:
                    self._canvas.run(command)
                    return


def _group_commands(name: str) -> Menu:
    step = Step(tr("Dissolve the group"), partial(groups.dissolve, name=name))
    return [Command(step.text, step, "Del")]


def _gate_icon(kind: str, painter: QPainter, box: QRectF, colours: Colours) -> None:
    draw_symbol(painter, box, colours, shape=kind)
    if kind == "at_least":
        draw_text(painter, box, "k", colours["text"], size=9)


def _group_icon(painter: QPainter, box: QRectF, colours: Colours) -> None:
    draw_text(painter, box.adjusted(-2, 0, 2, 0), tr("CC"), colours["purple"], size=11, bold=True)
