"""The room: its size, heat and envelope."""

from typing import Any, Self

from pydantic import model_validator

from yoyu.common.errors import InputError
from yoyu.common.fields import Inputs, number, part, text
from yoyu.common.i18n import tr
from yoyu.common.specs import FRACTION


def temperature(label: str, help: str, *, advanced: bool = False, assumed: bool = False) -> Any:
    return number(label, "°C", help, least=-50, most=100, step=1, advanced=advanced, assumed=assumed)


def _area() -> Any:
    return number(
        "Area", "m²", "Its area towards the room. It does not follow the floor area.", least=0, most=1e6
    )


def _u_value(help: str) -> Any:
    return number("U-value", "kW/m²K", help, least=0, most=0.1)


class Wall(Inputs):
    name: str = text("Name", "Such as North.", "")
    area_m2: float = _area()
    u_kw_m2k: float = _u_value("Insulated walls have 0.3 to 1 W/m²K.")
    solar_fraction: float = number(
        "Sun", FRACTION, "Its irradiance as a share of the horizontal. Half is typical.", least=0, most=2
    )


class Slab(Inputs):
    name: str = text("Name", "Such as Floor.", "")
    area_m2: float = _area()
    u_kw_m2k: float = _u_value("A concrete slab has about 2 W/m²K.")
    adjacent_c: float = temperature("Beyond", "The constant temperature on its other side. Often 25 °C.")


class Room(Inputs):
    floor_area_m2: float = number(
        "Floor area",
        "m²",
        "The cooled floor. The example has 500 m². The areas of walls and slabs do not follow it.",
        least=0.1,
        most=1e6,
    )
    height_m: float = number(
        "Height", "m", "From slab to slab. Typically 4 to 6 m.", least=0.1, most=100, step=0.1, assumed=True
    )
    heat_capacity_kj_m3k: float = number(
        "Heat capacity",
        "kJ/m³K",
        "Per volume of room. The paper's 40 counts structure and equipment as well as air (1.2), and rack "
        "inlets heat faster than the room's mean, so it is optimistic for many sites.",
        least=0.1,
        most=5000,
        assumed=True,
    )
    heat_density_kw_m2: float = number(
        "Heat density",
        "kW/m²",
        "The equipment's heat per floor area. Typically 0.5 to 2 kW/m².",
        least=0,
        most=1000,
        step=0.1,
    )
    setpoint_c: float = temperature("Setpoint", "The room's normal temperature. Typically 22 to 27 °C.")
    limit_c: float = temperature("Limit", "Above this the system has failed. Typically 32 to 40 °C.")
    solar_absorptance: float = number(
        "Solar absorptance",
        FRACTION,
        "Of the outside walls: about 30 % for white paint and 70 % for concrete.",
        least=0,
        most=1,
        step=0.05,
        advanced=True,
        assumed=True,
    )
    outside_film_kw_m2k: float = number(
        "Outside film",
        "kW/m²K",
        "Heat transfer at the walls' outer face. Usually 23 W/m²K.",
        least=0.001,
        most=1,
        step=0.001,
        advanced=True,
        assumed=True,
    )
    walls: tuple[Wall, ...] = part(
        "Outside walls",
        "Walls and roofs in the weather. Their areas do not follow the floor area.",
        (),
        advanced=True,
        assumed=True,
        max_items=1000,
    )
    slabs: tuple[Slab, ...] = part(
        "Slabs",
        "Floors, ceilings and inner walls. Their areas do not follow the floor area.",
        (),
        advanced=True,
        assumed=True,
        max_items=1000,
    )

    @model_validator(mode="after")
    def _check_limit(self) -> Self:
        if self.limit_c <= self.setpoint_c:
            problem = tr(
                "the limit ({limit:g} °C) must be above the setpoint ({setpoint:g} °C)",
                limit=self.limit_c,
                setpoint=self.setpoint_c,
            )
            raise InputError(problem, place="limit_c")
        return self
