import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from yoyu.common.numbers import percent
from yoyu_desktop.widgets.charts.figure import Axis, Band, Figure, Line, Marker, Rule
from yoyu_desktop.widgets.charts.scales import Scale, scale_of, value_text


def y_scale(*layers, **axis):
    return scale_of(Figure("", Axis(""), Axis("", **axis), layers), "y")


@pytest.mark.parametrize(
    ("scale", "texts"),
    [
        (Scale(Axis(""), -0.3, 0.3), ["-0.2", "0", "0.2"]),
        (Scale(Axis(""), 0, 4500), ["0", "1,000", "2,000", "3,000", "4,000"]),
        (Scale(Axis("", show=percent), 0, 0.6), ["0 %", "20 %", "40 %", "60 %"]),
        (Scale(Axis("", log=True), 3e-6, 1e-2), ["1e-5", "1e-4", "1e-3", "1e-2"]),
        (Scale(Axis("", log=True), 0.1, 200), ["0.1", "1", "10", "100"]),
        (Scale(Axis("", log=True), 1.5e-5, 2e-4), ["2e-5", "5e-5", "1e-4", "2e-4"]),
        (Scale(Axis("", log=True), 2e-5, 3.6e-5), ["2e-5", "2.5e-5", "3e-5", "3.5e-5"]),
        (Scale(Axis("", ticks=[(15, "Jan"), (45, "Feb"), (74, "Mar")]), 0, 60), ["Jan", "Feb"]),
    ],
)
def test_ticks(scale, texts):
    assert [text for _, text in next(scale.tick_choices(5))] == texts


def test_a_log_axis_maps_real_values_both_ways_and_clamps():
    scale = Scale(Axis("", log=True), 1e-6, 1e-2, start=400, end=0)
    assert scale.pixel(1e-5) == pytest.approx(300)
    assert scale.value(100) == pytest.approx(1e-3)
    assert (scale.value(900), scale.value(-900)) == (1e-6, 1e-2)


def test_an_automatic_range_holds_rules_but_not_bands_or_gaps():
    scale = y_scale(
        Line([0, 1, 2, 3], [20, math.nan, math.inf, 30]), Rule("y", 40), Band("y", -500, math.inf)
    )
    assert 18 < scale.low < 20
    assert 40 < scale.high < 42


def test_values_that_are_never_negative_get_no_negative_axis():
    assert y_scale(Line([0, 1], [0, 5])).low == 0


@given(st.lists(st.floats(-1e30, 1e30) | st.sampled_from([math.nan, math.inf]), max_size=4), st.booleans())
def test_any_data_gets_a_range_and_ticks(values, log):
    scale = y_scale(*(Marker(0, value) for value in values), log=log)
    assert scale.low < scale.high
    assert all(scale.covers(value) for value in values if 1e-200 < value < math.inf)
    assert len(list(scale.tick_choices(8))[-1]) <= 1


def test_the_read_out_formats_values_as_the_axis_does():
    assert value_text(Axis("", log=True), 3.034e-5) == "3.03e-5"
    assert value_text(Axis("", show=percent), 0.3) == "30 %"
    assert value_text(Axis("", ticks=[(2, "Feb")]), 2.0) == "Feb"
    assert value_text(Axis(""), 31.26) == "31.3"
