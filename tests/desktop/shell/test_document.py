import gc
import weakref

import pytest
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, precondition, rule

import yoyu
from yoyu.common.errors import InputError
from yoyu.study.storage import OPENING_EXAMPLE, load
from yoyu_desktop.shell.document import Document

MARGIN = "cooling.towers.margin"


@pytest.fixture
def document():
    return Document(load(OPENING_EXAMPLE))


def test_a_bad_edit_changes_nothing(document, qtbot):
    before = document.study
    with qtbot.assertNotEmitted(document.changed), pytest.raises(InputError, match="mttr_h"):
        document.edit({MARGIN: 0.5, "cooling.towers.mttr_h": -1}, "Change")
    assert document.study is before
    assert not document.is_modified


def test_an_edit_to_the_same_value_is_no_step(document):
    document.edit({MARGIN: document.study.cooling.towers.margin}, "Change")
    assert document.undo_stack.count() == 0


def test_a_cancelled_drag_leaves_nothing_to_undo_or_redo(document):
    before = document.study
    for margin in (0.4, 0.5, 0.6):
        document.edit({MARGIN: margin}, "Drag", merge_key="drag")
    document.cancel_merge()
    assert document.study is before
    assert document.undo_stack.count() == 0
    assert not document.is_modified


def test_saving_takes_in_half_typed_text_and_splits_a_run_of_clicks(document, tmp_path):
    document.about_to_flush.connect(lambda: document.edit({MARGIN: 0.4}, "Step", merge_key="step"))
    document.flush()
    document.mark_saved(document.study, tmp_path / "a.yoyu", "")
    assert document.study.cooling.towers.margin == 0.4
    document.edit({MARGIN: 0.5}, "Step", merge_key="step")
    assert document.is_modified
    document.undo_stack.undo()
    assert not document.is_modified


class EditingAndUndoing(RuleBasedStateMachine):
    """The document against a plain list of the studies that it has been."""

    def __init__(self):
        super().__init__()
        self.document = Document(load(OPENING_EXAMPLE))
        self.history, self.future = [self.document.study], []
        self.key, self.merging = None, False
        self.announced = self.document.study
        self.document.changed.connect(self.listen)

    def listen(self):
        self.announced = self.document.study

    @rule(
        path=st.sampled_from([MARGIN, "cooling.air_conditioners.margin"]),
        value=st.sampled_from([0.2, 0.3, 0.5, -7]),
        key=st.sampled_from([None, "drag", "drag", "step"]),
    )
    def edit(self, path, value, key):
        if value < 0:
            with pytest.raises(InputError):
                self.document.edit({path: value}, "Change", merge_key=key)
            return
        self.document.edit({path: value}, "Change", merge_key=key)
        after = self.history[-1].with_changes({path: value})
        if after == self.history[-1]:
            return
        if self.merging and key == self.key:
            self.history.pop()
        is_step = after != self.history[-1]
        self.history += [after] if is_step else []
        self.future, self.key, self.merging = [], key, is_step and key is not None

    @rule()
    def end_merge(self):
        self.document.end_merge()
        self.merging = False

    @rule()
    def cancel_merge(self):
        self.document.cancel_merge()
        if self.merging:
            self.history.pop()
        self.merging = False

    @precondition(lambda self: len(self.history) > 1)
    @rule()
    def undo(self):
        self.document.undo_stack.undo()
        self.future.append(self.history.pop())
        self.merging = False

    @precondition(lambda self: self.future)
    @rule()
    def redo(self):
        self.document.undo_stack.redo()
        self.history.append(self.future.pop())

    @invariant()
    def agrees_with_the_list(self):
        assert self.document.study == self.announced == self.history[-1]
        assert self.document.undo_stack.index() == len(self.history) - 1
        assert self.document.undo_stack.canRedo() == bool(self.future)
        assert self.document.is_modified == (len(self.history) > 1)


TestEditingAndUndoing = EditingAndUndoing.TestCase
TestEditingAndUndoing.settings = settings(max_examples=60, stateful_step_count=30)


def test_the_studies_that_a_drag_passes_through_are_freed(qtbot):
    document, passed = Document(start := yoyu.load("example:reservoir")), []
    for capacity_m3 in (1, 2, start.reservoir.capacity_m3, 3, 4):
        document.edit({"reservoir.capacity_m3": capacity_m3}, "", merge_key="drag")
        passed.append(weakref.ref(document.study.reservoir))
    assert document.undo_stack.count() == 1
    document.replace(start)
    gc.collect()
    assert [each() for each in passed if each() is not start.reservoir] == [None] * 4


def test_a_script_saves_a_document_at_once(qtbot, tmp_path):
    document = Document(yoyu.load("example:reservoir"))
    document.edit({"reservoir.capacity_m3": 5}, "")
    document.save(path := tmp_path / "tank.yoyu")
    assert (yoyu.load(path), document.path, document.is_modified) == (document.study, path, False)
