"""A manufacturer's performance table, as a study stores it."""

from typing import Self

from pydantic import model_validator

from yoyu.common.errors import InputError
from yoyu.common.fields import Inputs, series, text
from yoyu.common.i18n import tr

MAX_ROWS = 2000


class Catalogue(Inputs):
    source: str = text("Source", "Where the table came from.", "")
    room_c: tuple[float, ...] = series(
        "Room dry bulb", "°C", "One per row.", least=0, most=60, max_items=MAX_ROWS
    )
    water_c: tuple[float, ...] = series(
        "Entering water", "°C", "One per row.", least=-10, most=70, max_items=MAX_ROWS
    )
    sensible_kw: tuple[float, ...] = series(
        "Sensible capacity", "kW", "One per row.", least=1e-6, most=1e5, max_items=MAX_ROWS
    )
    input_kw: tuple[float, ...] = series(
        "Input power", "kW", "One per row.", least=1e-6, most=1e5, max_items=MAX_ROWS
    )

    @model_validator(mode="after")
    def _check_rows(self) -> Self:
        if not self.room_c:
            raise InputError(tr("must have at least one row"), place="room_c")
        for key in ("water_c", "sensible_kw", "input_kw"):
            if len(getattr(self, key)) != len(self.room_c):
                problem = tr("must have one item for each of the {rows} in room_c", rows=len(self.room_c))
                raise InputError(problem, place=key)
        return self
