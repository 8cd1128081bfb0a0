"""Whatever the editor offers, in any order: it draws, undoes to the start, and survives a save."""

from collections.abc import Sequence

from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import yoyu
from tests.risk.event_trees.trees import risk_of, starts
from yoyu.risk.event_trees.analysis import analyse_event_trees
from yoyu.study.text import format_study, parse_study
from yoyu_desktop.risk.canvas.canvas import Canvas
from yoyu_desktop.risk.event_trees.editor import EventTreeEditor
from yoyu_desktop.risk.event_trees.layout import Spot
from yoyu_desktop.risk.event_trees.offers import Offers
from yoyu_desktop.shell.document import Document

TEXTS = ("0.3", "2", "", "rest", "x", "z = 0.1", "x = z", "A", "Good", "P", "警報 <b>", "1 +", "1 / 0")


def _commands(menu):
    for command in filter(None, menu):
        yield from _commands(command.action) if isinstance(command.action, Sequence) else [command]


def _act(canvas, random):
    editor = canvas.editor
    spots = [Spot(kind, address) for address in editor.layout.lines for kind in ("branch", "fork", "end")]
    spots += [Spot("column", (column,)) for column in range(len(editor.tree.columns))]
    canvas.select(random.choice([None, *(spot for spot in spots if canvas.diagram.rect_of(spot))]))
    editor.show_variant(random.randrange(3))
    if random.random() < 0.6:
        command = random.choice(list(_commands(editor.commands(canvas.diagram, canvas.selection))))
        canvas.run(command)
    else:
        drags = [offer.drag() for offer in Offers(editor, canvas).all() if offer.drag]
        own = canvas.selection and editor.drag_from(canvas.diagram, canvas.selection)
        if targets := (own or random.choice(drags)).targets(random.random() < 0.5):
            canvas.perform(random.choice(targets).step)
    if canvas.in_place.typing:
        canvas.in_place.setText(random.choice(TEXTS))
        canvas.finish_typing()


@settings(max_examples=25, suppress_health_check=list(HealthCheck))
@given(starts(linked=True), st.randoms(use_true_random=True))
def test_any_edits_undo_to_the_start_and_survive_a_save(qapp, start, random):
    first = yoyu.Study(format=1, risk=risk_of(start))
    document = Document(first)
    canvas = Canvas(document, EventTreeEditor(lambda gate: None))
    document.changed.connect(canvas.follow)
    canvas.follow()
    for _ in range(20):
        _act(canvas, random)
        canvas.editor.results = analyse_event_trees(document.study.risk)
        canvas.redraw()
        canvas.grab()
    last = document.study
    assert last != first
    assert parse_study(format_study(last)) == last
    document.undo_stack.setIndex(0)
    assert document.study == first
    document.undo_stack.setIndex(document.undo_stack.count())
    assert document.study == last
    canvas.deleteLater()
