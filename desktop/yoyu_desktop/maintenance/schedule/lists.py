"""The editors of a schedule's causes, costs and functions."""

from itertools import count

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QSizePolicy

from yoyu.common.errors import InputError
from yoyu.common.fields import Inputs, declare, text
from yoyu.common.i18n import tr
from yoyu.maintenance.schedule import editing
from yoyu.maintenance.schedule.inputs import COST, AgeingCause, Function, Schedule
from yoyu.study.sections import schedule_section
from yoyu_desktop.shell.document import Document
from yoyu_desktop.widgets.tables import ListEditor
from yoyu_desktop.widgets.tables.list_cells import Item
from yoyu_desktop.widgets.text import rich


class ActivityCost(Inputs):
    activity: str = text("Activity", "As the causes name it.")
    cost: float = declare(COST)


class _CauseEditor(ListEditor):
    def __init__(self) -> None:
        """It fills the room that it is given."""
        super().__init__(AgeingCause, tr("Causes"))
        self.caption.setText(rich(tr("Each cause grows likelier with age, until its activity is done.")))
        self.view.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)
        self.view.setMinimumHeight(80)


class _FunctionEditor(ListEditor):
    main_limit = 1.0

    def _new_item(self) -> Item:
        """A function needs a name from the start."""
        taken = {dict(item)["name"] for item in self.items}
        names = (tr("Function {number}", number=number) for number in count(2))
        like = super()._new_item() if self.items else {"limit": self.main_limit}
        return like | {"name": next(name for name in names if name not in taken)}


class Lists(QObject):
    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        self.causes = _CauseEditor()
        self.costs = ListEditor(ActivityCost, tr("Costs"))
        self.functions = _FunctionEditor(Function, tr("Other functions"))
        for button in (self.costs.add_button, self.costs.remove_button):  # Its rows follow the causes.
            button.hide()
        self.causes.edited.connect(self._store_causes)
        self.costs.edited.connect(self._store_costs)
        self.functions.edited.connect(self._store_functions)
        for editor in (self.causes, self.costs, self.functions):
            document.replaced.connect(editor.restore)
            document.about_to_flush.connect(editor.commit)

    def show_schedule(self, schedule: Schedule) -> None:
        activities = dict.fromkeys(cause.activity for cause in schedule.causes)
        self.causes.set_items(schedule.causes)
        self.costs.set_items(
            [ActivityCost(activity=name, cost=schedule.cost_of(name)) for name in activities]
        )
        self.functions.set_items(schedule.functions)
        self.functions.main_limit = schedule.limit

    @property
    def _schedule(self) -> Schedule:
        return schedule_section(self._document.study)

    def _store_causes(self, causes: tuple[AgeingCause, ...], name: str) -> None:
        self._store(self.causes, editing.with_causes(self._schedule, causes), name)

    def _store_functions(self, functions: tuple[Function, ...], name: str) -> None:
        self._store(self.functions, editing.with_functions(self._schedule, functions), name)

    def _store_costs(self, rows: tuple[ActivityCost, ...], name: str) -> None:
        if sorted(row.activity for row in rows) != sorted(
            {cause.activity for cause in self._schedule.causes}
        ):
            self.costs.refuse(tr("add, rename and remove activities under Causes"))
        else:
            self._store(self.costs, editing.with_costs((row.activity, row.cost) for row in rows), name)

    def _store(self, editor: ListEditor, changes: editing.Changes, name: str) -> None:
        try:
            edit_schedule(self._document, changes, name)
        except InputError as error:
            editor.refuse(error.problem)


def edit_schedule(document: Document, changes: editing.Changes, name: str, merge_key: object = None) -> None:
    document.edit({f"schedule.{key}": value for key, value in changes.items()}, name, merge_key=merge_key)
