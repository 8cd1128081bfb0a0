"""The editor's undo steps, which drags, menus and keys share."""

from dataclasses import dataclass
from functools import partial

from yoyu.common.i18n import tr
from yoyu.common.numbers import shorten
from yoyu.risk.fault_trees.editing import building, groups
from yoyu.risk.fault_trees.editing.structure import Item, Spot
from yoyu.risk.inputs import BasicEvent, Gate, HouseEvent
from yoyu.risk.naming import unused_name
from yoyu_desktop.risk.canvas.actions import Step
from yoyu_desktop.risk.canvas.diagram import Part
from yoyu_desktop.risk.fault_trees.diagram import Value
from yoyu_desktop.risk.fault_trees.facts import Facts, kind_name


@dataclass(frozen=True)
class Piece:
    """What is to be put into a tree: a new gate or event, or the name of one that the study has."""

    label: str
    item: Item | str

    def to_type(self, spot: Spot) -> tuple[Part, ...]:
        if isinstance(self.item, str):
            return ()
        return (spot, Value(spot)) if isinstance(self.item, BasicEvent) else (spot,)


@dataclass(frozen=True)
class Steps:
    facts: Facts

    def gate(self, kind: str) -> Piece:
        return Piece(kind_name(kind), building.new_gate(self._free(tr("Gate")), kind))

    def basic_event(self) -> Piece:
        return Piece(tr("Basic event"), BasicEvent(name=self._free(tr("Event"))))

    def house_event(self) -> Piece:
        return Piece(tr("House event"), HouseEvent(name=self._free(tr("Condition"))))

    def existing(self, name: str) -> Piece:
        return Piece(shorten(name), name)

    def end_of(self, gate: str) -> Spot:
        return Spot(gate, len(self.facts.inputs(gate)))

    def add(self, piece: Piece, spot: Spot) -> Step:
        text = tr("Add an input to “{gate}”", gate=shorten(spot.gate))
        return Step(text, partial(building.add_input, spot=spot, item=piece.item), spot, piece.to_type(spot))

    def put_above(self, piece: Piece, spot: Spot) -> Step:
        """An event brings an OR gate along, under which it stands beside what was there."""
        name = shorten(self.facts.name_at(spot))
        if isinstance(gate := piece.item, Gate):
            new = Spot(gate.name) if spot.is_top else spot
            text = tr("Put a gate above “{name}”", name=name)
            return Step(text, partial(building.put_above, spot=spot, gate=gate), new, (new,))
        gate = building.new_gate(self._free(tr("Gate")), "or")
        apply = partial(building.put_above, spot=spot, gate=gate, second_input=piece.item)
        beside = Spot(gate.name, 1)
        return Step(tr("Join “{name}” under an OR gate", name=name), apply, beside, piece.to_type(beside))

    def develop(self, kind: str, spot: Spot) -> Step:
        text = tr("Develop “{name}” into a gate", name=shorten(self.facts.name_at(spot)))
        return Step(text, partial(building.develop, spot=spot, kind=kind), spot)

    def start(self, piece: Piece, tree: int | None) -> Step:
        """A top gate of `tree`, or else of a new tree. An event brings an OR gate along."""
        text = tr("Start a new fault tree") if tree is None else tr("Add a top gate")
        item = piece.item
        gate = building.new_gate(self._free(tr("Top event")), item.kind if isinstance(item, Gate) else "or")
        apply = partial(building.add_top, tree=tree, gate=gate)
        if isinstance(item, Gate):
            return Step(text, apply, Spot(gate.name), (Spot(gate.name),))
        first = Spot(gate.name, 0)
        return Step(text, partial(apply, first_input=item), first, piece.to_type(first))

    def move(self, source: Spot, target: Spot) -> Step:
        """`target` is where it stands afterwards."""
        reorders = source.gate == target.gate
        text = tr("Reorder the inputs") if reorders else tr("Move to “{gate}”", gate=shorten(target.gate))
        return Step(text, partial(building.move, source=source, target=target), target)

    def share(self, name: str, target: Spot) -> Step:
        text = tr("Share with “{gate}”", gate=shorten(target.gate))
        return Step(text, partial(building.add_input, spot=target, item=name), target)

    def _free(self, stem: str) -> str:
        return unused_name(stem, self.facts.taken)


def join_group(event: str, group: str | None) -> Step:
    """None stands for a new group, and an empty name for no group."""
    if group is None:
        return Step(tr("Start a common-cause group"), partial(groups.new_group, event=event))
    if not group:
        return Step(tr("Leave the common-cause group"), partial(groups.leave, event=event))
    return Step(tr("Join “{name}”", name=shorten(group)), partial(groups.join, event=event, name=group))
