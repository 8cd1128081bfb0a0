"""Stages and measurements, with their pressures as the site's gauges show them."""

from functools import cache
from typing import Any

from pydantic import create_model

from yoyu.common.fields import Inputs, declare
from yoyu.common.languages import language
from yoyu.common.paths import validate
from yoyu.study.model import Study
from yoyu.study.sections import air_lock_section
from yoyu.utilities.air_lock.inputs import AirLock
from yoyu.utilities.air_lock.pressures import ATMOSPHERE_KPA, PressureScale
from yoyu_desktop.shell.forms.converted_list import Conversion

_FIRST_ROW = {
    "from_kpa": 2 * ATMOSPHERE_KPA,
    "to_kpa": ATMOSPHERE_KPA,
    "venting_min": 1.0,
    "temperature_c": 20.0,
    "drop_k": 10.0,
}


def as_gauges_show(study: Study) -> Inputs:
    lock = air_lock_section(study)
    scale = PressureScale.of(lock)
    lists = {
        key: tuple(on_scale(type(item), scale).shown(item) for item in getattr(lock, key))
        for key in ("stages", "measurements")
    }
    start: Any = (float, declare(scale.spec(AirLock.specs()["start_kpa"])))
    shown = create_model(AirLock.__name__, __base__=AirLock, start_kpa=start)
    return shown.model_construct(None, **dict(lock) | lists | {"start_kpa": scale.reading(lock.start_kpa)})


def on_scale(model: type[Inputs], scale: PressureScale) -> Conversion:
    return _conversion(model, scale, language())


@cache
def _conversion(model: type[Inputs], scale: PressureScale, _language: str) -> Conversion:
    """One for each language, because it holds the scale's translated symbol."""
    pressures = [key for key in model.specs() if key.endswith("_kpa")]
    fields: dict[str, Any] = {}
    for key, spec in model.specs().items():
        own = model.model_fields[key]
        default = _FIRST_ROW[key] if own.is_required() else own.default
        default = scale.reading(default) if key in pressures else default
        fields[key] = own.annotation, declare(scale.spec(spec) if key in pressures else spec, default)
    rows = create_model(model.__name__, __base__=Inputs, **fields)

    def shown(item: Inputs) -> Inputs:
        return rows.model_construct(
            None, **dict(item) | {key: scale.reading(getattr(item, key)) for key in pressures}
        )

    def stored(row: Inputs, items: tuple[Inputs, ...]) -> Inputs:
        known = [getattr(item, key) for item in items for key in pressures]
        return validate(
            model, dict(row) | {key: scale.absolute_kpa(getattr(row, key), *known) for key in pressures}
        )

    return Conversion(rows, shown, stored)
