import pytest

from yoyu.common.errors import InputError
from yoyu.common.specs import NumberSpec, TextSpec
from yoyu.maintenance.inspection.unit_table import PRICE
from yoyu.tables import units
from yoyu.tables.meanings import Meaning, Quantity, meaning_of
from yoyu.tables.multipliers import heading_multiplier
from yoyu.tables.raw import RawTable, Row
from yoyu.tables.records import read_records

NAME = Quantity("name", TextSpec("Name", ""), (), ())


def one_column(heading, *cells):
    return RawTable("", (heading,), [Row(line, (cell,)) for line, cell in enumerate(cells, 2)])


def two_under(heading, known, cell="2"):
    table = one_column(heading, cell)
    meaning = meaning_of(table, 0, Quantity("x", NumberSpec("X", ""), known, ("x",)))
    return read_records(table, (meaning,)).numbers["x"][0]


@pytest.mark.parametrize(
    ("known", "expected", "headings"),
    [
        (units.DAYS, 2000, "尺度(千日)|尺度（千日）|尺度 千日|life (1000 d)|life [1,000 days]|days (x1000)"),
        (units.DAYS, 2000, "life (×10³ d)|life (10^3 d)|life (1e3 d)|days_x1000|days ('000)|life (k days)"),
        (units.DAYS, 2000, "life (thousand days)|life in thousands of days|days (thousands)|life (1000d)"),
        (units.DAYS, 2000, "life (days x 1000)|尺度(単位:千日)|days (in 1000s)|life_1000_days"),
        (units.DAYS, 20_000 / 24, "尺度(万時間)|尺度(10千時間)|hours (x10,000)"),
        (units.DAYS, 2, "千葉 (日)|Pump 10 days|RX1000 (days)|life (days) (Pump 1000)|life (1 day)"),
        (PRICE.units, 2, "価格(千円)|price (1000 yen)|price (thousand yen)|price (1,000 JPY)|price (k yen)"),
        (PRICE.units, 200, "価格(10万円)|価格(十万円)|price (100,000 yen)"),
        (PRICE.units, 200_000, "価格(億円)|price (100 million yen)"),
        (units.FLOW, 2000 / 24, "配水量(千m3/日)|flow (10³ m³/d)|flow (1000 m3/day)"),
        (units.POWER, 2.326, "Q (1000 kcal/h)|Q (×10³ kcal/h)|Q (x1000 kcal/h)|Q (千kcal/h)"),
        (units.TEMPERATURE, 0.2, "気温(0.1℃)"),
        (units.TEMPERATURE, 2, "T (10 m) °C|T at 100 C"),
    ],
)
def test_a_heading_multiplies_its_numbers_once(known, expected, headings):
    found = {heading: two_under(heading, known) for heading in headings.split("|")}
    assert found == pytest.approx(dict.fromkeys(found, expected))


def test_a_cell_with_its_own_unit_is_taken_at_its_word():
    assert two_under("尺度(千日)", units.DAYS, "2日") == 2
    assert two_under("尺度(日)", units.DAYS, "2千日") == 2000


def test_a_unit_chosen_for_the_multiplier_does_not_repeat_it():
    thousand_yen, yen, *_ = PRICE.units
    assert heading_multiplier("price (x1000)", Meaning(PRICE, thousand_yen)) == 1
    assert heading_multiplier("price (x1000)", Meaning(PRICE, yen)) == 1000


@pytest.mark.parametrize("mark", ["〃", "同上", "々", '"', "Ditto"])
def test_a_ditto_mark_is_the_cell_above(mark):
    records = read_records(one_column("name", "A", mark, mark, "佐々木", mark), (Meaning(NAME, None),))
    assert (
        records.words["name"] == ["A", "A", "A", "佐々木", "佐々木"] and "3 ditto marks" in records.notes[0]
    )
    with pytest.raises(InputError, match=r"line 2.*there is none"):
        read_records(one_column("name", mark, "A"), (Meaning(NAME, None),))
