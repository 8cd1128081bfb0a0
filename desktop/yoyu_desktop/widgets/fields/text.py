"""The field for a name or a title."""

from yoyu.common.specs import TextSpec
from yoyu_desktop.widgets.fields.base import Field
from yoyu_desktop.widgets.fields.entry import Entry


class TextField(Field):
    def __init__(self, spec: TextSpec) -> None:
        entry = Entry()
        super().__init__(spec, entry)
        self.entry = entry
        self._text_spec = spec
        entry.entered.connect(self.commit)
        entry.left.connect(self._leave)
        entry.abandoned.connect(self.restore)

    def _is_edited(self) -> bool:
        return self.entry.is_edited

    def _read(self) -> object:
        return self._text_spec.from_text(self.entry.text())

    def _show(self) -> None:
        self.entry.show_text(self._text_spec.to_text(self._value))

    def _mark(self, bad: bool) -> None:
        self.entry.mark(bad)
