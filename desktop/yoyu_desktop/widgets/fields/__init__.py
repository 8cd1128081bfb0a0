"""An editor for each kind of input declaration."""

from yoyu_desktop.widgets.fields.base import Field
from yoyu_desktop.widgets.fields.choice import ChoiceField
from yoyu_desktop.widgets.fields.factory import field_for, has_field
from yoyu_desktop.widgets.fields.number import NumberField
from yoyu_desktop.widgets.fields.series import SeriesField
from yoyu_desktop.widgets.fields.text import TextField

__all__ = ["ChoiceField", "Field", "NumberField", "SeriesField", "TextField", "field_for", "has_field"]
