"""What a fault tree exports."""

from collections.abc import Iterator, Set
from dataclasses import replace

from yoyu.common.i18n import tr
from yoyu.common.numbers import shorten
from yoyu.risk.fault_trees.survey import Survey
from yoyu_desktop.risk.fault_trees.diagram import FaultDiagram
from yoyu_desktop.risk.fault_trees.facts import Facts
from yoyu_desktop.risk.fault_trees.folds import beyond
from yoyu_desktop.risk.fault_trees.painting import Marks
from yoyu_desktop.shell.page import Exhibit

_MOST_NODES = 150  # A picture of more would be too wide for an image, or for anyone to read.
_MOST_SENTENCES = 3


def exhibits_of(facts: Facts, tree: int, survey: Survey) -> Iterator[Exhibit]:
    own, roots = facts.risk.fault_trees[tree], facts.roots(tree)
    stem = f"fault_tree_{shorten(own.name)}"
    folded: Set[str] = beyond(facts, tree, roots, _MOST_NODES)
    marks = Marks(survey.probabilities, facts.faults, facts.faulty)
    notes = [survey.sentence(root) for root in roots[:_MOST_SENTENCES]]
    if folded:
        notes.append(tr("The tree is too large to draw whole: +n stands for a gate's n inputs."))
    yield Exhibit(stem, picture=FaultDiagram(facts, tree, folded, marks), note=" ".join(notes))
    for result in filter(None, map(survey.result, roots)):
        gate = shorten(result.name)
        for table in result.tables():
            name = f"{stem}_{gate}_{table.name}" if len(roots) > 1 else f"{stem}_{table.name}"
            yield Exhibit(name, replace(table, title=f"{gate}: {table.title}"))
