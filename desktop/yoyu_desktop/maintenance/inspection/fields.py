"""The editors of the plans and of the failure rule."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QButtonGroup, QRadioButton, QVBoxLayout, QWidget

from yoyu.common.i18n import tr
from yoyu.common.numbers import plain
from yoyu.common.specs import TextSpec
from yoyu.maintenance.inspection.inputs import RULE_NAMES, Inspection
from yoyu.maintenance.inspection.plan_text import parse_plans
from yoyu.maintenance.inspection.rules import RULE_SENTENCES
from yoyu_desktop.widgets.fields import Field, TextField
from yoyu_desktop.widgets.fields.labels import Note
from yoyu_desktop.widgets.fields.notation import decimal_mark, localised

_SENTENCE_INDENT_PX = 22


class _PlansText(TextSpec):
    def from_text(self, text: str) -> object:
        return parse_plans(text, decimal_mark())

    def to_text(self, value: object) -> str:
        plans = value if isinstance(value, tuple) else ()
        return ("; " if decimal_mark() == "," else ", ").join(localised(plain(plan, 6)) for plan in plans)


def plans_field() -> TextField:
    """All the plans on one line."""
    spec = Inspection.specs()["per_month"]
    return TextField(_PlansText(spec.label, spec.help))


class RuleField(Field):
    """Every rule with its sentence, since none can be chosen by its name."""

    def __init__(self) -> None:
        self.buttons = {rule: QRadioButton(tr(RULE_NAMES[rule])) for rule in RULE_SENTENCES}
        choices = QWidget()
        super().__init__(Inspection.specs()["rule"], choices)
        self._group = QButtonGroup(self)
        column = QVBoxLayout(choices)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        for rule, button in self.buttons.items():
            sentence = Note(tr(RULE_SENTENCES[rule]))
            sentence.setContentsMargins(_SENTENCE_INDENT_PX, 0, 0, 4)
            button.setAccessibleDescription(tr(RULE_SENTENCES[rule]))
            self._group.addButton(button)
            column.addWidget(button, alignment=Qt.AlignmentFlag.AlignLeft)
            column.addWidget(sentence)
        self._group.buttonClicked.connect(self.commit)

    def _is_edited(self) -> bool:
        return bool(self._read() != self._value)

    def _read(self) -> str | None:
        return next((rule for rule, button in self.buttons.items() if button.isChecked()), None)

    def _show(self) -> None:
        if self._value is not None:
            self.buttons[self._value].setChecked(True)
