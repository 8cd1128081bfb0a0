"""A list of the study that is edited in other terms than it is stored in, such as another unit."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from PySide6.QtWidgets import QVBoxLayout, QWidget

from yoyu.common.errors import InputError
from yoyu.common.fields import Inputs
from yoyu.common.i18n import tr
from yoyu.common.paths import spec_at, value_at
from yoyu.study.assumptions import is_assumed
from yoyu.study.model import Study
from yoyu_desktop.shell.document import Document
from yoyu_desktop.shell.forms.assumed_mark import AssumedMark
from yoyu_desktop.shell.forms.bindings import confirm
from yoyu_desktop.widgets.tables import ListEditor


@dataclass(frozen=True)
class Conversion:
    rows: type[Inputs]
    shown: Callable[[Any], Inputs]
    stored: Callable[[Any, Any], Inputs]  # Also given the stored items, so that it need not round them.


class ConvertedList(QWidget):
    """It fills the room that it is given. Its page calls `follow` from `show_study`."""

    editor: ListEditor
    mark: AssumedMark | None

    def __init__(self, document: Document, path: str) -> None:
        super().__init__()
        self._document, self._path = document, path
        self._spec = spec_at(Study, path)
        self._conversion: Conversion | None = None
        self._column = QVBoxLayout(self)
        self._column.setContentsMargins(0, 0, 0, 0)

    def follow(self, conversion: Conversion) -> None:
        if self._conversion is None or conversion.rows is not self._conversion.rows:
            if self._conversion is not None:
                self.editor.hide()
                self.editor.deleteLater()
            label = tr(self._spec.label)
            self.mark = AssumedMark(label) if self._spec.assumed else None
            self.editor = ListEditor(conversion.rows, label, self.mark)
            if self.mark is not None:
                self.mark.clicked.connect(self._confirm)
            self.editor.fill_height()
            self.editor.edited.connect(self._store)
            self._document.about_to_flush.connect(self.editor.commit)
            self._document.replaced.connect(self.editor.restore)
            self._column.addWidget(self.editor)
        self._conversion = conversion
        self.editor.set_items(tuple(map(conversion.shown, value_at(self._document.study, self._path))))
        if self.mark is not None:
            self.mark.setVisible(is_assumed(self._document.study, self._path))

    def _confirm(self) -> None:
        confirm(self._document, self._path, tr(self._spec.label), self.mark, self.editor.view)

    def _store(self, rows: tuple[Inputs, ...], name: str) -> None:
        assert self._conversion is not None
        items = value_at(self._document.study, self._path)
        try:
            self._document.edit({self._path: [self._conversion.stored(row, items) for row in rows]}, name)
        except InputError as error:
            self.editor.refuse(error.problem)
