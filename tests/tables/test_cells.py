import pytest
from hypothesis import given, seed
from hypothesis import strategies as st

from yoyu.common.table import delimited
from yoyu.tables.cells import split_rows


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("", []),
        ("1,5", [["1,5"]]),
        ("North wall\t120\r\nRoof\t\r\n\r\n", [["North wall", "120"], ["Roof", ""]]),
        ("1\n\n2\n", [["1"], [""], ["2"]]),
        ('"two\nlines"\t"say ""hi"""\n', [["two\nlines", 'say "hi"']]),
        ('"North" wall\t3\n"open\t4', [['"North" wall', "3"], ['"open', "4"]]),
        ("'=1+1\t'quoted'", [["=1+1", "'quoted'"]]),
    ],
)
def test_clipboard_text_is_split_at_tabs_and_line_ends(text, rows):
    assert split_rows(text) == rows


@seed(1)
@given(st.lists(st.lists(st.text("a北 ,;'\"=+-@\t\n", min_size=1), min_size=1), max_size=5))
def test_copied_cells_are_pasted_back_unchanged(rows):
    assert split_rows(delimited(rows, "\t")) == rows
