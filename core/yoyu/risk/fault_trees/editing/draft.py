"""The fault trees of a study, opened for change."""

from collections.abc import Iterable, Mapping

from yoyu.common.errors import InputError
from yoyu.common.i18n import tr
from yoyu.common.numbers import shorten
from yoyu.common.paths import changed
from yoyu.risk.fault_trees.editing.structure import Item, Spot, Structure, search, trail
from yoyu.risk.inputs import BasicEvent, FaultTree, Gate, Risk
from yoyu.risk.naming import unused_name

_MOST_NAMES_IN_A_CYCLE = 8


class Draft(Structure):
    """`risk`, `uses` and `groups_of` do not follow the changes."""

    def __init__(self, risk: Risk) -> None:
        super().__init__(risk)
        self.trees = list(risk.fault_trees)
        self.groups = list(risk.common_causes)

    def add_tree(self, stem: str, description: str = "") -> int:
        name = unused_name(stem, [tree.name for tree in self.trees])
        self.trees.append(changed(FaultTree(name="?"), {"name": name, "description": description}))
        return len(self.trees) - 1

    def define(self, item: Item, tree: int) -> None:
        """Only a gate belongs to a `tree`."""
        if item.name in self:
            raise InputError(tr("the name “{name}” is taken; choose another", name=shorten(item.name)))
        if isinstance(item, Gate):
            self.gates[item.name], self.tree_of[item.name] = item, tree
        elif isinstance(item, BasicEvent):
            self.basic_events[item.name] = item
        else:
            self.house_events[item.name] = item

    def discard(self, name: str) -> None:
        for items in (self.gates, self.basic_events, self.house_events):
            items.pop(name, None)

    def attach(self, name: str, spot: Spot) -> None:
        """The inputs from `spot` on move to the right."""
        gate = self.gates[spot.gate]
        if gate.name in (sources := search([name], self.inputs)):
            raise cycle(gate.name, sources)
        if problem := crowding(gate, name):
            raise InputError(problem)
        self.set_inputs(gate.name, (*gate.inputs[: spot.position], name, *gate.inputs[spot.position :]))

    def detach(self, spot: Spot) -> str:
        name, inputs = self.name_at(spot), self.inputs(spot.gate)
        if not spot.is_top:
            self.set_inputs(spot.gate, inputs[: spot.position] + inputs[spot.position + 1 :])
        return name

    def set_inputs(self, name: str, inputs: Iterable[str]) -> None:
        self.gates[name] = self.gates[name].model_copy(update={"inputs": tuple(inputs)})

    def done(self) -> Risk:
        """A tree that has not changed stays the same object. One that has lost its last gate goes."""
        gates: list[list[Gate]] = [[] for _ in self.trees]
        for gate in self.gates.values():
            gates[self.tree_of[gate.name]].append(gate)
        trees = tuple(
            tree if tree.gates == tuple(own) else tree.model_copy(update={"gates": tuple(own)})
            for tree, own in zip(self.trees, gates, strict=True)
            if own or not tree.gates
        )
        changes = {
            "fault_trees": trees,
            "basic_events": tuple(self.basic_events.values()),
            "house_events": tuple(self.house_events.values()),
            "common_causes": tuple(self.groups),
        }
        return changed(self.risk, changes)


def crowding(gate: Gate, name: str) -> str:
    """Why `gate` has no room for the input `name`, if it has none."""
    if name in gate.inputs:
        return tr("“{name}” is an input of “{gate}” already", name=shorten(name), gate=shorten(gate.name))
    if gate.kind == "not" and gate.inputs:
        return tr("the NOT gate “{gate}” takes only one input", gate=shorten(gate.name))
    return ""


def cycle(gate: str, sources: dict[str, str]) -> InputError:
    """`sources` is a search downward from what was to become an input of `gate`."""
    path = [shorten(name) for name in (gate, *trail(sources, gate))]
    if len(path) > _MOST_NAMES_IN_A_CYCLE:
        path[_MOST_NAMES_IN_A_CYCLE - 3 : -2] = ["…"]
    return InputError(tr("that would make a cycle: {path}", path=" → ".join(path)))


def renamed(item: Item, names: Mapping[str, str]) -> Item:
    """With `names` for itself and for its inputs."""
    update: dict[str, object] = {"name": names[item.name]} if item.name in names else {}
    if isinstance(item, Gate) and not names.keys().isdisjoint(item.inputs):
        update["inputs"] = tuple(names.get(name, name) for name in item.inputs)
    return changed(item, update) if update else item
