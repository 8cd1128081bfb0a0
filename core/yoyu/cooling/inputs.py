"""The `cooling` section of a study."""

from typing import Any, Literal, Self

from pydantic import field_validator, model_validator

from yoyu.common.errors import InputError
from yoyu.common.fields import (
    FRACTION,
    Inputs,
    NumberSpec,
    choice,
    declare,
    number,
    part,
    quote,
    series,
    text,
)
from yoyu.common.i18n import tr
from yoyu.cooling.catalogue.inputs import Catalogue
from yoyu.cooling.curves import Curves
from yoyu.weather.climate import Climate

MAX_AIR_CONDITIONERS = 500
MAX_TOWERS = 100
MAX_MARGIN = 10.0

Rates = Literal["independent", "published"]


def _temperature(label: str, help: str, *, advanced: bool = False, assumed: bool = False) -> Any:
    return number(label, "°C", help, least=-50, most=100, step=1, advanced=advanced, assumed=assumed)


def _area() -> Any:
    return number("Area", "m²", "Its area towards the room.", least=0, most=1e6)


def _u_value(help: str) -> Any:
    return number("U-value", "kW/m²K", help, least=0, most=0.1)


def _count(help: str, most: int) -> Any:
    return number("Units", "", help, least=1, most=most, whole=True, step=1)


def _margin(help: str) -> Any:
    return number("Margin", FRACTION, help, None, above=-1, most=MAX_MARGIN, optional=True, step=0.01)


def _unit_size(help: str) -> Any:
    return number("Unit size", "kW", help, None, above=0, most=1e7, optional=True)


def _failure_rate(help: str) -> Any:
    return number("Failure rate", "1/h", help, least=0, most=1, assumed=True)


def _mttr(help: str) -> Any:
    return number("Time to repair", "h", help, above=0, most=1e5, assumed=True)


def _quadratic(label: str, help: str) -> Any:
    return series(label, "", help, length=3, least=-1e9, most=1e9, assumed=True)


class Wall(Inputs):
    name: str = text("Name", "Such as North.", "")
    area_m2: float = _area()
    u_kw_m2k: float = _u_value("In kilowatts: 1 W/m²K is 0.001. Insulated walls have 0.0003 to 0.001.")
    solar_fraction: float = number(
        "Sun", FRACTION, "Its irradiance as a share of the horizontal. Half is typical.", least=0, most=2
    )


class Slab(Inputs):
    name: str = text("Name", "Such as Floor.", "")
    area_m2: float = _area()
    u_kw_m2k: float = _u_value("In kilowatts: 1 W/m²K is 0.001. A concrete slab has about 0.002.")
    adjacent_c: float = _temperature("Beyond", "The constant temperature on its other side. Often 25 °C.")


