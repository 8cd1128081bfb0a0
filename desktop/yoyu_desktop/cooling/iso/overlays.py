"""The user's choice of other unit counts to lay over the chart."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QPushButton, QVBoxLayout, QWidget

from yoyu.common.i18n import tr
from yoyu.common.paths import spec_at
from yoyu.cooling.counts import describe_counts
from yoyu.cooling.design import Counts
from yoyu.cooling.inputs import MAX_AIR_CONDITIONERS
from yoyu.study.model import Study
from yoyu_desktop.cooling.design_form import AIR_CONDITIONERS, TOWERS
from yoyu_desktop.cooling.iso.figures import OVERLAY_ROLES
from yoyu_desktop.shell.forms import Form
from yoyu_desktop.widgets.fields import field_for


class Overlays(QWidget):
    """A button that adds the counts in two fields, and one to remove each pair that was added."""

    changed = Signal()

    def __init__(self, form: Form) -> None:
        super().__init__()
        self.buttons: dict[Counts, QPushButton] = {}
        self._own: Counts | None = None
        self.fields = [field_for(spec_at(Study, f"{group}.count")) for group in (AIR_CONDITIONERS, TOWERS)]
        self.add_button = QPushButton(tr("Add to chart"))
        self.add_button.clicked.connect(self._add)
        self._column = QVBoxLayout(self)
        self._column.setContentsMargins(0, 2, 0, 0)
        self._column.setSpacing(0)
        self._column.addWidget(self.add_button)
        form.add_heading(tr("Compare other counts"))
        for label, field in zip((tr("Air conditioners"), tr("Towers")), self.fields, strict=True):
            form.add_row(label, field)
            field.committed.connect(self._offer)
        form.add_widget(self)

    @property
    def counts(self) -> tuple[Counts, ...]:
        return tuple(self.buttons)

    def follow(self, own: Counts) -> None:
        """Suggest one more air conditioner whenever the study's counts change."""
        if own != self._own:
            self._own = own
            self.fields[0].set_value(min(own[0] + 1, MAX_AIR_CONDITIONERS))
            self.fields[1].set_value(own[1])
            self._offer()

    def clear(self) -> None:
        for counts in self.counts:
            self._drop(counts)

    def _typed(self) -> Counts:
        first, second = (int(field.value()) for field in self.fields)
        return first, second

    def _offer(self) -> None:
        is_new = self._typed() not in (self._own, *self.buttons)
        self.add_button.setEnabled(is_new and len(self.buttons) < len(OVERLAY_ROLES))

    def _add(self) -> None:
        counts = self._typed()
        button = self.buttons[counts] = QPushButton(f"×  {describe_counts(*counts)}", flat=True)
        button.setToolTip(tr("Remove from the chart"))
        button.clicked.connect(self._remove_clicked)
        self._column.addWidget(button)
        self.fields[
            0
        ].setFocus()  # The button is about to be disabled, and would pass the focus out of the form.
        self._offer()
        self.changed.emit()

    def _remove_clicked(self) -> None:
        self._drop(next(counts for counts, button in self.buttons.items() if button is self.sender()))
        self.changed.emit()

    def _drop(self, counts: Counts) -> None:
        self.buttons.pop(counts).deleteLater()
        self._offer()
