"""The air conditioners, the towers, the water loop and the power supply."""

from typing import Any, Self

from pydantic import model_validator

from yoyu.common.errors import InputError
from yoyu.common.fields import Inputs, declare, number, part, series
from yoyu.common.i18n import tr
from yoyu.common.numbers import percent
from yoyu.common.specs import FRACTION, NumberSpec
from yoyu.cooling.catalogue.inputs import Catalogue
from yoyu.cooling.curves import Curves
from yoyu.cooling.inputs.room import temperature

MAX_AIR_CONDITIONERS = 500
MAX_TOWERS = 100
MAX_MARGIN = 10.0
MAX_LOSS = 0.99
USUAL_LOSS = 0.1  # Of tower capacity: the paper's example.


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
    min_water_c: float = temperature(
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
    degradation: float | None = number(
        "Loss by ageing",
        FRACTION,
        "All the capacity that scale takes; 0 for towers that stay as new. The paper takes a tenth. "
        "Give this or the yearly loss.",
        None,
        least=0,
        most=MAX_LOSS,
        optional=True,
        step=0.01,
    )
    loss_per_year: float | None = number(
        "Loss a year",
        FRACTION,
        "The share of the new capacity that is lost each year. Give this or the whole loss.",
        None,
        least=0,
        most=10,
        optional=True,
        step=0.001,
        advanced=True,
    )
    service_life_years: float = number(
        "Service life",
        "years",
        "Typically 10 to 20 years.",
        15.0,
        least=1,
        most=100,
        step=1,
        advanced=True,
        omit_default=True,
    )
    cleaning_interval_years: float | None = number(
        "Cleaned every",
        "years",
        "A cleaning is taken to restore the new capacity. Empty for none.",
        None,
        least=0.25,
        most=100,
        optional=True,
        step=1,
        advanced=True,
    )
    failure_rate_per_h: float = _failure_rate(
        "Failures that stop one tower. The paper's 5e-5, once in 27 months, comes from a 1975 survey."
    )
    mttr_h: float = _mttr("Mean time from failure to running again (MTTR). The paper uses 25 h.")
    inlet_c: float = temperature("Rated inlet", "Water entering the tower. Usually 37 °C.", advanced=True)
    outlet_c: float = temperature("Rated outlet", "Water leaving the tower. Usually 32 °C.", advanced=True)
    wet_bulb_c: float = temperature(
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

    @model_validator(mode="after")
    def _check_loss(self) -> Self:
        if self.loss_per_year is not None and self.degradation:
            raise InputError(tr("give either degradation or loss_per_year, not both"), place="loss_per_year")
        if self.worst_loss > MAX_LOSS + 1e-12:
            problem = tr(
                "{rate} a year for {years:g} years comes to {loss}; the whole loss must be at most {most}",
                rate=percent(self.yearly_loss),
                years=self.fouling_years,
                loss=percent(self.worst_loss),
                most=percent(MAX_LOSS),
            )
            raise InputError(problem, place="loss_per_year")
        return self

    @property
    def fouling_years(self) -> float:
        """How long scale builds up: until a cleaning, or the end of the service life."""
        return min(self.service_life_years, self.cleaning_interval_years or self.service_life_years)

    @property
    def worst_loss(self) -> float:
        if self.loss_per_year is not None:
            return self.loss_per_year * self.fouling_years
        return self.degradation or 0.0

    @property
    def yearly_loss(self) -> float:
        return self.worst_loss / self.fouling_years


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
