"""Fault trees, as the canvas edits them."""

from collections.abc import Sequence
from functools import partial

from yoyu.common.i18n import tr
from yoyu.risk.fault_trees.editing.structure import Spot
from yoyu.risk.fault_trees.survey import Survey
from yoyu.risk.inputs import FaultTree, Risk
from yoyu_desktop.risk.canvas.actions import Command, Drag, Menu, Typing
from yoyu_desktop.risk.canvas.diagram import Diagram, Part
from yoyu_desktop.risk.canvas.editor import Editor
from yoyu_desktop.risk.fault_trees.commands import KIND_KEYS, Clipboard, Commands
from yoyu_desktop.risk.fault_trees.diagram import FaultDiagram, Value
from yoyu_desktop.risk.fault_trees.drags import Drags
from yoyu_desktop.risk.fault_trees.facts import Facts, kind_name
from yoyu_desktop.risk.fault_trees.folds import Folds
from yoyu_desktop.risk.fault_trees.painting import Marks
from yoyu_desktop.risk.fault_trees.steps import Steps
from yoyu_desktop.risk.fault_trees.typings import Typings


class FaultTreeEditor(Editor):
    def __init__(self) -> None:
        super().__init__()
        self.survey = Survey()
        self.lit: frozenset[str] = frozenset()
        self.folds, self._clipboard = Folds(), Clipboard()
        self._facts = Facts(self.risk)

    @property
    def facts(self) -> Facts:
        if self._facts.risk is not self.risk:
            self._facts = Facts(self.risk)
        return self._facts

    @property
    def tree(self) -> FaultTree | None:
        return self.risk.fault_trees[self.index] if self.risk.fault_trees else None

    def trees(self, risk: Risk) -> Sequence[FaultTree]:
        return risk.fault_trees

    def draw(self, risk: Risk, index: int) -> Diagram:
        if risk is not self.risk:
            ghost, before = Facts(risk), self.facts.gates
            folded = {name for name in self.folds.folded if ghost.gates.get(name) is before.get(name)}
            return FaultDiagram(ghost, index, folded, Marks())
        facts = self.facts
        self.folds.meet(facts, index)
        marks = Marks(self.survey.probabilities, facts.faults, facts.faulty, self.lit, facts.above(self.lit))
        return FaultDiagram(facts, index, self.folds.folded, marks)

    def invitation(self) -> str:
        if self.tree is None or not self.tree.gates:
            return tr("Drag a gate here from the palette, and name it after the failure that you fear.")
        return ""

    def commands(self, diagram: Diagram | None, part: Part | None) -> Menu:
        if isinstance(diagram, FaultDiagram) and (typings := self.typings_at(diagram, part)) is not None:
            return Commands(diagram, typings, self._clipboard).menu()
        if self.tree is None:
            return self.new_trees()
        facts, index = self.facts, self.index
        steps = Steps(facts)
        tops = [
            Command(kind_name(kind), steps.start(steps.gate(kind), index), f"Shift+{key}")
            for kind, key in KIND_KEYS.items()
        ]
        unfold = partial(self.folds.unfold_under, facts, index, facts.roots(index))
        return [
            *self.new_trees(),
            Command(tr("Add a top gate"), tops),
            None,
            Command(tr("Expand all"), unfold, "Shift+Space"),
        ]

    def new_trees(self) -> Menu:
        steps = Steps(self.facts)
        kinds = [
            Command(kind_name(kind), steps.start(steps.gate(kind), None), key)
            for kind, key in KIND_KEYS.items()
        ]
        return [Command(tr("New fault tree"), kinds, "Ins")]

    def typings_at(self, diagram: Diagram | None, part: Part | None) -> Typings | None:
        node = diagram.node(part) if isinstance(diagram, FaultDiagram) else None
        return None if node is None else Typings(self.facts, self.folds, node)

    def typings(self, diagram: Diagram, part: Part) -> Sequence[Typing]:
        if (typings := self.typings_at(diagram, part)) is None:
            return ()
        name = None if isinstance(part, Value) else typings.name()
        return [typing for typing in (name, typings.value()) if typing is not None]

    def drag_from(self, diagram: Diagram, part: Part) -> Drag | None:
        assert isinstance(diagram, FaultDiagram)
        node = diagram.node(part)
        return None if node is None else Drags(Steps(self.facts), diagram).node(node)

    def next_to_type(self, diagram: Diagram, part: Part, backwards: bool) -> Part | None:
        """The value of the next basic event to the side, so that a tree can be filled in at one go."""
        assert isinstance(diagram, FaultDiagram)
        nodes = diagram.nodes.values()
        events = [node for node in nodes if node.spot == part or node.name in self.facts.basic_events]
        spots = [node.spot for node in sorted(events, key=lambda node: node.x, reverse=backwards)]
        following = spots[spots.index(part) + 1 :] if isinstance(part, Spot) else []
        return Value(following[0]) if following else None

    def problem_parts(self) -> Sequence[Part]:
        return self.facts.faulty_spots

    def unfold(self, part: Part) -> None:
        """It may be in another tree, which then comes into view."""
        facts = self.facts
        if isinstance(part, Spot) and part.gate in facts.gates:
            self.index = facts.tree_of[part.gate]
            if not part.is_top:
                self.folds.unfold_to(facts, part.gate)

    def forget(self) -> None:
        super().forget()
        self.survey, self.lit = Survey(), frozenset()
        self.folds, self._clipboard = Folds(), Clipboard()
