from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from yoyu.common.errors import InputError
from yoyu.common.specs import NumberSpec
from yoyu.tables.meanings import Quantity, guess_meanings
from yoyu.tables.reading import read_table
from yoyu.tables.units import POWER, TEMPERATURE
from yoyu.tables.values import DecimalMarkError, read_values

AIR = Quantity(
    "air_c", NumberSpec("Air", "", "°C", least=-50, most=60), TEMPERATURE, ("air",), condition=True
)
WATER = replace(AIR, key="water_c", spec=replace(AIR.spec, label="Water"), names=("water",))
LOAD = Quantity(
    "load_kw", NumberSpec("Load", "", "kW", least=0, most=1e9), POWER, ("load", "負荷"), ("peak",)
)


def values(text, **changes):
    table = replace(read_table(text), **changes)
    return read_values(table, guess_meanings(table, (AIR, WATER, LOAD)))


@pytest.mark.parametrize(
    ("heading", "cell", "load_kw"),
    [
        ("LOAD [W]", "1500", 1.5),
        ("load_kw", "1.5e1", 15),
        ("LoadKW", "2", 2),
        ("Load (K W)", "2", 2),
        ("Load w/o fan", "2", 2),
        ("負荷（ｋＷ）", "１２．５", 12.5),
        ("Load, kcal/h", "86 000", 100.018),
        ("Load (×10³ kcal/h)", "86", 100.018),
        ("Load Btu/hr", "12'000", 3.5168528),
        ("Load (MBH)", "12", 3.5168528),
        ("Load", "1500 W", 1.5),
    ],
)
def test_units_are_found_and_converted(heading, cell, load_kw):
    result = values(f"Air (°F)\t{heading}\tPeak load\n80.6\t{cell}\t9")
    assert result.columns == {"air_c": (27,), "load_kw": (pytest.approx(load_kw),)}


def test_an_assumed_unit_is_reported():
    assert values("Air ℃,Load\n−5,2").notes == ("“Load” has no unit, and is read as kW.",)


@pytest.mark.parametrize(
    ("rows", "load_kw"),
    [
        ("20;1,234\n21;9,5", 1.234),
        ("20;1,234\n21;9.5", 1234),
        ("20;1.234\n21;1.234.567", 1234),
        ("20,5;1.234\n21;900", 1234),
        ("20,5;1.234\n21;0.900", 1.234),
        ("20;1.234,5", 1234.5),
    ],
)
def test_the_column_and_then_the_table_settle_the_decimal_mark(rows, load_kw):
    assert values(f"Air;Load\n{rows}").columns["load_kw"][0] == load_kw


def test_a_number_that_reads_both_ways_is_not_guessed():
    with pytest.raises(DecimalMarkError, match="line 2, column 2: “1,234”"):
        values("Air;Load\n20;1,234")
    assert values("Air;Load\n20;1,234", decimal_mark=",").columns["load_kw"] == (1.234,)
    assert values('Air,Load\n20,"1,234"').columns["load_kw"] == (1234,)


@given(
    st.lists(st.integers(0, 10**10), min_size=1, max_size=6),
    st.sampled_from([",.", ".,", " ,", "'.", "\u202f,"]),
    st.sampled_from(";\t"),
)
def test_numbers_read_the_same_in_every_country(hundredths, marks, delimiter):
    written = (f"{each / 100:,.2f}".translate(str.maketrans(",.", marks)) for each in hundredths)
    text = f"Air{delimiter}Load\n" + "\n".join(f"20{delimiter}{cell}" for cell in written)
    assert values(text).columns["load_kw"] == tuple(each / 100 for each in hundredths)


def test_merged_cells_are_filled_and_reported():
    result = values("Air °C\tWater °C\tLoad kW\n24\t20\t5\n\t30\t4\n27\t20\t-\n\t30\t6")
    assert result.columns["air_c"] == (24, 24, 27)
    assert result.notes == ("2 blank cells of “Air” are read as merged with the one above.",)
    assert [str(row) for row in result.skipped] == ["line 4: no values"]


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        (",20,5\n24,30,4\n,40,3", "line 2, column 1: “Air” has no value"),
        ("24,20,5\n24,30,4\n,40,3", "line 4, column 1: “Air” has no value"),
        ("24,20,5\n24,,4\n24,40,3", "line 3, column 2: “Water” has no value"),
        ("24,20,5\n24,30,4\n24,40,#DIV/0!", "line 4, column 3: “#DIV/0!” is not a number"),
        ("24,20,5\n24,30,1e999", "line 3, column 3: “1e999” is not a number"),
        ("24,20,5 kW\n24,30,4 W", "line 3, column 3: “4 W” must be a number in kW"),
        ("75,20,5", "line 2, column 1: “Air” must be a number from -50 to 60 °C, not 75"),
        ("24,20,-", "hold no values"),
    ],
)
def test_bad_cells_are_refused_by_line_and_column(rows, message):
    with pytest.raises(InputError, match=message):
        values(f"Air,Water,Load\n{rows}")


@pytest.mark.parametrize(
    ("header", "message"),
    [
        ("Air,Load (RT)", "column 2: the unit in .* is not known; it must be one of kW, W"),
        ("Load A,Load B", "column 2: “Load” is also the meaning of column 1"),
    ],
)
def test_doubtful_columns_are_left_to_the_user(header, message):
    with pytest.raises(InputError, match=message):
        values(f"{header}\n1,2")
