"""A study: every input of one project."""

from collections.abc import Mapping
from typing import Self

from pydantic import model_validator

from yoyu.common.errors import InputError
from yoyu.common.fields import Inputs, number, part, text
from yoyu.common.i18n import tr
from yoyu.common.paths import changed
from yoyu.cooling.inputs import Cooling
from yoyu.cooling.plant import size_plant
from yoyu.maintenance.inputs import Schedule
from yoyu.utilities.inputs import Reservoir
from yoyu.weather.builtin import resolve_climate

FORMAT = 1
_OTHER_SIZE = {
    f"cooling.{group}.{key}": f"cooling.{group}.{other}"
    for group in ("air_conditioners", "towers")
    for key, other in (("margin", "unit_kw"), ("unit_kw", "margin"))
}


class Study(Inputs):
    format: int = number("Format", "", "The version of the file format.", least=1, most=FORMAT, whole=True)
    name: str = text("Name", "The study's title, shown on every export.", "")
    cooling: Cooling | None = part("Cooling", "A room and its cooling plant.", None)
    schedule: Schedule | None = part("Schedule", "An overhaul schedule's inputs.", None)
    reservoir: Reservoir | None = part("Reservoir", "A service reservoir's inputs.", None)

    @model_validator(mode="before")
    @classmethod
    def _refuse_newer_format(cls, data: object) -> object:
        """This runs before the check of the keys, which a newer format would fail with a worse message."""
        version = data.get("format") if isinstance(data, dict) else None
        if isinstance(version, int | float) and version > FORMAT:
            problem = tr(
                "this study has format {version}, and this Yoyu reads up to format {known}; update Yoyu",
                version=version,
                known=FORMAT,
            )
            raise InputError(problem, place="format")
        return data

    @model_validator(mode="after")
    def _check_plant(self) -> Self:
        if self.cooling is not None:
            size_plant(self.cooling, resolve_climate(self.cooling.climate))
        return self

    def with_changes(self, changes: Mapping[str, object]) -> Self:
        """A validated copy, such as `study.with_changes({"cooling.towers.margin": 0.5})`.

        Giving a group's `margin` drops its `unit_kw`, and the other way round.
        """
        given = (path for path, value in changes.items() if path in _OTHER_SIZE and value is not None)
        return changed(self, {_OTHER_SIZE[path]: None for path in given} | dict(changes))
