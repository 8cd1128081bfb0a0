"""The inputs of the cooling subject."""

from yoyu.cooling.inputs.equipment import (
    MAX_AIR_CONDITIONERS,
    MAX_MARGIN,
    MAX_TOWERS,
    AirConditioners,
    Power,
    Towers,
)
from yoyu.cooling.inputs.room import Room
from yoyu.cooling.inputs.section import Cooling, Rates

__all__ = [
    "MAX_AIR_CONDITIONERS",
    "MAX_MARGIN",
    "MAX_TOWERS",
    "AirConditioners",
    "Cooling",
    "Power",
    "Rates",
    "Room",
    "Towers",
]
