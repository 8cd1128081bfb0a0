"""The tree of functions with its commands: add, rename, move and remove."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QAction, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QVBoxLayout, QWidget

from yoyu.common.errors import InputError
from yoyu.common.i18n import tr
from yoyu.risk.fmea import editing
from yoyu.risk.fmea.functions import TOP, Chain
from yoyu.risk.inputs import Risk
from yoyu.risk.inputs.fmea import one_line
from yoyu.risk.naming import unused_name
from yoyu_desktop.risk.fmea.function_view import FunctionView
from yoyu_desktop.risk.fmea.questions import ask_to_keep_rows
from yoyu_desktop.shell.document import Document
from yoyu_desktop.widgets.fields.entry import Entry
from yoyu_desktop.widgets.fields.labels import Caption, ProblemLabel
from yoyu_desktop.widgets.tables.base import Key


class FunctionPanel(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._renaming: Chain | None = None
        self.view, self.message, self.entry = FunctionView(), ProblemLabel(), Entry()
        self.entry.setParent(self.view.viewport())
        self.entry.setAccessibleName(tr("Name of the function"))
        self.entry.hide()
        self.entry.installEventFilter(self)
        self.add_button = QPushButton(tr("Add"), flat=True)
        self.add_button.setToolTip(tr("Add a function inside the selected one"))
        self.remove_button = QPushButton(tr("Remove"), flat=True)
        self._lay_out()

        self.view.add_command(tr("Add function inside"), "Ins").triggered.connect(self.add)
        self._needing_function = [
            self._command(tr("Add function beside"), "Ctrl+Return", self._add_beside),
            self._command(tr("Rename"), "F2", self.rename),
            self._command(tr("Move up"), "Alt+Up", self._move_up),
            self._command(tr("Move down"), "Alt+Down", self._move_down),
            self._command(tr("Move out a level"), "Alt+Left", self._move_out),
            self._command(tr("Move into the one above"), "Alt+Right", self._move_in),
            self._command(tr("Remove"), QKeySequence.StandardKey.Delete, self.remove),
        ]
        self.add_button.clicked.connect(self.add)
        self.remove_button.clicked.connect(self.remove)
        self.view.row_activated.connect(self.rename)
        self.view.move_requested.connect(self._move)
        self.view.chosen.connect(self.follow_selection)
        self.view.verticalScrollBar().valueChanged.connect(self._place_entry)
        self.entry.entered.connect(self._take_name)
        self.entry.left.connect(self._leave_entry)
        document.about_to_flush.connect(self._leave_entry)
        document.changed.connect(self._close_entry)

    def follow_selection(self) -> None:
        self.remove_button.setEnabled(bool(self.view.function))
        for action in self._needing_function:
            action.setEnabled(bool(self.view.function))

    def add(self) -> None:
        self._add(self.view.function or TOP)

    def rename(self) -> None:
        if chain := self.view.function:
            self._renaming = chain
            self.view.fitter.fit()
            self._place_entry()
            self.entry.show()
            self.entry.setFocus()
            self.entry.show_text(chain[-1])
            self.entry.selectAll()

    def remove(self) -> None:
        if not (chain := self.view.function):
            return
        count = self.view.functions.counts(self._risk.failure_modes)[chain]
        keep_rows = ask_to_keep_rows(self, chain, count) if count else True
        if keep_rows is not None:
            change = partial(editing.remove_function, chain=chain, keep_rows=keep_rows)
            self._edit(change, tr("Remove a function"), chain[:-1] or None)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Keys that the entry has no use for must not reach the tree under it."""
        if event.type() != QEvent.Type.KeyPress or not isinstance(event, QKeyEvent):
            return False
        if event.key() == Qt.Key.Key_Escape:
            self._close_entry()
        return event.key() in (Qt.Key.Key_Escape, Qt.Key.Key_Up, Qt.Key.Key_Down, Qt.Key.Key_Insert)

    @property
    def _risk(self) -> Risk:
        assert self._document.study.risk is not None
        return self._document.study.risk

    def _command(self, text: str, key: Key, command: Callable[[], None]) -> QAction:
        action = self.view.add_command(text, key)
        action.triggered.connect(command)
        return action

    def _add_beside(self) -> None:
        self._add((self.view.function or TOP)[:-1])

    def _add(self, parent: Chain) -> None:
        taken = [chain[-1] for chain in self.view.functions.children[parent]]
        name = unused_name(tr("New function") if parent else tr("Mission"), taken)
        if self._edit(
            partial(editing.add_function, parent=parent, name=name), tr("Add a function"), (*parent, name)
        ):
            self.rename()

    def _take_name(self) -> None:
        if chain := self._renaming:
            name = self.entry.text()
            change = partial(editing.rename_function, chain=chain, name=name)
            if self._edit(change, tr("Rename a function"), (*chain[:-1], one_line(name))):
                self._close_entry()
            else:
                self.entry.mark(True)

    def _leave_entry(self) -> None:
        """A name that is refused is dropped, and the reason stays."""
        self._take_name()
        self._hide_entry()

    def _close_entry(self) -> None:
        self.message.show_problem("")
        self._hide_entry()

    def _hide_entry(self) -> None:
        self._renaming = None
        if self.entry.hasFocus():
            self.view.setFocus()
        self.entry.mark(False)
        self.entry.hide()

    def _place_entry(self) -> None:
        if self._renaming and self._renaming in self.view.functions.chains:  # An undo may have removed it.
            self.entry.setGeometry(self.view.name_box(self._renaming))

    def _move_up(self) -> None:
        if (chain := self.view.function) and (above := self.view.functions.sibling(chain, -1)):
            self._move(chain, chain[:-1], above)

    def _move_down(self) -> None:
        if chain := self.view.function:
            self._move(chain, chain[:-1], self.view.functions.sibling(chain, 2))

    def _move_out(self) -> None:
        if (chain := self.view.function) and len(chain) > 1:
            self._move(chain, chain[:-2], self.view.functions.sibling(chain[:-1], 1))

    def _move_in(self) -> None:
        if (chain := self.view.function) and (above := self.view.functions.sibling(chain, -1)):
            self._move(chain, above, None)

    def _move(self, chain: Chain, parent: Chain, before: Chain | None) -> None:
        change = partial(editing.move_function, chain=chain, parent=parent, before=before)
        self._edit(change, tr("Move a function"), (*parent, chain[-1]))

    def _edit(self, change: Callable[[Risk], Risk], name: str, selected: Chain | None) -> bool:
        try:
            self._document.edit({"risk": change(self._risk)}, name)
        except InputError as error:
            self.message.show_problem(error.problem)
            return False
        self.view.select_function(selected)
        return True

    def _lay_out(self) -> None:
        layout, bar = QVBoxLayout(self), QHBoxLayout()
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(3)
        bar.setSpacing(0)
        bar.addWidget(Caption(tr("Functions")), 1)
        bar.addWidget(self.add_button)
        bar.addWidget(self.remove_button)
        layout.addLayout(bar)
        layout.addWidget(self.view, 1)
        layout.addWidget(self.message)
