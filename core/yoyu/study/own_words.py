"""The texts of a study that are its author's own words, and not keys, dates or expressions."""

from collections.abc import Callable
from typing import Any

from yoyu.common.fields import Inputs
from yoyu.common.paths import model_inside, validate
from yoyu.common.specs import TextSpec
from yoyu.risk.inputs.fmea import FunctionNameSpec, ReferenceSpec
from yoyu.risk.inputs.kinds import NameSpec
from yoyu.study.model import Study

Reword = Callable[[str, str], str]
"""From a text and its field, such as `Wall.name`, to the new text."""

_FREE_TEXT = (TextSpec, NameSpec, FunctionNameSpec, ReferenceSpec)
# Where the declaration alone would mislead.
_IS_FREE = {
    "Parameter.name": False,
    "Range.input": False,
    "Inspection.records_digest": False,
    "Link.end_states": True,
}


def reworded(study: Study, reword: Reword) -> Study:
    """Every reference still holds, provided that equal texts stay equal and the others distinct."""
    return validate(Study, _reworded(Study, study.model_dump(), reword))


def _reworded(model: type[Inputs], data: Any, reword: Reword) -> Any:
    if isinstance(data, list | tuple):
        return [_reworded(model, item, reword) for item in data]
    if not isinstance(data, dict):
        return data
    result = {}
    for key, value in data.items():
        spec, field = model.specs()[key], f"{model.__name__}.{key}"
        if inner := model_inside(model, key):
            value = _reworded(inner, value, reword)
        elif value is not None and _IS_FREE.get(field, type(getattr(spec, "item", spec)) in _FREE_TEXT):
            value = (
                reword(value, field) if isinstance(value, str) else [reword(text, field) for text in value]
            )
        result[key] = value
    return result
