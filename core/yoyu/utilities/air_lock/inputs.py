"""The `air_lock` section of a study. Its pressures are absolute, whatever unit the window shows them in."""

from typing import Any, Self

from pydantic import model_validator

from yoyu.common.errors import InputError
from yoyu.common.fields import Inputs, choice, number, part, text
from yoyu.common.i18n import mark, tr

ZERO_C_K = 273.15
MOST_KPA = 100_000


def _pressure(label: str, help: str) -> Any:
    return number(label, "kPa", help, above=0, most=MOST_KPA)


class Stage(Inputs):
    to_kpa: float = _pressure("Vent to", "The pressure at the end of the stage.")
    venting_min: float = number("Venting", "min", "How long the venting takes.", least=0.001, most=1e5)
    hold_min: float = number("Hold", "min", "How long the pressure then stays.", 0.0, least=0, most=1e5)


class Measurement(Inputs):
    name: str = text("Name", "Where or when it was taken.", "")
    from_kpa: float = _pressure("From", "The pressure before venting.")
    to_kpa: float = _pressure("To", "The pressure after venting.")
    temperature_c: float = number("Temperature", "°C", "Before venting.", least=-60, most=100)
    drop_k: float = number("Drop", "K", "How much colder the air became.", least=0, most=200)

    @model_validator(mode="after")
    def _check_fall(self) -> Self:
        if self.to_kpa >= self.from_kpa:
            raise InputError(tr("the pressure must fall while venting"), place="to_kpa")
        if 1 - self.drop_k / (self.temperature_c + ZERO_C_K) <= (self.to_kpa / self.from_kpa) ** 0.75:
            raise InputError(tr("no gas cools that much for so small a fall in pressure"), place="drop_k")
        return self


class AirLock(Inputs):
    volume_m3: float = number("Volume", "m³", "Of the air in the lock; often about 10.", above=0, most=1e6)
    temperature_c: float = number(
        "Temperature", "°C", "Of that air before venting.", 20.0, least=-60, most=100
    )
    exponent: float | None = number(
        "Exponent n",
        "",
        "1 keeps the temperature and 1.4 exchanges no heat. Left empty, it is fitted to the measurements.",
        None,
        least=1,
        most=1.7,
        optional=True,
        step=0.01,
    )
    losses_kw: float | None = number(
        "Losses",
        "kW",
        "Through the walls, and for preheating. The paper cites about 8 kW for a lock of 9.4 m³.",
        None,
        least=0,
        most=1e6,
        optional=True,
    )
    pressure_unit: str = choice(
        "Pressure unit",
        "How the window shows pressures.",
        {"kpa": "kPa", "mpa": "MPa", "bar": "bar", "atm": "atm", "kgf_cm2": "kgf/cm²"},
        "kpa",
    )
    pressure_zero: str = choice(
        "Measured as",
        "A gauge reads 0 at one standard atmosphere, 101.325 kPa.",
        {"absolute": mark("Absolute"), "gauge": mark("Gauge")},
        "absolute",
    )
    start_kpa: float = _pressure("Starting pressure", "That of the working chamber.")
    stages: tuple[Stage, ...] = part(
        "Stages", "The decompression, from the first venting to the last.", assumed=True, max_items=1000
    )
    measurements: tuple[Measurement, ...] = part(
        "Measurements", "Temperature drops to fit n to.", (), max_items=10_000
    )
    confirmed: tuple[str, ...] = part(
        "Confirmed", "The keys whose assumed values the user has checked.", (), max_items=1000
    )

    @model_validator(mode="after")
    def _check_stages(self) -> Self:
        pressures = [self.start_kpa, *(stage.to_kpa for stage in self.stages)]
        for index, stage in enumerate(self.stages):
            if stage.to_kpa > pressures[index]:
                problem = tr(
                    "the pressure rises in stage {number}; venting can only lower it", number=index + 1
                )
                raise InputError(problem, place=f"stages.{index}.to_kpa")
        return self
