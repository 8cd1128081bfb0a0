import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import yoyu
from yoyu.utilities.air_lock.inputs import Measurement
from yoyu.utilities.air_lock.physics import fitted_exponent
from yoyu.utilities.air_lock.pressures import PressureScale

EXAMPLE = yoyu.load("example:air_lock")


def test_the_papers_figures():
    result = yoyu.size_air_lock(volume_m3=1, from_kpa=101.325 + 0.8 * 98.0665, to_kpa=101.325, minutes=1)
    assert (round(result.heat_kj, 2), round(result.heating_kw, 2)) == (78.45, 1.31)
    exponents = [row[-1] for row in result.measurement_table().rows]
    assert (len(exponents), round(exponents[0], 3)) == (27, 1.069)
    assert min(exponents) < result.exponent < max(exponents)
    first = yoyu.size_air_lock(
        volume_m3=1, from_kpa=300, to_kpa=100, minutes=1, temperature_c=36.7, exponent=exponents[0]
    )
    assert first.temperature_drop_k == pytest.approx(21.1)


def test_the_heat_matches_an_energy_balance_in_small_steps():
    """The air that leaves carries its enthalpy, and the air that stays keeps its temperature."""
    gas_kj_kg_k, cv_kj_kg_k, kelvin = 0.287, 0.718, 293.15
    masses_kg = np.linspace(260, 110, 50) * 9 / (gas_kj_kg_k * kelvin)
    heat_kj = (
        np.diff(cv_kj_kg_k * kelvin * masses_kg) - (cv_kj_kg_k + gas_kj_kg_k) * kelvin * np.diff(masses_kg)
    ).sum()
    assert yoyu.size_air_lock(volume_m3=9, from_kpa=260, to_kpa=110, minutes=2).heat_kj == pytest.approx(
        heat_kj
    )


@given(st.floats(1, 1.67), st.lists(st.floats(0.2, 0.95), min_size=1, max_size=5))
def test_the_fit_recovers_the_exponent(exponent, ratios):
    rows = [
        Measurement(
            from_kpa=300,
            to_kpa=300 * ratio,
            temperature_c=26.85,
            drop_k=300 * (1 - ratio ** (1 - 1 / exponent)),
        )
        for ratio in ratios
    ]
    assert fitted_exponent(rows) == pytest.approx(exponent)


def test_stages_and_the_heater():
    result = yoyu.size_air_lock(EXAMPLE, exponent=1.4)
    assert result.temperature_drop_k == pytest.approx(293.15 * (1 - 2.6 ** (-2 / 7)))
    assert result.heat_kj == pytest.approx(9.4 * 1.6 * 101.325)
    assert result.heating_kw == pytest.approx(9.4 * 101.325 / 120)
    assert result.course_table().rows[-1] == pytest.approx(
        (29, 1, 20 - result.temperature_drop_k, 20 - result.stages[-1].temperature_drop_k)
    )
    assert (result.heater_kw, "net heat" in result.sentence()) == (None, True)
    assert (
        "a heater of 15.9 kW"
        in yoyu.size_air_lock(EXAMPLE.with_changes({"air_lock.losses_kw": 8})).sentence()
    )


@pytest.mark.parametrize(
    ("scale", "reading"),
    [
        (PressureScale("atm"), 2),
        (PressureScale("kpa", True), 101.325),
        (PressureScale("kgf_cm2", True), 1.03323),
    ],
)
def test_pressure_scales(scale, reading):
    assert scale.reading(202.65) == reading
    assert scale.absolute_kpa(reading) == pytest.approx(202.65, rel=1e-5)
    assert scale.absolute_kpa(reading, 100, 202.65) == 202.65


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"stages.1.to_kpa": 170}, "air_lock.stages.1.to_kpa: the pressure rises in stage 2"),
        ({"volume_m3": -1}, "volume_m3: must be a number above 0"),
        ({"stages": []}, "at least one stage"),
        ({"measurements": []}, "give the exponent"),
        ({"measurements.0.to_kpa": 400}, "must fall"),
        ({"measurements.0.drop_k": 190}, "no gas cools that much"),
    ],
)
def test_bad_input_is_named(changes, message):
    with pytest.raises(yoyu.InputError, match=message):
        yoyu.size_air_lock(EXAMPLE.with_changes({f"air_lock.{key}": value for key, value in changes.items()}))
