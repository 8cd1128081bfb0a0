"""The field for the starting pressure, which changes its unit with the study's."""

from PySide6.QtWidgets import QVBoxLayout, QWidget

from yoyu.common.errors import InputError
from yoyu.common.i18n import tr
from yoyu.utilities.air_lock.inputs import AirLock
from yoyu.utilities.air_lock.pressures import PressureScale
from yoyu_desktop.shell.document import Document
from yoyu_desktop.widgets.fields.number import NumberField


class StartField(QWidget):
    field: NumberField

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._scale: PressureScale | None = None
        self._column = QVBoxLayout(self)
        self._column.setContentsMargins(0, 0, 0, 0)

    def follow(self, lock: AirLock) -> None:
        if (scale := PressureScale.of(lock)) != self._scale:
            if self._scale is not None:
                self.field.hide()
                self.field.deleteLater()
            self._scale, self.field = scale, NumberField(scale.spec(AirLock.specs()["start_kpa"]))
            self.field.committed.connect(self._store)
            self.field.left.connect(self._document.end_merge)
            self._document.about_to_flush.connect(self.field.commit)
            self._document.replaced.connect(self.field.restore)
            self._column.addWidget(self.field)
            self.setFocusProxy(self.field)
        self.field.set_value(scale.reading(lock.start_kpa))

    def _store(self, reading: float) -> None:
        if (lock := self._document.study.air_lock) is None:  # Undone while something was typed.
            return
        scale = PressureScale.of(lock)
        changes, name = (
            {"air_lock.start_kpa": scale.absolute_kpa(reading)},
            tr("Change the starting pressure"),
        )
        try:
            self._document.edit(changes, name, merge_key=id(self) if self.field.is_stepping else None)
        except InputError as error:
            self.field.refuse(error.problem)
