"""The field for one of a few named options."""

from collections.abc import Collection

from PySide6.QtCore import Qt
from PySide6.QtGui import QStandardItemModel, QWheelEvent
from PySide6.QtWidgets import QComboBox, QStyledItemDelegate

from yoyu.common.i18n import tr
from yoyu.common.specs import ChoiceSpec
from yoyu_desktop.widgets.fields.base import Field


class ComboBox(QComboBox):
    """Lets the wheel scroll the page unless it has the focus."""

    def __init__(self) -> None:
        super().__init__()
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        # Qt would replace its own delegate at each change of theme, and never free the old one.
        self.setItemDelegate(QStyledItemDelegate(self))

    def wheelEvent(self, event: QWheelEvent) -> None:
        if self.hasFocus():
            super().wheelEvent(event)
        else:
            event.ignore()


class ChoiceField(Field):
    def __init__(self, spec: ChoiceSpec) -> None:
        box = ComboBox()
        super().__init__(spec, box)
        self.box = box
        for value, label in spec.choices:
            box.addItem(tr(label), value)
        box.setCurrentIndex(-1)
        box.activated.connect(self.commit)

    def offer_only(self, values: Collection[str]) -> None:
        """The other options stay in the list, greyed out."""
        model = self.box.model()
        assert isinstance(model, QStandardItemModel)
        for row in range(self.box.count()):
            model.item(row).setEnabled(self.box.itemData(row) in values)

    def _is_edited(self) -> bool:
        return bool(self._read() != self._value)

    def _read(self) -> object:
        return self.box.currentData()

    def _show(self) -> None:
        self.box.setCurrentIndex(self.box.findData(self._value))
