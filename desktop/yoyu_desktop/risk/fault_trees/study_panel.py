"""What all fault trees share: the mission time and the parameters."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QItemSelectionModel
from PySide6.QtGui import QKeySequence, QShowEvent
from PySide6.QtWidgets import QVBoxLayout, QWidget

from yoyu.common.errors import InputError
from yoyu.common.i18n import tr
from yoyu.common.paths import changed
from yoyu.risk.event_trees.catalogue import add_tree
from yoyu.risk.event_trees.parameters import remove_parameter
from yoyu.risk.inputs import Risk
from yoyu_desktop.risk.canvas.canvas import Canvas
from yoyu_desktop.risk.event_trees.parameter_panel import ParameterTable
from yoyu_desktop.shell.forms import Form
from yoyu_desktop.widgets.fields.labels import Note, ProblemLabel
from yoyu_desktop.widgets.tables.header import Heading


class StudyPanel(QWidget):
    """The table shows an event tree's parameters, so it is given a blank tree, which sees the shared ones."""

    def __init__(self, canvas: Canvas) -> None:
        super().__init__()
        self._canvas = canvas
        self.form = Form(canvas.document)
        self.mission_time = self.form.add_field("risk.mission_time_h")
        self.table, self.problem, self.note = ParameterTable(), ProblemLabel(), Note()
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 8, 0, 0)
        for widget in (self.form, self.table, self.problem, self.note):
            column.addWidget(widget, int(widget is self.table))
        self.table.add_command(tr("Delete"), QKeySequence.StandardKey.Delete).triggered.connect(self._delete)
        self.table.delegate.typed.connect(self._take_typing)
        self.table.selectionModel().currentChanged.connect(self._explain)
        canvas.redrawn.connect(self._follow)
        canvas.document.about_to_flush.connect(self._commit)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._follow()

    def _follow(self) -> None:
        if not self.isVisible():
            return
        table, risk = self.table, self._canvas.editor.risk
        row, column = table.currentIndex().row(), table.currentIndex().column()
        table.cells.show_tree(add_tree(risk), len(risk.event_trees))
        table.header.set_headings([Heading(tr("Parameter")), Heading(tr("Value"), numeric=True)])
        table.fit_columns()
        if not table.currentIndex().isValid() and (cell := table.cells.index(row, column)).isValid():
            table.selectionModel().setCurrentIndex(cell, QItemSelectionModel.SelectionFlag.ClearAndSelect)
        self._explain()

    def _explain(self) -> None:
        cell = self.table.currentIndex()
        idle = tr("A parameter can stand in any probability, rate or factor, in every tree.")
        self.note.set_words(self.table.cells.explain(cell.row(), cell.column()) if cell.isValid() else idle)

    def _edit(self, text: str, apply: Callable[[Risk], Risk]) -> None:
        try:
            risk = apply(add_tree(self._canvas.editor.risk))
            *trees, blank = risk.event_trees
            risk = changed(risk, {"event_trees": trees, "parameters": (*risk.parameters, *blank.parameters)})
            self._canvas.document.edit({"risk": risk}, text)
        except InputError as error:
            self.problem.show_problem(error.problem)
        else:
            self.problem.show_problem("")

    def _take_typing(self, row: int, column: int, text: str) -> None:
        cells = self.table.cells
        name = cells.name_at(row)
        title = tr("Change {label}", label=name) if name else tr("Add a parameter")
        self._edit(title, partial(cells.edited, name=name, column=column, text=text))
        if not name and cells.name_at(row):
            self.table.setCurrentIndex(cells.index(row, 1))

    def _delete(self) -> None:
        cells = self.table.cells
        if name := cells.name_at(self.table.currentIndex().row()):
            self._edit(tr("Delete"), partial(remove_parameter, index=cells.tree_index, name=name))

    def _commit(self) -> None:
        if line := self.table.indexWidget(self.table.currentIndex()):
            self.table.commitData(line)
