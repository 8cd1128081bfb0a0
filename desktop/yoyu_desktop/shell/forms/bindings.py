"""The link between one editor and one key path of the study."""

from collections.abc import Callable, Mapping

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from yoyu.common.errors import InputError
from yoyu.common.fields import Inputs
from yoyu.common.i18n import tr
from yoyu.common.paths import value_at
from yoyu.common.specs import NumberSpec
from yoyu.study.assumptions import confirmation, is_assumed
from yoyu.study.model import Study
from yoyu_desktop.shell.document import Document
from yoyu_desktop.shell.forms.assumed_mark import AssumedMark
from yoyu_desktop.widgets.fields import Field
from yoyu_desktop.widgets.fields.notation import out_of_range
from yoyu_desktop.widgets.tables import ListEditor

Derived = Callable[[Study], float | None]
Along = Callable[[Study, object], Mapping[str, object]]


class FieldBinding(QObject):
    accepted = Signal()

    def __init__(
        self, document: Document, path: str, editor: Field, label: str, derived: Derived | None
    ) -> None:
        super().__init__(editor)
        self.editor = editor
        self.mark = AssumedMark(label) if editor.spec.assumed else None
        self._document = document
        self._path = path
        self._label = label
        self._derived = derived
        self.along: Along = lambda _study, _value: {}
        self._has_stepped = False
        editor.committed.connect(self._store)
        editor.left.connect(self._end_steps)
        if self.mark is not None:
            self.mark.clicked.connect(self._confirm)

    def refresh(self) -> None:
        study = self._document.study
        present = _is_present(study, self._path)
        value = value_at(study, self._path) if present else None
        if present and value is None and self._derived is not None:
            self.editor.set_value(self._derived(study), derived=True)
        else:
            self.editor.set_value(value)
        self.editor.setEnabled(present)
        if self.mark is not None:
            self.mark.setVisible(present and is_assumed(study, self._path))

    def _store(self, value: object) -> None:
        self._has_stepped = self.editor.is_stepping
        name = tr("Change {label}", label=self._label)
        try:
            changes = {**self.along(self._document.study, value), self._path: value}
            self._document.edit(changes, name, merge_key=self._path if self._has_stepped else None)
        except InputError as error:
            self.editor.refuse(self._problem(value, error))
        else:
            self.refresh()
            self.accepted.emit()

    def _problem(self, value: object, error: InputError) -> str:
        spec = self.editor.spec
        if value is None and isinstance(spec, NumberSpec):  # The study's message would name file keys.
            return out_of_range(spec).problem
        return error.problem

    def _end_steps(self) -> None:
        if self._has_stepped:
            self._has_stepped = False
            self._document.end_merge()

    def _confirm(self) -> None:
        confirm(self._document, self._path, self._label, self.mark, self.editor)


class ListBinding(QObject):
    def __init__(
        self, document: Document, path: str, editor: ListEditor, label: str, mark: AssumedMark | None
    ) -> None:
        super().__init__(editor)
        self.editor = editor
        self._document = document
        self._path = path
        self._label = label
        self._mark = mark
        editor.edited.connect(self._store)
        if mark is not None:
            mark.clicked.connect(self._confirm)

    def refresh(self) -> None:
        study = self._document.study
        present = _is_present(study, self._path)
        self.editor.set_items(value_at(study, self._path) if present else ())
        self.editor.setEnabled(present)
        if self._mark is not None:
            self._mark.setVisible(is_assumed(study, self._path))

    def _store(self, items: tuple[Inputs, ...], name: str) -> None:
        try:
            self._document.edit({self._path: items}, name)
        except InputError as error:
            self.editor.refuse(error.problem)

    def _confirm(self) -> None:
        confirm(self._document, self._path, self._label, self._mark, self.editor.view)


def confirm(document: Document, path: str, label: str, mark: AssumedMark | None, editor: QWidget) -> None:
    if mark is not None and mark.hasFocus():  # It is about to go.
        editor.setFocus()
    document.edit(confirmation(document.study, path), tr("Confirm {label}", label=label))


def _is_present(study: Study, path: str) -> bool:
    """Whether the study has the group that `path` belongs to."""
    group = path.rpartition(".")[0]
    return not group or value_at(study, group) is not None
