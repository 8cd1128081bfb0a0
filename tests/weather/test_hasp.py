import math

import pytest

from tests.weather.epw_samples import WET_BULB_C
from tests.weather.samples import hasp
from tests.weather.test_archive import zipped
from yoyu.common.errors import InputError

SOLSTICE = 171
LINES = hasp(3).splitlines(keepends=True)


def noon_sun_w_m2(per_unit, latitude):
    """A day's mean, from 300 units for one hour with the sun over the tropic."""
    return pytest.approx(300 * per_unit * math.cos(math.radians(latitude - 23.44)) / 24, rel=0.002)


def test_a_year_is_read_and_its_assumptions_are_said(read):
    imported = read(hasp() + "\x1a")
    assert imported.climate.is_one_year
    assert set(imported.climate.dry_bulb_c) == {30}
    assert imported.climate.wet_bulb_c[0] == pytest.approx(WET_BULB_C, abs=0.03)
    assert imported.climate.global_horizontal_w_m2[SOLSTICE] == noon_sun_w_m2(10_000 / 3600, 35)
    for assumed, warning in zip(("35° N", "sea level", "0.01 MJ/m²h"), imported.warnings, strict=True):
        assert assumed in warning


def test_each_assumption_can_be_corrected(read):
    imported = read(hasp(), latitude_deg=60, elevation_m=1500, radiation_unit="kcal")
    assert imported.warnings == ()
    assert imported.climate.global_horizontal_w_m2[SOLSTICE] == noon_sun_w_m2(1.163, 60)
    # Equation 33 of ASHRAE gives 13.3 g/kg for this wet bulb at 84.6 kPa.
    assert imported.climate.wet_bulb_c[0] == pytest.approx(19.9, abs=0.1)


def test_a_high_peak_tells_kilocalories(read):
    imported = read(hasp(1, direct=750))
    assert "kcal/m²h is assumed" in imported.warnings[-1]
    assert imported.climate == read(hasp(1, direct=750), radiation_unit="kcal").climate


def test_diffuse_radiation_counts_in_full(read):
    assert read(hasp(1, direct=0, diffuse=36)).climate.global_horizontal_w_m2 == (100,)


@pytest.mark.parametrize(
    "content",
    [
        hasp(3).encode("utf-16"),
        hasp(3).replace("\r\n", "  \n\n"),
        "* 那覇\n".encode("cp932") + hasp(3).encode(),
        "".join(line[:72] + "\n" for line in LINES),
        zipped({"naha.has": hasp(3), "readme.txt": "Naha"}),
    ],
    ids=["UTF-16", "spaces and empty lines", "title", "no dates", "zip"],
)
def test_the_way_of_saving_makes_no_difference(read, content):
    assert read(content).climate == read(hasp(3)).climate


def test_whole_days_that_end_early_are_used_with_a_warning(read):
    assert "end on 3 Jan" in read(hasp(3)).warnings[0]


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        (LINES[:-2], "line 19: the file is cut off inside a day"),
        (LINES[:8] + LINES[9:], "line 9: must have 80 columns and end in 2"),
        ([*LINES[:7], "8008x0" + LINES[7][6:], *LINES[8:]], "line 8, column 4: .* “8x0”"),
        ([*LINES[:8], "-99" + LINES[8][3:], *LINES[9:]], "line 9, column 1: .* “-99”"),
    ],
)
def test_damage_is_refused_with_its_place(read, lines, message):
    with pytest.raises(InputError, match=message):
        read("".join(lines))
