"""The field for one number."""

from yoyu.common.errors import InputError
from yoyu.common.i18n import tr
from yoyu.common.specs import NumberSpec
from yoyu_desktop.widgets.fields.base import Field
from yoyu_desktop.widgets.fields.notation import SHOWN_DIGITS, read_number, show_number
from yoyu_desktop.widgets.fields.number_entry import NumberEntry
from yoyu_desktop.widgets.fields.stepping import stepped

_DERIVED_DIGITS = 4


class NumberField(Field):
    spec: NumberSpec

    def __init__(self, spec: NumberSpec) -> None:
        entry = NumberEntry(tr(spec.screen_unit))
        super().__init__(spec, entry)
        self.entry = entry
        if spec.optional:
            entry.setPlaceholderText(tr("none"))
        entry.entered.connect(self.commit)
        entry.left.connect(self._leave)
        entry.abandoned.connect(self.restore)
        entry.step_asked.connect(self.step)

    def step(self, steps: int) -> None:
        """Move up or down from what is on screen, and commit."""
        try:
            start = self._read() if self.entry.is_edited else self._value
        except InputError:
            start = self._value
        if start is None:
            return
        value = stepped(self.spec, start, steps)
        if value == self._value:
            self.restore()
            return
        self.entry.setText(show_number(self.spec, value, digits=12))
        self.is_stepping = True
        self.commit()
        self.is_stepping = False

    def _is_edited(self) -> bool:
        # Typing a worked-out value again is how a user fixes it.
        return self.entry.is_edited or self.is_stepping or (self._derived and self.entry.isModified())

    def _read(self) -> float | None:
        return read_number(self.spec, self.entry.text())

    def _show(self) -> None:
        digits = _DERIVED_DIGITS if self._derived else SHOWN_DIGITS
        self.entry.show_text(show_number(self.spec, self._value, digits))
        self.entry.show_as_derived(self._derived)

    def _mark(self, bad: bool) -> None:
        self.entry.mark(bad)
