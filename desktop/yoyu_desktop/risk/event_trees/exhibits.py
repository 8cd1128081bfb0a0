"""What an event tree exports."""

from collections.abc import Iterator

from yoyu.common.numbers import shorten
from yoyu.risk.event_trees.results import TreeResult
from yoyu.risk.inputs import Risk
from yoyu_desktop.risk.event_trees.comparison import Comparison
from yoyu_desktop.risk.event_trees.diagram import EventTreeDiagram, state_colours
from yoyu_desktop.risk.event_trees.layout import Layout
from yoyu_desktop.shell.page import Exhibit

_MOST_ROWS = 1200  # A picture of more paths would be too tall for an image, or for anyone to read.


def exhibits_of(risk: Risk, result: TreeResult) -> Iterator[Exhibit]:
    stem, note, layout = f"event_tree_{shorten(result.tree.name)}", result.sentence(), _layout(result)
    for index, variant in enumerate(result.variants):
        name = f"{stem}_{shorten(variant.name)}" if index else stem
        diagram = EventTreeDiagram(layout, state_colours(risk), variant)
        yield Exhibit(name, None if index else result.paths_table(), diagram, note)
    comparison = Comparison(result) if result.tree.variants and result.states else None
    yield Exhibit(f"{stem}_end_states", result.totals_table(), comparison, note)


def _layout(result: TreeResult) -> Layout:
    """Unfolded, or else folded from the last column back until it is short enough."""
    whole = layout = Layout(result.tree, ())
    column = len(result.tree.columns)
    while len(layout.rows) > _MOST_ROWS and (column := column - 1) > 0:
        layout = Layout(
            result.tree, {line.route for line in whole.lines.values() if line.next_column >= column}
        )
    return layout
