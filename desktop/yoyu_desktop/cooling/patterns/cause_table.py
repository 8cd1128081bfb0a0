"""The editable table of other causes, in which a link shows the probability that it comes to."""

from collections.abc import Mapping
from dataclasses import replace

from PySide6.QtCore import Qt

from yoyu.common.fields import Inputs
from yoyu.common.numbers import plain
from yoyu.cooling.inputs.causes import CountSpec, Link
from yoyu_desktop.widgets.tables import ListEditor
from yoyu_desktop.widgets.tables.list_model import ListModel
from yoyu_desktop.widgets.tables.list_view import ListView
from yoyu_desktop.widgets.tables.painting import LOOK, Index, Look


class _Cells(ListModel):
    probabilities: Mapping[Link, float] = {}

    def text(self, line: int, column: int) -> str:
        value: object = self.value(line, column)
        if isinstance(value, Link) and value in self.probabilities:
            return f"{plain(self.probabilities[value], 3)}  {value}"
        return super().text(line, column)

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> object:
        found = super().data(index, role)
        if role == LOOK and isinstance(found, Look) and isinstance(self.specs[index.column()], CountSpec):
            return replace(found, numeric=True)
        return found


class _View(ListView):
    cells_type = _Cells

    def __init__(self, model: type[Inputs]) -> None:
        super().__init__(model)
        pairs = zip(self.header.headings, self.cells.specs, strict=True)
        self.header.set_headings(
            [replace(each, numeric=True) if isinstance(spec, CountSpec) else each for each, spec in pairs]
        )


class CauseTable(ListEditor):
    view_type = _View

    def show_probabilities(self, probabilities: Mapping[Link, float]) -> None:
        assert isinstance(self.view.cells, _Cells)
        self.view.cells.probabilities = probabilities
        self.view.fit_columns()
        self.view.viewport().update()