class Room(Inputs):
    floor_area_m2: float = number(
        "Floor area", "m²", "The cooled floor. The example has 500 m².", least=0.1, most=1e6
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
    setpoint_c: float = _temperature("Setpoint", "The room's normal temperature. Typically 22 to 27 °C.")
    limit_c: float = _temperature("Limit", "Above this the system has failed. Typically 32 to 40 °C.")
    solar_absorptance: float = number(
        "Solar absorptance",
        FRACTION,
        "Of the outside walls: about 30 % for white paint and 70 % for concrete.",
        least=0,
        most=1,
        step=0.05,
        advanced=True,
    )
    outside_film_kw_m2k: float = number(
        "Outside film",
        "kW/m²K",
        "Heat transfer at the walls' outer face. Usually 0.023.",
        least=0.001,
        most=1,
        step=0.001,
        advanced=True,
    )
    walls: tuple[Wall, ...] = part("Outside walls", "Walls and roofs in the weather.", (), advanced=True)
    slabs: tuple[Slab, ...] = part("Slabs", "Floors, ceilings and inner walls.", (), advanced=True)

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


def _check_one_size(margin: float | None, unit_kw: float | None) -> None:
    if margin is None and unit_kw is None:
        raise InputError(tr("is missing; give either margin or unit_kw"), place="margin")
    if margin is not None and unit_kw is not None:
        raise InputError(tr("give either margin or unit_kw, not both"), place="unit_kw")


class AirConditioners(Inputs):
    count: int = _count("Equal air conditioners that share the load. Typically 2 to 8.", MAX_AIR_CONDITIONERS)
    margin: float | None = _margin(
        "Total capacity above the design load; N+1 with four units is a third. Give this or the unit size."
    )
    unit_kw: float | None = _unit_size(
        "One unit's sensible capacity at the setpoint and the towers' outlet temperature. "
        "Give this or the margin."
    )
    failure_rate_per_h: float = _failure_rate(
        "Failures that stop one unit. The paper's 1e-4, once in 14 months, comes from a 1975 survey."
    )
    mttr_h: float = _mttr("Mean time from failure to running again (MTTR). The paper uses 50 h.")
    capacity_a: tuple[float, float, float] = _quadratic(
        "Capacity a", "Capacity is a·room + b, each a quadratic in the entering water, highest power first."
    )
    capacity_b: tuple[float, float, float] = _quadratic(
        "Capacity b", "See capacity a. Only the shape matters, since sizing sets the scale."
    )
    cop_c: tuple[float, float, float] = _quadratic(
        "COP", "A quadratic in the entering water, highest power first. COP is never taken below 1."
    )
    min_water_c: float = _temperature(
        "Lowest water",
        "Colder water brings no gain, as head-pressure control holds it back. Typically 15 to 20 °C.",
        advanced=True,
        assumed=True,
    )
    trip_water_c: float | None = declare(
        NumberSpec(
            "Trip at",
            "Entering water at which all units stop on high pressure. Typically 45 to 55 °C; empty for none.",
            "°C",
            least=0,
            most=100,
            optional=True,
            step=1,
            advanced=True,
            assumed=True,
        ),
        None,
    )
    catalogue: Catalogue | None = part("Catalogue", "The table that the curves were fitted to.", None)

    @model_validator(mode="after")
    def _check_size(self) -> Self:
        _check_one_size(self.margin, self.unit_kw)
        return self

    @property
    def curves(self) -> Curves:
        return Curves(self.capacity_a, self.capacity_b, self.cop_c, self.min_water_c)


class Towers(Inputs):
    count: int = _count("Equal closed cooling towers on one loop. Typically 2 to 4.", MAX_TOWERS)
    margin: float | None = _margin(
        "Total capacity, when new, above the heat to reject; N+1 with three is a half. "
        "Give this or the unit size."
    )
    unit_kw: float | None = _unit_size(
        "The heat that one new tower rejects at its rated temperatures. Give this or the margin."
    )
    degradation: float = number(
        "Loss by ageing",
        FRACTION,
        "Capacity lost to scale; 0 for new towers. The paper takes a tenth over the service life.",
        0.0,
        least=0,
        most=0.99,
        step=0.01,
    )
    failure_rate_per_h: float = _failure_rate(
        "Failures that stop one tower. The paper's 5e-5, once in 27 months, comes from a 1975 survey."
    )
    mttr_h: float = _mttr("Mean time from failure to running again (MTTR). The paper uses 25 h.")
    inlet_c: float = _temperature("Rated inlet", "Water entering the tower. Usually 37 °C.", advanced=True)
    outlet_c: float = _temperature("Rated outlet", "Water leaving the tower. Usually 32 °C.", advanced=True)
    wet_bulb_c: float = _temperature(
        "Rated wet bulb", "The outdoor wet bulb of the rating. Usually 27 °C in Japan.", advanced=True
    )

    @model_validator(mode="after")
    def _check_rating(self) -> Self:
        _check_one_size(self.margin, self.unit_kw)
        rating = {"inlet": self.inlet_c, "outlet": self.outlet_c, "wet_bulb": self.wet_bulb_c}
        if self.outlet_c <= self.wet_bulb_c:
            problem = tr("the outlet ({outlet:g} °C) must be above the wet bulb ({wet_bulb:g} °C)", **rating)
            raise InputError(problem, place="outlet_c")
        if self.inlet_c <= self.outlet_c:
            problem = tr("the inlet ({inlet:g} °C) must be above the outlet ({outlet:g} °C)", **rating)
            raise InputError(problem, place="inlet_c")
        return self


class Water(Inputs):
    volume_m3: float = number(
        "Water volume",
        "m³",
        "All the water in the loop, tanks included; it buys time when towers fail. The example has 10 m³.",
        least=0.001,
        most=1e6,
        assumed=True,
    )
    segments: int = number(
        "Segments",
        "",
        "Well-mixed pieces that the loop is divided into; more mean less mixing. 10 is typical.",
        least=2,
        most=100,
        whole=True,
        step=1,
        advanced=True,
    )


class Power(Inputs):
    failure_rate_per_h: float = _failure_rate(
        "Outages that stop all cooling. The paper's 1e-5, once in 11 years, is plausible only for those "
        "that get past the backup."
    )
    mttr_h: float = _mttr("Mean length of an outage. The paper uses 1 h.")


class Cooling(Inputs):
    room: Room = part("Room", "The cooled room.")
    air_conditioners: AirConditioners = part("Air conditioners", "Water-cooled packaged units.")
    towers: Towers = part("Cooling towers", "Closed towers.")
    water: Water = part("Water loop", "The loop between the air conditioners and the towers.")
    power: Power = part("Power supply", "The supply to the whole plant.")
    climate: str | Climate = part("Climate", "“tokyo”, or imported weather.")
    rates: Rates = choice(
        "Simultaneous failures",
        "Independent units is the sound choice. The paper's rates are far lower, and only reproduce it.",
        {"independent": "Independent units", "published": "As in the paper"},
        "independent",
        advanced=True,
    )
    target: float = number(
        "Target",
        "",
        "U_T must stay below this. Grade 1 is 1e-5, grade 2 is 1e-4 and grade 3 is 1e-3.",
        1e-5,
        above=0,
        most=1,
    )
    confirmed: tuple[str, ...] = part("Confirmed", "Key paths of assumed values that have been checked.", ())

    @field_validator("climate", mode="before")
    @classmethod
    def _check_climate(cls, value: object) -> object:
        if isinstance(value, dict | Climate):
            return Climate.model_validate(value)
        if value != "tokyo":
            raise InputError(tr("must be “tokyo” or imported weather, not {value}", value=quote(value)))
        return value

    @model_validator(mode="after")
    def _check_capacity(self) -> Self:
        room_c, water_c = self.room.setpoint_c, self.towers.outlet_c
        if self.air_conditioners.curves.shape(room_c, water_c) < 1e-9:
            problem = tr(
                "the curves capacity_a and capacity_b give no capacity with the room at {room:g} °C and "
                "water at {water:g} °C; a·room + b must be above 0 there",
                room=room_c,
                water=water_c,
            )
            raise InputError(problem, place="air_conditioners.capacity_a")
        return self
