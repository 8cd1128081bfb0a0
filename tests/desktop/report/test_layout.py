"""Where things stand on a report's pages."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from PySide6.QtCore import QRectF, QSizeF

from tests.desktop.report.reading import pages_of, report_showing, says
from tests.desktop.shell.fakes import figure
from yoyu.common.table import Column, Table
from yoyu_desktop.shell.exhibit import Exhibit
from yoyu_desktop.shell.report.columns import bands_of
from yoyu_desktop.shell.report.headings import heading_lines
from yoyu_desktop.shell.report.paper import SIDEWAYS, UPRIGHT, Bond, Strip, paginate
from yoyu_desktop.widgets.charts.painting import draw_text, text_size
from yoyu_desktop.widgets.charts.picture import Drawing
from yoyu_desktop.widgets.localisation import japanese_family


class Labels(Drawing):
    title = "Labels"

    def __init__(self, width, height):
        self.size = QSizeF(width, height)
        self.boxes = {
            f"[{x},{y}]": QRectF(x, y, 100, 20) for x in range(0, width, 200) for y in range(0, height, 200)
        }

    def natural_size(self):
        return self.size

    def paint(self, painter, rect, colours):
        for text, box in self.boxes.items():
            draw_text(painter, box, text, "black")


def table(rows, columns, words=""):
    cells = tuple(tuple(f"[{row},{column}]{words}" for column in range(columns)) for row in range(rows))
    return Table("cells", "Cells", tuple(Column(f"Head{column}") for column in range(columns)), cells)


def test_a_long_table_repeats_its_header_keeps_rows_whole_and_says_where_it_is_cut():
    report = report_showing(Exhibit("cells", table(5000, 2, " word" * 12)))
    pages = [page for page in pages_of(report) if ",0]" in page]
    assert len(pages) > 3
    for page in pages:
        assert "Head0Head1" in page
        assert page.count("word") == 24 * page.count(",0]")
    assert ["Table1(continued)Head0" in page for page in pages] == [False] + [True] * (len(pages) - 1)
    assert re.findall(r"\[(\d+),1\]", "".join(pages)) == [str(row) for row in range(200)]
    assert says(report, "the first 200 of 5,000 rows", "CSV")


@pytest.mark.parametrize(
    "lines",
    [
        ("断水リレーあり：", "確率"),
        ("定期点検コスト", "(点検1回＝1)"),
        ("フロートスイッチ", "あり：確率"),
        ("非常用発電設備起", "動率"),
    ],
)
def test_a_heading_breaks_where_it_reads_well(qapp, lines):
    if not japanese_family():
        pytest.skip("no Japanese font is installed")
    assert heading_lines("".join(lines).replace("(", " ("), 95, 10) == lines


def test_a_last_word_of_one_letter_does_not_split_the_word_before(qapp):
    width = text_size("own", size=10, bold=True).width() + 1
    assert heading_lines("Its own n", width, 10) == ("Its", "own", "n")


def test_a_wide_table_loses_no_column():
    wide = table(3, 40, "long_word")
    for band in bands_of(wide, turn_freely=False):
        assert sum(band.widths.values()) < SIDEWAYS.width() + 1e-6
        assert 0 in band.widths
    assert says(report_showing(Exhibit("cells", wide)), *(cell for row in wide.rows for cell in row))


def test_a_row_that_is_taller_than_a_page_loses_no_line():
    pages = pages_of(report_showing(Exhibit("cells", table(1, 1, "\nword" * 200))))
    assert sum(page.count("word") for page in pages) == 200
    assert max(page.count("word") for page in pages) * 13 < UPRIGHT.height()


def test_a_charts_series_is_left_to_csv():
    report = report_showing(Exhibit("cells", table(100, 2), figure("Chart", 1)))
    assert says(report, "Time (h)", "available as CSV: “Cells”")
    assert "[0,0]" not in "".join(pages_of(report))


def test_a_wide_drawing_turns_its_page():
    report = report_showing(Exhibit("labels", picture=Labels(1300, 600)))
    (page,) = (page for page in report.pages if "[0,0]" in page.extract_text())
    assert page.mediabox.width > page.mediabox.height


def test_a_large_drawing_follows_in_parts_and_a_huge_one_says_it_is_reduced():
    drawing = Labels(3000, 1600)
    whole = "".join(pages_of(report_showing(Exhibit("labels", picture=drawing))))
    parts = whole[whole.index("Part1of") :]
    assert all(1 <= parts.count(text) <= 4 for text in drawing.boxes)
    assert says(report_showing(Exhibit("labels", picture=Labels(200, 60_000))), "Reduced to", "SVG")


@given(st.lists(st.tuples(st.integers(10, 500), st.booleans(), st.booleans()), min_size=1, max_size=30))
def test_nothing_runs_off_a_leaf_and_no_heading_ends_one(blocks):
    strips = []
    for height, is_wide, has_heading in blocks:
        strips += [Strip(30, print, gap=20, bond=Bond.FIRM)] * has_heading
        strips.append(Strip(height, print, (SIDEWAYS if is_wide else UPRIGHT).width(), 5, Bond.LOOSE))
    leaves = paginate(strips)
    assert [strip for leaf in leaves for _, strip in leaf.placed] == strips
    for leaf in leaves:
        assert leaf.placed[-1][1].bond is not Bond.FIRM
        for top, strip in leaf.placed:
            assert top + strip.height <= leaf.room.height()
            assert strip.width <= leaf.room.width()
