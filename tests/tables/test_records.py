import datetime as dt
import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.tables.logs import HOURS, QUANTITIES, UNIT, records_of, table_of
from tests.tables.workbooks import workbook
from yoyu.common.errors import Cancelled, InputError
from yoyu.common.progress import Progress
from yoyu.tables.dates import DATE, date_columns
from yoyu.tables.files import open_table
from yoyu.tables.limits import Limits
from yoyu.tables.meanings import Meaning, guess_meanings
from yoyu.tables.reading import read_table
from yoyu.tables.records import read_records


@pytest.mark.parametrize(
    "content",
    [
        "unit,date\nP 1,2024-04-01\nP 2,2024-04-13",
        "Defects, plant 2\nPrinted:;2024-05-01\n\nUNIT;Date;Note\nP 1;1.4.2024;a, b\n\nP 2;13.4.2024",
        "機器\t発生日\nP 1\t令和6年4月1日\nP 2\t45395".encode("cp932"),
        workbook(
            {
                "Cover": [["Acme", 1, 2], ["x", 3, 4]],
                "Log": [["date", "unit"], [45383, "P 1"], [45395, "P 2"]],
            }
        ),
    ],
    ids=["clean", "titled", "japanese", "workbook"],
)
def test_logs_give_the_same_records(content):
    records = records_of(content, (UNIT, DATE))
    assert records.words["unit"] == ["P 1", "P 2"]
    assert records.dates["date"].tolist() == [dt.datetime(2024, 4, 1), dt.datetime(2024, 4, 13)]


@pytest.mark.parametrize(
    ("text", "heading", "cells"),
    [
        ("17.5\n28\n33", "", ["17.5", "28", "33"]),
        ("hours\n17.5\n28", "hours", ["17.5", "28"]),
        ("Bearing test\nhours\nlost\n17.5\n28", "hours", ["lost", "17.5", "28"]),
        ("hours\n17,5\n28,25", "hours", ["17,5", "28,25"]),
        ("17,5\n28\n33,25", "", ["17,5", "28", "33,25"]),
        ("1O5\n28\n33", "", ["1O5", "28", "33"]),
        ("Laufzeit\n28\n33", "Laufzeit", ["28", "33"]),
        ("April 1, 2024\nMay 2, 2024", "", ["April 1, 2024", "May 2, 2024"]),
    ],
)
def test_a_single_column(text, heading, cells):
    table = table_of(text)
    assert (table.headings, table.column(0)) == ((heading,), cells)
    assert bool(table.notes) == (heading == "Laufzeit")


@pytest.mark.parametrize(
    "text",
    [
        "Unit 1,120,failed\nUnit 2,300,running",
        "P,2024-13-01\nQ,2024-04-01\nR,2024-04-02",
        "120,1\n300,0",
        "120 1\n300 0",
    ],
)
def test_a_first_record_is_not_taken_for_a_header(text):
    table = table_of(text)
    assert not table.has_header
    assert len(table.headings) > 1
    assert len(table.rows) == text.count("\n") + 1


def test_date_columns_are_told_by_their_cells():
    assert date_columns(table_of("P,45383,2024-04-01\nQ,45384,1 May 2024")) == (2,)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("unit,hours\nA,1\nB,lost\nC,3", "line 3, column 2: “lost” is not a number"),
        ("unit,hours\nA,?\nB,2\nC,3", "line 2, column 2: “.” is not a number"),
        ("unit,hours\nA,1\nB,-2", "line 3, column 2: “Hours” must be"),
        ("unit,hours\nA,1\nB,0", "line 3, column 2: “Hours” must be"),
        ("unit,hours\nA,1\nB", "line 3, column 2: “Hours” has no value"),
        ("unit,hours\nA,1\n,2", "line 3, column 1: “Unit” has no value"),
        ("unit;hours\nA;1.234", "line 2, column 2: .*decimal mark"),
        ("Log\nunit,cost\nA,1", "line 2: there is no column for “Hours”.*unit, cost"),
        ("unit,machine,hours\nA,B,1", "column 2: “Unit” is also the meaning of column 1"),
    ],
)
def test_faults_name_their_place(text, message):
    with pytest.raises(InputError, match=f"log.csv: {message}"):
        records_of(text, (UNIT, HOURS))


