import codecs
import csv
import io
import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from yoyu.common.numbers import scientific
from yoyu.common.specs import FRACTION
from yoyu.common.table import Column, Table, delimited, guard_text, unguard_text

TEXT = st.text(st.sampled_from("=+-@\t\r\n'\",; a1温"))


def test_csv_has_a_mark_units_and_full_precision():
    columns = (Column("名前"), Column("Time", "h"), Column("Margin", FRACTION))
    data = Table("t", "T", columns, (("=A1", np.float64(1 / 3), -0.25), ("a,b", None, 2))).to_csv()
    assert data.startswith(codecs.BOM_UTF8)
    assert data.decode("utf-8-sig").splitlines() == [
        "名前,Time (h),Margin (fraction)",
        "'=A1,0.3333333333333333,-0.25",
        '"a,b",,2',
    ]


def test_on_screen_a_fraction_is_percent():
    column = Column("Margin", FRACTION)
    assert (column.heading, column.text(0.3)) == ("Margin", "30 %")


@pytest.mark.parametrize(
    ("cell", "text"),
    [
        (None, ""),
        ("a", "a"),
        (3, "3"),
        (2e-5, "2.00e-5"),
        (math.inf, "∞"),
        (-math.inf, "-∞"),
        (math.nan, "–"),
    ],
)
def test_cells_as_shown(cell, text):
    assert Column("U", show=scientific).text(cell) == text


@given(TEXT)
def test_guarded_text_is_never_a_formula(text):
    assert not guard_text(text).startswith(tuple("=+-@\t\r"))


@given(st.lists(TEXT, min_size=1), st.sampled_from(",\t"))
def test_text_reads_back_unchanged(row, delimiter):
    (read,) = csv.reader(io.StringIO(delimited([row], delimiter), newline=""), delimiter=delimiter)
    assert [unguard_text(cell) for cell in read] == row
