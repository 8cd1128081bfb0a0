"""The open study, and the one undo stack that covers every edit of it."""

from collections.abc import Callable, Mapping
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from yoyu.common.files import PathLike
from yoyu.common.i18n import tr
from yoyu.study import storage
from yoyu.study.model import Study

UNDO_STEPS = 1000  # A step that edits a long list keeps a copy of the list.


class Document(QObject):
    changed = Signal()
    """`study` is a new one: after an edit, an undo or a redo, and after `replaced`."""
    replaced = Signal()
    """Another study was opened, so selections and half-typed text no longer apply."""
    about_to_flush = Signal()
    """The study is about to be saved, exported or closed, so half-typed fields should commit."""
    stepped = Signal()
    """What there is to undo or to save has changed. Unlike the stack's signals, never emitted as it dies."""

    def __init__(self, study: Study, path: Path | None = None, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.path = path
        self.fingerprint = ""
        """Of the file at `path`, as it was opened or last saved."""
        self.undo_stack = QUndoStack(self, undoLimit=UNDO_STEPS)
        self._study = self._announced = study
        self._merge_key: object = None
        self._gesture = 0
        # Announcing only once the stack has settled lets a listener make an edit of its own.
        self.undo_stack.indexChanged.connect(self._announce)
        self.undo_stack.cleanChanged.connect(self.stepped)

    @property
    def study(self) -> Study:
        return self._study

    @property
    def title(self) -> str:
        return self._study.name or (self.path.stem if self.path else tr("Untitled study"))

    @property
    def is_modified(self) -> bool:
        return not self.undo_stack.isClean()

    def edit(self, changes: Mapping[str, object], text: str, *, merge_key: object = None) -> None:
        """Apply `changes` as an undo step named `text`, or raise `InputError` and change nothing.

        Consecutive edits with an equal `merge_key` are one step, until `end_merge`.
        """
        after = self._study.with_changes(changes)
        if after == self._study:
            return
        if merge_key is None or merge_key != self._merge_key:
            self.end_merge()
        self._merge_key = merge_key
        # Not by the stack's own merging: PySide never frees a command that was merged as it was pushed.
        if (last := self._open_step()) is None or self.undo_stack.isClean():
            self.undo_stack.push(_Edit(text, self._study, after, self._gesture, self._set_study))
        elif after == last.before:
            self._drop(last)
        else:
            self._study = last.after = after
            self._announce()

    def end_merge(self) -> None:
        self._merge_key = None
        self._gesture += 1

    def cancel_merge(self) -> None:
        """Go back to before the drag that is under way, and leave nothing of it to redo."""
        if (last := self._open_step()) is not None:
            self._drop(last)
        self.end_merge()

    def flush(self) -> None:
        self.about_to_flush.emit()
        self.end_merge()

    def replace(self, study: Study, path: Path | None = None, fingerprint: str = "") -> None:
        """Start afresh on `study`, with nothing to undo."""
        self.end_merge()
        self.undo_stack.clear()
        self._study = self._announced = study
        self.path, self.fingerprint = path, fingerprint
        self.replaced.emit()
        self.changed.emit()

    def save(self, path: PathLike) -> None:
        """For scripts: at once, and over whatever is there. The window saves through `Saver`."""
        self.flush()
        fingerprint = storage.save_unless_changed(self._study, path, None)
        self.mark_saved(self._study, Path(path).absolute(), fingerprint or "")

    def mark_saved(self, study: Study, path: Path, fingerprint: str) -> None:
        """`study` is now in the file. Edits that were made while it was written stay unsaved."""
        self.path, self.fingerprint = path, fingerprint
        if study is self._study:
            self.undo_stack.setClean()
        else:
            self.mark_unsaved()
        self.stepped.emit()

    def mark_unsaved(self) -> None:
        """No step of the history is what the file holds."""
        self.undo_stack.resetClean()

    def _open_step(self) -> "_Edit | None":
        """The last step, if the gesture that made it is still under way."""
        if self._merge_key is None or not self.undo_stack.canUndo():
            return None
        last = self.undo_stack.command(self.undo_stack.index() - 1)
        return last if isinstance(last, _Edit) and last.gesture == self._gesture else None

    def _drop(self, last: "_Edit") -> None:
        self._set_study(last.before)
        last.setObsolete(True)  # The stack drops an obsolete command instead of undoing it.
        self.undo_stack.undo()

    def _set_study(self, study: Study) -> None:
        self._study = study

    def _announce(self) -> None:
        if self.undo_stack.canRedo():  # An undo ends the gesture.
            self.end_merge()
        if self._study is not self._announced:
            self._announced = self._study
            self.changed.emit()
        self.stepped.emit()


class _Edit(QUndoCommand):
    """Studies are frozen and share their unchanged parts, so a step simply keeps both."""

    def __init__(
        self, text: str, before: Study, after: Study, gesture: int, apply: Callable[[Study], None]
    ) -> None:
        super().__init__(text.replace("\n", " "))  # Qt would give the menu only what follows a line break.
        self.before = before
        self.after = after
        self.gesture = gesture
        self._apply = apply

    def redo(self) -> None:
        self._apply(self.after)

    def undo(self) -> None:
        self._apply(self.before)