def test_a_row_of_spoilt_numbers_is_no_note():
    assert len(read_table("a,b\n1,2\n#REF!,#REF!\n3,4").rows) == 3


def test_blanks_are_kept_or_counted():
    records = records_of("unit,hours,note\nA,,\n,-,checked\nB,2,")
    assert math.isnan(records.numbers["hours"][0])
    assert records.lines.tolist() == [2, 4]
    assert list(map(str, records.skipped)) == ["line 3: nothing in the columns in use"]


def test_a_total_is_reported_and_not_taken_for_a_record():
    records = records_of("unit,hours\nFan\xa01,1\nFan 1,2\nTotal:,3")
    assert records.words["unit"] == ["Fan 1", "Fan 1"]
    assert list(map(str, records.skipped)) == ["line 4: a total, “Total: 3”"]


def test_a_column_of_times_joins_its_dates():
    records = records_of("時刻,日付,機器\n13:30,2024/4/1,A\n,2024/4/2,B")
    assert records.dates["date"].tolist() == [dt.datetime(2024, 4, 1, 13, 30), dt.datetime(2024, 4, 2)]


def test_a_guessed_encoding_reaches_the_notes():
    assert "GBK" in records_of("unit,hours\n冷却水泵,1".encode("gbk")).notes[0]


def test_a_long_log_reports_progress_and_can_be_cancelled():
    text = "unit,date\n" + "A,2024-04-01\n" * 5000
    shares = []
    table = table_of(text, progress=Progress(shares.append))
    assert len(table.rows) == 5000
    assert shares == sorted(shares)
    assert shares[-1] > 0.9
    with pytest.raises(Cancelled):
        read_records(table, guess_meanings(table, QUANTITIES), progress=Progress(cancelled=lambda: True))


@pytest.mark.parametrize(
    "content",
    [
        "A,1\n" * 21,
        "A,1\n" * 9 + "1," * 9,
        "A,1\n" * 9 + '"1",' * 9,
        "A,1\n" + "x" * 200_000,
        workbook({"S": [["A", 1]] * 21}),
    ],
    ids=["long", "wide", "quoted", "cell", "workbook"],
)
def test_a_limit_is_met_before_any_row_is_read(content):
    with pytest.raises(InputError, match="limit"):
        table_of(content, limits=Limits(lines=20, columns=5), progress=Progress(cancelled=lambda: True))


def test_a_published_log(shared):
    table = open_table(shared / "data/logs/PdM_failures.csv", records_of=QUANTITIES)
    records = read_records(table, guess_meanings(table, QUANTITIES), (UNIT, DATE))
    assert (len(records.lines), records.skipped) == (761, ())
    assert records.dates["date"][0] == dt.datetime(2015, 1, 5, 6)


CELLS = st.sampled_from(
    ["", "A", "unit", "hours", "date", "1", "2,5", "-", "2024-04-01", "1/2/24", "(h)", '"', "9:00"]
)


@given(st.lists(st.lists(CELLS, max_size=4), min_size=1, max_size=7), st.sampled_from(",;\t "), st.data())
def test_every_line_is_a_heading_a_record_or_reported(rows, delimiter, data):
    text = "".join(delimiter.join(row) + "\n" for row in rows)
    try:
        table = table_of(text)
        quantities = [data.draw(st.sampled_from([None, *QUANTITIES])) for _ in table.headings]
        records = read_records(table, tuple(each and Meaning(each, None) for each in quantities))
    except InputError as error:
        assert error.source == "log.csv"
        return
    counted = [*records.lines.tolist(), *(row.line for row in records.skipped)]
    assert len(counted) == len(set(counted))
    if '"' not in text:
        header = set(range(1, len(rows) + 1)) - set(counted)
        assert bool(header) == table.has_header
        assert all(table.header_line <= line < records.lines[0] for line in header)
