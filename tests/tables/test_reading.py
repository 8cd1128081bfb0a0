import pytest
from hypothesis import given, reject
from hypothesis import strategies as st

from yoyu.common.errors import InputError
from yoyu.common.table import Column, Table
from yoyu.tables.files import open_table
from yoyu.tables.limits import Limits
from yoyu.tables.reading import read_table


def cells(table):
    return [list(row.cells) for row in table.rows]


@pytest.mark.parametrize(
    "text",
    [
        'Room (°C),Net capacity (kW),Input (kW)\n24,"51,3","9,5"\n27,"55,0","9,6"',
        "Room (°C);Net capacity (kW);Input (kW)\r\n24;51,3;9,5\r\n27;55,0;9,6\r\n",
        "Room (°C)\tNet capacity (kW)\tInput (kW)\r24\t51,3\t9,5\t\r27 \t 55,0\t9,6",
        "Room (°C)   Net capacity (kW)  Input (kW)\n  24   51,3 9,5\n  27   55,0   9,6",
        "Room (°C) Net capacity (kW) Input (kW)\n24 51,3 9,5\n27 55,0 9,6",
        "Room;Net capacity;Input\n(°C);(kW);(kW)\n24;51,3;9,5\n27;55,0;9,6",
        '"Room\n(°C)"\tNet capacity (kW)\tInput (kW)\n24\t51,3\t9,5\n27\t55,0\t9,6',
        "Model:;X-200\nAir flow;12000\nRoom (°C);Net capacity (kW);Input (kW)\n24;51,3;9,5\n27;55,0;9,6",
    ],
)
def test_layouts_give_the_same_table(text):
    table = read_table(text)
    assert table.headings == ("Room (°C)", "Net capacity (kW)", "Input (kW)")
    assert cells(table) == [["24", "51,3", "9,5"], ["27", "55,0", "9,6"]]


@pytest.mark.parametrize(
    ("encoding", "heading"),
    [
        ("utf-8", "室温"),
        ("utf-8-sig", "室温"),
        ("utf-16", "室温"),
        ("cp932", "室温"),
        ("cp1252", "Entrée °C"),
    ],
)
def test_encodings(encoding, heading):
    assert read_table(f"{heading},kW\n24,50\n".encode(encoding)).headings == (heading, "kW")


def test_every_row_left_out_is_reported_with_its_line():
    table = read_table("Table 3\n\na,b\n1,2\n,\na,b\n3,4\nNote: at 50 % RH\n")
    assert [row.line for row in table.rows] == [4, 7]
    assert [str(row) for row in table.skipped] == [
        "line 1: title “Table 3”",
        "line 2: empty",
        "line 5: empty",
        "line 6: the header again",
        "line 8: no numbers in “Note: at 50 % RH”",
    ]


def test_a_table_needs_no_header():
    table = read_table("24 25 47.2\n27 25 51.9")
    assert not table.has_header
    assert cells(table) == [["24", "25", "47.2"], ["27", "25", "51.9"]]


def test_a_first_row_with_gaps_is_not_taken_for_a_header():
    table = read_table("a,b,c,d\n24,?,-,-\n24,25,47.2,9\n27,25,51.9,9")
    assert table.headings == ("a", "b", "c", "d")
    assert len(table.rows) == 3


def test_a_table_of_words_has_its_first_full_row_as_the_header():
    table = read_table("Parts\nName,Mode,Effect\nPump,Leak,Stops\nFan,Seizes")
    assert table.headings == ("Name", "Mode", "Effect")
    assert cells(table) == [["Pump", "Leak", "Stops"], ["Fan", "Seizes", ""]]


def test_an_exported_table_reads_back_unchanged():
    exported = Table("t", "T", (Column("Name"), Column("Load", "kW")), (("=1+1", 2.5), ("-北, 1", -1e-7)))
    assert cells(read_table(exported.to_csv())) == [["=1+1", "2.5"], ["-北, 1", "-1e-07"]]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (" \n\n", "is empty"),
        ("a,b\n", "no rows of values"),
        ("a,b,c\n1,2,3\n1,2,3,5\n", "line 3: has 4 cells, but the table has 3 columns"),
        ("a b c\n1 2 3\n4 5 6\n2 3\n", "line 4: fills only 2 of the 3 columns"),
        ('a,b\n1,2\n3,"4\n5,6\n', "line 3: a cell that starts with a quotation mark"),
        (b"PK\x03\x04\x14\x00", "copy the cells and paste them"),
        (b"%PDF-1.7\n1 0 obj", "not a table of text"),
        ("1,2\n" * 11, "limit of 10 lines"),
        ("1" * 200_000, "line 1: a cell has more than the limit"),
        ("1," * 6, "limit of 5 columns"),
        (b"1" * 1_000_001, "limit of 1 MB"),
    ],
    ids=lambda value: value[:20],
)
def test_refusals_name_the_source_and_the_cause(content, message):
    with pytest.raises(InputError, match=f"^t.csv: .*{message}"):
        read_table(content, "t.csv", Limits(lines=10, megabytes=1, columns=5))


def test_a_table_may_reach_its_limit():
    assert len(read_table("1,2\n" * 10, limits=Limits(lines=10)).rows) == 10


def test_a_file_is_known_by_its_name_without_its_folder(tmp_path):
    path = tmp_path / "能力 表.csv"
    path.write_text("a,b\n1,2\n")
    assert open_table(path).source == "能力 表.csv"


@given(st.lists(st.text("12.,;\t -a北", max_size=12), min_size=1, max_size=8))
def test_no_line_is_lost(lines):
    try:
        table = read_table("\n".join(lines) + "\n")
    except InputError:
        reject()
    counted = [row.line for row in (*table.rows, *table.skipped)]
    header = set(range(1, len(lines) + 1)) - set(counted)
    assert len(counted) + len(header) == len(lines)
    assert bool(header) == table.has_header
    assert all(line < row.line for line in header for row in table.rows)
    assert all(len(row.cells) == len(table.headings) for row in table.rows)
