from dataclasses import replace
from itertools import combinations

import pytest
from PySide6.QtCore import QRectF

from yoyu_desktop.widgets.charts.axes import Axes
from yoyu_desktop.widgets.charts.figure import Axis, Line, Marker
from yoyu_desktop.widgets.charts.heading import COMPACT, REGULAR, Heading
from yoyu_desktop.widgets.charts.legend import entries_of
from yoyu_desktop.widgets.charts.notes import place_notes
from yoyu_desktop.widgets.charts.painting import text_size
from yoyu_desktop.widgets.charts.typesetting import Face, line_width, runs, typeset

pytestmark = pytest.mark.usefixtures("qapp")


def lay_out(figure, width, height):
    axes = Axes(figure, QRectF(0, 0, width, height), REGULAR)
    return axes, place_notes(figure.layers, axes)


@pytest.mark.parametrize("size", [(220, 150), (400, 300), (900, 600)])
@pytest.mark.parametrize("handle", [(5, 5), (0, 0), (9.8, 9), (5.1, 3.1)])
def test_texts_avoid_each_other_the_markers_and_the_edges(figure, size, handle):
    figure = figure.with_handle_at(*handle)
    axes, notes = lay_out(figure, *size)
    markers = [axes.point(layer.x, layer.y) for layer in figure.layers if isinstance(layer, Marker)]
    assert notes[0].text == "New"
    assert not any(a.rect.intersects(b.rect) for a, b in combinations(notes, 2))
    assert not any(note.rect.adjusted(-5, -5, 5, 5).contains(point) for note in notes for point in markers)
    assert all(axes.frame.contains(note.rect) for note in notes)


def test_every_text_shows_when_there_is_room_and_a_line_carries_its_own(figure):
    axes, notes = lay_out(figure, 900, 600)
    assert len(notes) == 10
    x, y = axes.values(next(note for note in notes if note.text == "U_T 16").rect.center())
    assert x * y == pytest.approx(16, rel=0.01)


def test_what_lies_outside_the_frame_gets_no_text(figure):
    outside = [Marker(20, 5, text="Far"), Line([11, 12], [1, 2], inline_label="Beyond")]
    assert lay_out(replace(figure, layers=outside), 900, 600)[1] == []


def test_named_ticks_thin_out_on_a_narrow_chart(figure):
    months = replace(figure, x=Axis("", (0, 11), ticks=[(month, "Month") for month in range(12)]))
    assert len(lay_out(months, 1200, 300)[0].x_ticks) == 12
    assert 2 <= len(lay_out(months, 260, 300)[0].x_ticks) <= 4


def test_equal_labels_share_a_legend_entry(figure):
    assert [entry.label for entry in entries_of(figure)] == ["Grade 3", "Iso-lines", "Design"]


def test_a_long_legend_wraps_and_is_cut_only_on_a_short_sheet(figure):
    many = replace(figure, layers=[Line([], [], label=f"Series {number}") for number in range(20)])
    tall, short = Heading(many, COMPACT, 220), Heading(many, COMPACT, 220, 150)
    assert len(tall.legend.cells) == 20
    assert all(cell.right() <= 220 for _, cell in tall.legend.cells)
    assert (tall.is_cut, short.is_cut) == (False, True)
    assert short.body(150).height() > 80


def test_symbols_get_subscripts_and_markup_stays_text():
    parts = [(text, face.size) for text, face, _ in runs("<sub>a</sub> &amp; U_T", Face(12))]
    assert parts == [("<sub>a</sub> &amp; U", 12), ("T", 9)]


@pytest.mark.parametrize(
    "text", ["New: U_T 1.54e-5 and T_d 40 min", "冷却塔が二台とも故障した場合の室温", "W" * 40]
)
def test_wrapped_text_fits_the_size_that_was_measured_for_it(text):
    size, face = text_size(text, width=90), Face(12)
    lines = typeset(text, face, size.width(), wrap=True, max_lines=round(size.height() / face.line_height))
    assert size.width() <= 90
    assert "".join(lines).replace(" ", "") == text.replace(" ", "")


def test_text_without_room_is_elided():
    (line,) = typeset("A long name for a small box", Face(12), 70, wrap=True, max_lines=1)
    assert line.startswith("A long")
    assert line.endswith("…")
    assert line_width(line, Face(12)) <= 70
