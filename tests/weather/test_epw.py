import datetime
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.weather.epw_samples import DEW, DRY, HUMIDITY, PRESSURE, SUN, WET_BULB_C, epw, records, with_field
from yoyu.common.errors import InputError

CLEAN = epw(records(), place="São Tomé")
SAVED_AS = {
    "Latin-1": CLEAN.encode("latin-1"),
    "UTF-16": CLEAN.encode("utf-16"),
    "mark and CRLF": CLEAN.replace("\n", "\r\n").encode("utf-8-sig"),
    "no last line end": CLEAN.rstrip(),
    "empty rows": CLEAN.replace("\n", "\n,,,\n\n"),
    "a title": "Weather for the client\n" + CLEAN,
    "tabs": CLEAN.replace(",", "\t"),
    "decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "quoted": re.sub(r"[^,\n]+", r'"\g<0>"', CLEAN),
    "an open quotation mark": CLEAN.replace("made up", '"made up'),
    "a further comment": CLEAN.replace("COMMENTS 2,", "COMMENTS 2,\nCOMMENTS 3,"),
    "no data periods": re.sub("DATA PERIODS.*\n", "", CLEAN),
    "32 columns": epw([row[:32] for row in records()], place="São Tomé"),
    "hours from 0": epw([[*row[:3], row[3] - 1, *row[4:]] for row in records()], place="São Tomé"),
    "several records an hour": epw([row for row in records() for _ in range(1 + row[3] % 3)], "São Tomé"),
}


def test_a_clean_file(read):
    imported = read(CLEAN)
    climate = imported.climate
    assert (climate.name, climate.source, climate.dates) == ("São Tomé", "site.epw", ("08-01", "08-02"))
    assert (climate.dry_bulb_c, climate.global_horizontal_w_m2) == ((30, 30), (150, 150))
    assert climate.wet_bulb_c == pytest.approx([WET_BULB_C] * 2, abs=0.02)
    assert imported.warnings == ()


@pytest.mark.parametrize("form", SAVED_AS)
def test_a_file_as_people_save_it_reads_like_a_clean_one(read, form):
    assert read(SAVED_AS[form]) == read(CLEAN)


def test_the_leap_flag_and_the_year_are_ignored(read):
    rows = records(3, datetime.date(2020, 2, 28))
    with_field(with_field(rows, 0, 1999), 0, 1958, slice(48, None))
    assert read(epw(rows)).climate.dates == ("02-28", "02-29", "03-01")


def test_several_years_are_kept_apart(read):
    climate = read(epw(with_field(records(730), DRY, 31, slice(8760, None)))).climate
    assert climate.dry_bulb_c == (30,) * 365 + (31,) * 365
    assert "730 days" in climate.coverage_warnings()[0]


def test_the_dew_point_counts_only_where_the_humidity_is_missing(read):
    rows = with_field(with_field(records(), DEW, 30), HUMIDITY, 999, slice(24, None))
    assert read(epw(rows)).climate.wet_bulb_c == pytest.approx([WET_BULB_C, 30], abs=0.02)
    assert read(epw(with_field(records(), DEW, 75))).warnings == ()


@pytest.mark.parametrize(
    ("field", "mark"), [(DRY, 99.9), (DRY, ""), (DRY, -999), (DRY, "NaN"), (PRESSURE, 999900), (SUN, 9999)]
)
def test_marks_for_missing_are_not_values(read, field, mark):
    imported = read(epw(with_field(records(), field, mark, slice(12, 14))))
    assert imported.climate == read(epw(records())).climate
    assert [warning[:2] for warning in imported.warnings] == ["2 "]


@pytest.mark.parametrize(("field", "value"), [(PRESSURE, 99999), (SUN, 999)])
def test_nines_that_can_be_values_are(read, field, value):
    assert read(epw(with_field(records(), field, value))).warnings == ()


@pytest.mark.parametrize(
    ("field", "value", "message"),
    [
        (1, 13, "column 2 (month): must be a whole number from 1 to 12, not 13"),
        (2, 32, "column 3 (day): must be a whole number from 1 to 31, not 32"),
        (3, "", "column 4 (hour): must be a whole number from 1 to 24, not empty"),
        (DRY, 86, "column 7 (dry bulb): must be from -90 to 70 °C, or 99.9 where it is missing, not 86"),
        (DRY, "inf", "column 7 (dry bulb): must be from -90 to 70 °C"),
        (DRY, "hot", "column 7 (dry bulb): “hot” is not a number"),
        (HUMIDITY, 150, "column 9 (relative humidity): must be from 0 to 110 %"),
        (PRESSURE, 1013, "column 10 (pressure): must be from 31000 to 120000 Pa"),
        (SUN, 3600, "column 14 (global horizontal irradiance): must be from"),
    ],
)
def test_a_wrong_value_is_refused_with_its_place(read, field, value, message):
    with pytest.raises(InputError, match=re.escape(f"site.epw: line 11, {message}")):
        read(epw(with_field(records(), field, value, slice(2, 3))))


def test_humidity_as_a_fraction_is_refused(read):
    with pytest.raises(InputError, match="must be in percent"):
        read(epw(with_field(records(), HUMIDITY, 0.5)))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (CLEAN[: CLEAN.index("COMMENTS")], "line 5: no hourly records follow the header"),
        (CLEAN[:-60], "line 56: the record is cut off"),
        (CLEAN[:-20], "line 56: the record is cut off"),
        (epw(records()[:30], end="12/31"), "line 38: the file is cut off after hour 6 of 2 Aug"),
    ],
    ids=["in the header", "in the values", "after the values", "between records"],
)
def test_a_cut_off_file_is_refused_with_its_line(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_whole_days_that_end_early_are_used_with_a_warning(read):
    imported = read(epw(records(), end="12/31"))
    assert imported.climate.days == 2
    assert "end on 2 Aug (line 56), but the header says 12/31" in imported.warnings[0]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "is empty"),
        ("Location,Date,Temp\nNaha,2021-08-01,30", "has no humidity"),
        (b"GIF89a\1\0\0\1", "not a table of text"),
    ],
)
def test_other_content_is_refused_whatever_its_extension(read, content, message):
    with pytest.raises(InputError, match=message):
        read(content)


@given(st.integers(0, len(CLEAN)))
def test_a_cut_anywhere_never_passes_in_silence(read, length):
    text = epw(records(3))[:length]
    try:
        warnings = read(text).warnings
    except InputError as error:
        assert error.source.endswith("site.epw")
    else:
        assert "may be cut off" in warnings[0]


@given(
    st.integers(0, len(CLEAN)), st.integers(0, 40), st.binary(max_size=8) | st.sampled_from([b'"', b"e99"])
)
def test_damage_anywhere_gives_a_climate_or_a_message(read, start, length, junk):
    data = CLEAN.encode()
    try:
        climate = read(data[:start] + junk + data[start + length :]).climate
    except InputError as error:
        assert error.source.endswith("site.epw")
    else:
        assert 1 <= climate.days <= 3
