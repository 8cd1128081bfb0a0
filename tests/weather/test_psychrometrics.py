import numpy as np
import psychrolib
import pytest
from hypothesis import given
from hypothesis import strategies as st

from yoyu.weather.psychrometrics import saturation_pressure_pa, standard_pressure_pa, wet_bulb_c

psychrolib.SetUnitSystem(psychrolib.SI)


@given(st.floats(-50, 55), st.floats(0.02, 1), st.floats(60_000, 108_000))
def test_the_wet_bulb_matches_psychrolib(dry_c, humidity, pressure_pa):
    dry = np.array([dry_c])
    (wet_c,) = wet_bulb_c(dry, humidity * saturation_pressure_pa(dry), np.array([pressure_pa]))
    expected_c = psychrolib.GetTWetBulbFromRelHum(dry_c, humidity, pressure_pa)
    if wet_c * expected_c < 0:  # Near freezing, an iced bulb and a wet one can both be in balance.
        assert max(abs(wet_c), abs(expected_c)) < 1.2
    else:
        assert wet_c == pytest.approx(expected_c, abs=0.005)


def test_missing_inputs_stay_missing_and_fog_is_saturated():
    wet_c = wet_bulb_c(np.array([np.nan, 20, 20]), np.array([1000, np.nan, 3000]), np.full(3, 101_325.0))
    np.testing.assert_array_equal(wet_c, [np.nan, np.nan, 20])


def test_the_standard_pressure_matches_psychrolib():
    assert standard_pressure_pa(1500) == pytest.approx(psychrolib.GetStandardAtmPressure(1500))
