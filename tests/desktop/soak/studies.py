"""A study that has every section, and the same with awkward text wherever a user can write some."""

import json

import yoyu
from yoyu.common.fields import TextSpec
from yoyu.common.paths import model_inside, spec_at, validate
from yoyu.maintenance.failures.specs import DateTextSpec
from yoyu.risk.inputs.kinds import ListSpec, QuantitySpec
from yoyu.study.model import Study

EXAMPLES = ("telecom_room", "data_hall", "sewage_plant", "valve", "reservoir", "air_lock")
AWKWARD = (
    "<b>x</b> & <img src=x>",
    "=1+1",
    "a/b:c",
    "A?B*C",
    "../x",
    "CON",
    "con",
    "{name}",
    "%s %1",
    "[*] [/red]",
    "\x1b[2Jbell\x07",
    '"a", b;\tc',
    "-1",
    "@x\ny",
    "'=x",
    "冷却塔の余裕" * 166 + "です。。",
)


def whole_study():
    sections = {}
    for name in EXAMPLES:
        sections |= {key: value for key, value in yoyu.load(f"example:{name}") if value is not None}
    return Study(**sections | {"name": "Every section"})


def awkward_study(words):
    """Texts that were equal stay equal, and the others distinct, so that every reference still holds."""
    new = {}

    def renamed(text):
        if text not in new:
            lap, place = divmod(len(new), len(words))
            new[text] = f"{words[place][:990]} {lap}" if lap else words[place]
        return new[text]

    data = json.loads(whole_study().model_dump_json())
    return validate(Study, _rewritten(Study, data, renamed))


def _rewritten(model, data, renamed):
    if isinstance(data, list):
        return [_rewritten(model, item, renamed) for item in data]
    if not isinstance(data, dict):
        return data
    result = {}
    for key, value in data.items():
        spec = spec_at(model, key)
        if inner := model_inside(model, key):
            value = _rewritten(inner, value, renamed)
        elif isinstance(value, str) and _is_free(spec) and (model.__name__, key) != ("Parameter", "name"):
            value = renamed(value or f"{model.__name__}.{key}") if value or key != "group" else ""
        elif (isinstance(spec, ListSpec) and _is_free(spec.item)) or key == "unit":
            value = value and list(map(renamed, value))
        result[key] = value
    return result


def _is_free(spec):
    return isinstance(spec, TextSpec) and not isinstance(spec, QuantitySpec | DateTextSpec)
