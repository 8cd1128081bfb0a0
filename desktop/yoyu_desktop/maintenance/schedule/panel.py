"""The timeline with its buttons, which turn the user's gestures into edits of their own plan."""

from collections.abc import Collection, Sequence

from PySide6.QtWidgets import QComboBox, QHBoxLayout, QPushButton, QVBoxLayout, QWidget

from yoyu.common.i18n import tr
from yoyu.common.numbers import shorten
from yoyu.maintenance.schedule.checking import CheckedPlan, Work
from yoyu.maintenance.schedule.editing import with_own_plan
from yoyu.maintenance.schedule.inputs import MAIN_FUNCTION
from yoyu.maintenance.schedule.wording import name_function
from yoyu_desktop.maintenance.schedule.drawing import drawing_of
from yoyu_desktop.maintenance.schedule.lists import edit_schedule
from yoyu_desktop.maintenance.schedule.view import MOST_EDITABLE, TimelineView
from yoyu_desktop.shell.document import Document
from yoyu_desktop.widgets.fields.choice import ComboBox
from yoyu_desktop.widgets.fields.labels import Note


class PlanPanel(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._nudged_to: Work | None = None
        self.timeline, self.hint = TimelineView(), Note()
        self.function_box = ComboBox()
        self.function_box.setAccessibleName(tr("Function shown"))
        self.function_box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.toggle_button = QPushButton(tr("Add activity"), flat=True)
        self.back_button = QPushButton(tr("Back to the solver's plan"))
        column, bar = QVBoxLayout(self), QHBoxLayout()
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self.timeline, 1)
        column.addLayout(bar)
        for widget in (self.function_box, self.hint, self.toggle_button, self.back_button):
            bar.addWidget(widget, int(widget is self.hint))
        self.function_box.hide()

        self.timeline.moved.connect(self._move)
        self.timeline.nudged.connect(self._nudge)
        self.timeline.added.connect(self._add)
        self.timeline.removed.connect(self._remove)
        self.timeline.cursor_changed.connect(self._follow_cursor)
        self.toggle_button.clicked.connect(self.timeline.toggle)
        self.back_button.clicked.connect(self._go_back)
        document.replaced.connect(self.timeline.clear)

    @property
    def function(self) -> str:
        return self.function_box.currentData() or MAIN_FUNCTION

    def offer_functions(self, functions: Sequence[str]) -> None:
        chosen, box = self.function, self.function_box
        box.clear()
        for function in functions:
            box.addItem(shorten(name_function(function), 20), function)
        box.setCurrentIndex(functions.index(chosen) if chosen in functions else 0)
        box.setVisible(len(functions) > 1)

    def show_plan(self, checked: CheckedPlan, *, is_own: bool) -> None:
        self.timeline.show_plan(drawing_of(checked, self.function, is_own=is_own))
        self.back_button.setEnabled(is_own)
        self.hint.set_words(
            tr("A plan of more than {count:,} activities cannot be edited here.", count=MOST_EDITABLE)
            if len(checked.plan) > MOST_EDITABLE
            else tr("Drag an activity, or use Shift+← →. Double-click to add or remove.")
        )
        self._follow_cursor()

    def _follow_cursor(self) -> None:
        spot, button = self.timeline.spot, self.toggle_button
        button.setEnabled(spot is not None and self.timeline.is_editable)
        button.setText(tr("Remove activity") if spot in self.timeline.plan else tr("Add activity"))

    def _move(self, plan: Collection[Work]) -> None:
        edit_schedule(self._document, with_own_plan(plan), tr("Move an activity"))

    def _nudge(self, plan: Collection[Work], origin: Work, target: Work) -> None:
        """A run of key presses on one activity is one undo step."""
        if origin != self._nudged_to:
            self._document.end_merge()
        self._nudged_to = target
        edit_schedule(self._document, with_own_plan(plan), tr("Move an activity"), "nudge")

    def _add(self, plan: Collection[Work]) -> None:
        edit_schedule(self._document, with_own_plan(plan), tr("Add an activity"))

    def _remove(self, plan: Collection[Work]) -> None:
        edit_schedule(self._document, with_own_plan(plan), tr("Remove an activity"))

    def _go_back(self) -> None:
        self.timeline.setFocus()  # The button is about to be disabled.
        edit_schedule(self._document, with_own_plan(None), tr("Go back to the solver's plan"))
