import numpy as np
import pytest

from yoyu_desktop.widgets.charts.figure import Arrow, Axis, Figure, Line, Marker, Region, Rule


def square(low, high):
    return np.array([(low, low), (high, low), (high, high), (low, high), (low, low)], dtype=float)


@pytest.fixture
def figure():
    """A crowded chart from 0 to 10 on both axes, whose region has a hole from 6 to 8."""
    x = np.linspace(0.2, 10, 80)
    layers = [
        Region([square(0, 10), square(6, 8)], "grade_3", "Grade 3"),
        *(Line(x, level / x, "grey", "Iso-lines", inline_label=f"U_T {level}") for level in (4, 8, 16, 20)),
        Rule("y", 9, "error", "Limit"),
        Rule("x", 1, "muted", "T_d"),
        Arrow(5, 5, 5, 3, text="15 years"),
        Marker(5, 5, text="New", label="Design", draggable=True),
        Marker(5, 3, text="Aged", hollow=True),
        Marker(10, 10, text="In the corner"),
    ]
    return Figure("Iso-U_T chart", Axis("Width (m)", (0, 10)), Axis("Height (m)", (0, 10)), layers)
