"""The cells of the FMEA's table, with the results and warnings that stand in them."""

from dataclasses import replace

from PySide6.QtCore import QObject, Qt

from yoyu.common.fields import Inputs
from yoyu.common.i18n import labelled, mark, tr
from yoyu.common.numbers import shorten
from yoyu.common.specs import NumberSpec
from yoyu.risk.fmea.functions import FunctionTree
from yoyu.risk.fmea.review import Link, Review, function_warning
from yoyu.risk.fmea.sheet import RPN
from yoyu.risk.inputs import FailureMode
from yoyu_desktop.risk.canvas.chips import as_sentence
from yoyu_desktop.widgets.tables.list_model import ListModel
from yoyu_desktop.widgets.tables.painting import LOOK, Index, Look
from yoyu_desktop.widgets.text import rich

_RPN_SPEC = NumberSpec(
    RPN, mark("Severity × occurrence × detection score."), least=1, most=1000, optional=True
)
_LONGEST_FUNCTION = 50
Role = Qt.ItemDataRole


class FmeaCells(ListModel):
    def __init__(self, model: type[Inputs], parent: QObject) -> None:
        super().__init__(model, parent)
        self.keys.append("rpn")
        self.specs.append(_RPN_SPEC)
        self.functions = FunctionTree(())
        self.tree_names: list[str] = []
        self.review: Review | None = None

    def row(self, line: int) -> FailureMode:
        row = self.items[self.lines[line]]
        assert isinstance(row, FailureMode)
        return row

    def flags(self, index: Index) -> Qt.ItemFlag:
        flags = super().flags(index)
        return flags & ~Qt.ItemFlag.ItemIsEditable if self.keys[index.column()] == "rpn" else flags

    def data(self, index: Index, role: int = Role.DisplayRole) -> object:
        if role == LOOK:
            return self._look(index.row(), index.column())
        if role == Role.ToolTipRole and (warning := self._warning(index.row(), index.column())):
            return rich(as_sentence(warning))
        if role == Role.ToolTipRole and (look := self._look(index.row(), index.column())).remark:
            return rich(f"{look.text}\n{look.remark}")
        return super().data(index, role)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> object:
        if orientation == Qt.Orientation.Vertical:  # A row keeps its number, however it is sorted.
            if role == Role.TextAlignmentRole:
                return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignTop
            return str(self.lines[section] + 1) if role == Role.DisplayRole else None
        if role == Role.ToolTipRole:
            spec = self.specs[section]
            return rich(labelled(tr(spec.label), tr(spec.help)))
        return super().headerData(section, orientation, role)

    def _look(self, line: int, column: int) -> Look:
        key, faulty = self.keys[column], bool(self._warning(line, column))
        look = Look(
            self.text(line, column),
            numeric=isinstance(self.specs[column], NumberSpec),
            bold=key in ("name", "rpn"),
            bad=(line, column) == self.bad_cell,
        )
        if key == "name":  # The function has no column on screen, which leaves the others room.
            function = shorten(self.row(line).function, _LONGEST_FUNCTION)
            if function and not look.text:  # Or the function would pass for the failure mode.
                look = replace(look, text=" ")
            return replace(look, remark=function, remark_colour="warning" if faulty else "muted")
        if key == "event_tree":
            look = replace(
                look, remark=self._link(line).result, remark_colour="warning" if faulty else "accent"
            )
        return replace(look, colour="warning", bold=True) if faulty else look

    def _warning(self, line: int, column: int) -> str:
        key, row = self.keys[column], self.row(line)
        if key == "name":
            return function_warning(self.functions, row.function)
        at_fault = "rate_per_h" if row.event_tree in self.tree_names else "event_tree"
        return self._link(line).warning if key == at_fault else ""

    def _link(self, line: int) -> Link:
        return self.review.link(self.row(line)) if self.review else Link("")
