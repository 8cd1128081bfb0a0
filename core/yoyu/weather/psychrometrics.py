"""Moist air, for whole arrays. Equation numbers are those of ASHRAE Fundamentals 2017, chapter 1."""

import numpy as np

from yoyu.common.arrays import Floats

_ZERO_C_K = 273.15
_TRIPLE_POINT_C = 0.01
_WATER_TO_AIR_MOLAR_MASS = 0.621945
_DEEPEST_DEPRESSION_K = 64.0
_HALVINGS = 18  # Narrows the deepest depression to under 0.001 K.


def standard_pressure_pa(elevation_m: float) -> float:
    """The pressure of the standard atmosphere. (3)"""
    return float(101_325 * (1 - 2.25577e-5 * elevation_m) ** 5.2559)


def saturation_pressure_pa(temperature_c: Floats) -> Floats:
    """Over ice below the triple point, and over water above it. (5, 6)"""
    kelvin = temperature_c + _ZERO_C_K
    log_kelvin = np.log(kelvin)
    ice = np.polyval([-9.484024e-13, 2.0747825e-9, 6.2215701e-7, -9.677843e-3, 6.3925247], kelvin)
    ice += 4.1635019 * log_kelvin - 5674.5359 / kelvin
    water = np.polyval([-1.4452093e-8, 4.1764768e-5, -4.8640239e-2, 1.3914993], kelvin)
    water += 6.5459673 * log_kelvin - 5800.2206 / kelvin
    return np.exp(np.where(temperature_c <= _TRIPLE_POINT_C, ice, water))


def vapour_pressure_pa(humidity_ratio: Floats, pressure_pa: Floats) -> Floats:
    """Of air with so many kg of water per kg of dry air. (36)"""
    return pressure_pa * humidity_ratio / (_WATER_TO_AIR_MOLAR_MASS + humidity_ratio)


def wet_bulb_c(dry_bulb_c: Floats, vapour_pa: Floats, pressure_pa: Floats) -> Floats:
    """The thermodynamic wet bulb: the dry bulb in supersaturated air, and NaN where an input is NaN."""
    wanted = _humidity_ratio(vapour_pa, pressure_pa)
    low_c, high_c = dry_bulb_c - _DEEPEST_DEPRESSION_K, dry_bulb_c
    # Bisection, because the equations jump at freezing and Newton's method can cycle there.
    for _ in range(_HALVINGS):
        middle_c = (low_c + high_c) / 2
        too_wet = _humidity_ratio_at(middle_c, dry_bulb_c, pressure_pa) > wanted
        low_c, high_c = np.where(too_wet, low_c, middle_c), np.where(too_wet, middle_c, high_c)
    return np.where(np.isnan(wanted), np.nan, high_c)


def _humidity_ratio(vapour_pa: Floats, pressure_pa: Floats) -> Floats:
    """In kg of water per kg of dry air; the floor keeps it positive past boiling. (20)"""
    return _WATER_TO_AIR_MOLAR_MASS * vapour_pa / np.maximum(pressure_pa - vapour_pa, 1.0)


def _humidity_ratio_at(wet_c: Floats, dry_c: Floats, pressure_pa: Floats) -> Floats:
    """Of the air that has this wet bulb. (33, 35)"""
    saturated = _humidity_ratio(saturation_pressure_pa(wet_c), pressure_pa)
    latent_kj_kg = np.where(wet_c >= 0, 2501 - 2.326 * wet_c, 2830 - 0.24 * wet_c)
    depression_k = dry_c - wet_c
    return (latent_kj_kg * saturated - 1.006 * depression_k) / (latent_kj_kg + 1.86 * depression_k)
