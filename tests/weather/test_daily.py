import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.weather.epw_samples import DEW, DRY, HUMIDITY, PRESSURE, SUN, WET_BULB_C, epw, records, with_field
from yoyu.common.errors import InputError
from yoyu.weather.climate import MAX_DAYS


def test_the_wet_bulb_is_found_for_each_record_before_averaging(read):
    rows = with_field(with_field(records(1), DRY, 10, slice(12)), HUMIDITY, 100, slice(12))
    assert read(epw(rows)).climate.wet_bulb_c[0] == pytest.approx((10 + WET_BULB_C) / 2, abs=0.02)


def test_a_short_gap_is_bridged_by_a_straight_line_and_counted(read):
    rows = records(1)
    for row in rows:
        row[DRY] = row[3]
    del rows[2:8]
    imported = read(epw(rows))
    assert imported.climate.dry_bulb_c == (12.5,)
    assert imported.warnings[0].startswith("6 hours with no temperature or humidity were filled")


def test_a_day_with_a_long_gap_is_left_out_and_named(read):
    imported = read(epw(with_field(records(3), DRY, 99.9, slice(24, 31))))
    assert imported.climate.dates == ("08-01", "08-03")
    assert [warning[:26] for warning in imported.warnings] == ["1 day (2 Aug) was left out"]


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        (with_field(records(), DRY, 99.9), "has no dry bulb"),
        (with_field(with_field(records(), HUMIDITY, 999), DEW, 99.9), "has no humidity"),
        (records()[::12], "has no usable day"),
        (records(2)[::24] * (MAX_DAYS // 2 + 1), "the limit is 20000"),
    ],
)
def test_what_cannot_be_used_is_refused_by_name(read, rows, message):
    with pytest.raises(InputError, match=message):
        read(epw(rows))


def test_without_pressure_the_elevation_gives_it(read):
    imported = read(epw(with_field(records(), PRESSURE, 999999), elevation_m=2000))
    assert imported.climate == read(epw(with_field(records(), PRESSURE, 79495))).climate
    assert imported.climate.wet_bulb_c[0] < WET_BULB_C - 0.3
    assert "2000 m" in imported.warnings[0]


def test_missing_irradiance_is_a_warning(read):
    imported = read(epw(with_field(records(), SUN, 9999)))
    assert imported.climate.global_horizontal_w_m2 == (0, 0)
    assert "no global horizontal irradiance" in imported.warnings[0]


def test_a_day_without_irradiance_takes_its_neighbours(read):
    imported = read(epw(with_field(records(3), SUN, 9999, slice(24, 48))))
    assert imported.climate.global_horizontal_w_m2 == (150, 150, 150)
    assert imported.warnings[0].startswith("24 hours with no irradiance")


@settings(max_examples=40)
@given(
    st.lists(
        st.tuples(st.floats(-89, 70), st.floats(2, 110), st.integers(31_000, 99_000)),
        min_size=24,
        max_size=24,
    )
)
def test_any_possible_day_gives_its_rounded_mean(read, hours):
    rows = records(1)
    for row, hour in zip(rows, hours, strict=True):
        row[DRY], row[HUMIDITY], row[PRESSURE] = hour
    climate = read(epw(rows)).climate
    (dry_c,), (wet_c,) = climate.dry_bulb_c, climate.wet_bulb_c
    assert dry_c == pytest.approx(np.mean(hours, axis=0)[0], abs=0.0051)
    assert wet_c == round(wet_c, 2) <= dry_c == round(dry_c, 2)
