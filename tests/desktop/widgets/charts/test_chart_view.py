import gc
import math
import weakref
from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QColor, QContextMenuEvent, QKeySequence, QPalette, QShortcut
from PySide6.QtWidgets import QApplication, QMenu

from yoyu_desktop.widgets import theme
from yoyu_desktop.widgets.charts.chart_view import ChartView
from yoyu_desktop.widgets.charts.figure import Axis, Band, Figure, Line
from yoyu_desktop.widgets.colours import DARK

LEFT = Qt.MouseButton.LeftButton


@pytest.fixture
def view(qtbot, figure):
    view = ChartView()
    qtbot.addWidget(view)
    view.resize(640, 480)
    view.show_figure(figure)
    with qtbot.waitActive(view):
        view.show()
    return view


@pytest.fixture
def heard(view):
    """Every signal of the view, as (name, arguments...)."""
    log = []
    for name in ("clicked", "dragged", "drag_finished", "drag_cancelled", "nudged"):
        getattr(view, name).connect(lambda *values, name=name: log.append((name, *values)))
    return log


def at(view, x, y):
    return view.position_of(x, y).toPoint()


def near(value):
    return pytest.approx(value, abs=0.05)


def colour_at(view, point):
    return view.grab().toImage().pixelColor(point).name()


def start_drag(qtbot, view, target):
    qtbot.mousePress(view, LEFT, pos=at(view, 5, 5))
    qtbot.mouseMove(view, target)


def test_a_click_gives_axis_values_but_only_inside_the_frame(qtbot, view, heard):
    qtbot.mouseClick(view, LEFT, pos=at(view, 2, 7))
    qtbot.mouseClick(view, LEFT, pos=QPoint(3, 3))
    assert heard == [("clicked", near(2), near(7))]


def test_a_marker_gripped_off_centre_follows_without_a_jump(qtbot, view, heard):
    beside = QPoint(12, -9)
    qtbot.mouseMove(view, at(view, 5, 5) + beside)
    assert view.cursor().shape() == Qt.CursorShape.OpenHandCursor
    qtbot.mousePress(view, LEFT, pos=at(view, 5, 5) + beside)
    qtbot.mouseMove(view, at(view, 3, 8) + beside)
    assert colour_at(view, at(view, 3, 8)) == theme.current()["accent"]
    qtbot.mouseRelease(view, LEFT, pos=at(view, 3, 8) + beside)
    assert heard == [("dragged", near(3), near(8)), ("drag_finished",)]
    assert colour_at(view, at(view, 3, 8)) == theme.current()["accent"]


def test_a_drag_is_clamped_to_the_frame(qtbot, view, heard):
    start_drag(qtbot, view, QPoint(639, 479))
    qtbot.mouseRelease(view, LEFT)
    assert heard[0] == ("dragged", 10, 0)


def test_a_shaky_click_on_the_marker_edits_nothing(qtbot, view, heard):
    start_drag(qtbot, view, at(view, 5, 5) + QPoint(1, 1))
    qtbot.mouseRelease(view, LEFT)
    assert heard == []


def test_a_late_figure_moves_neither_the_marker_nor_the_frame(qtbot, view, heard, figure):
    first, second = at(view, 7, 7), at(view, 8, 2)
    start_drag(qtbot, view, first)
    view.show_figure(replace(figure, x=Axis("Wider", (0, 40))))
    assert (view.handle_position().toPoint() - first).manhattanLength() <= 2
    qtbot.mouseMove(view, second)
    qtbot.mouseRelease(view, LEFT, pos=second)
    assert heard[1:] == [("dragged", near(8), near(2)), ("drag_finished",)]
    assert at(view, 8, 2).x() < second.x() / 2


def test_escape_puts_the_marker_back_and_ends_the_drag(qtbot, view, heard):
    start_drag(qtbot, view, at(view, 7, 7))
    qtbot.keyClick(view, Qt.Key.Key_Escape)
    qtbot.mouseMove(view, at(view, 8, 8))
    qtbot.mouseRelease(view, LEFT, pos=at(view, 8, 8))
    assert [name for name, *_ in heard] == ["dragged", "drag_cancelled"]
    assert view.handle_position() == view.position_of(5, 5)


def test_losing_the_focus_finishes_a_drag(qtbot, view, heard):
    start_drag(qtbot, view, at(view, 7, 7))
    view.clearFocus()
    qtbot.mouseRelease(view, LEFT)
    assert [name for name, *_ in heard] == ["dragged", "drag_finished"]


def test_arrow_keys_nudge_only_a_draggable_marker(qtbot, view, heard, figure):
    qtbot.keyClick(view, Qt.Key.Key_Up)
    qtbot.keyClick(view, Qt.Key.Key_Left, Qt.KeyboardModifier.ShiftModifier)
    view.show_figure(replace(figure, layers=()))
    qtbot.keyClick(view, Qt.Key.Key_Up)
    assert heard == [("nudged", 0, 1), ("nudged", -5, 0)]


def test_focus_draws_a_ring_round_the_marker(view):
    edge = at(view, 5, 5) - QPoint(13, 0)
    view.setFocus()
    focused = colour_at(view, edge)
    view.clearFocus()
    assert focused != colour_at(view, edge)


def test_the_read_out_names_the_nearest_point_with_units(qtbot, view):
    line = Line([0, 10, 20, 30], [25, 31.26, math.nan, 40], label="Room")
    view.show_figure(Figure("", Axis("Time (min)"), Axis("Temperature (°C)"), [line]))
    qtbot.mouseMove(view, at(view, 12, 33))
    assert view.readout.text == "Room\nTime (min): 10\nTemperature (°C): 31.3"
    qtbot.mouseMove(view, QPoint(2, 2))
    assert view.readout is None


def test_a_figure_may_word_its_own_read_out(qtbot, view, figure):
    view.show_figure(replace(figure, readout=lambda x, y: f"{x:.0f} by {y:.0f}"))
    qtbot.mouseMove(view, at(view, 2, 7))
    assert view.readout.text == "2 by 7"


def test_a_region_has_holes_and_lets_the_grid_show(view):
    colours, column = theme.current(), view.position_of(4, 7.5)
    assert colour_at(view, at(view, 3.5, 7.5)) == colours["grade_3"]
    assert colour_at(view, at(view, 7.5, 7.5)) == colours["surface"]
    assert colour_at(view, QPoint(int(column.x()), int(column.y()))) != colours["grade_3"]


def test_bands_reach_the_frame_of_a_log_axis_and_lines_keep_their_gaps(view):
    line = Line([0, 3, 5, 7, 10], [3e-4, 3e-4, 0, 3e-4, 3e-4], "red", width=4)
    layers = [Band("y", 0, 1e-5, "grade_1"), Band("y", 1e-3, math.inf, "no_grade"), line]
    view.show_figure(Figure("", Axis(""), Axis("", (1e-6, 1e-2), log=True), layers))
    seen = [
        colour_at(view, at(view, *point)) for point in [(1.5, 2e-6), (1.5, 8e-3), (1.5, 3e-4), (4.5, 3e-4)]
    ]
    assert seen == [theme.current()[role] for role in ("grade_1", "no_grade", "red", "surface")]


def test_it_follows_the_palette(qtbot, qapp, view):
    original = qapp.palette()
    try:
        qapp.setPalette(QPalette(QColor(DARK["window"])))
        qtbot.waitUntil(lambda: colour_at(view, QPoint(1, 1)) == DARK["surface"])
    finally:
        qapp.setPalette(original)


def test_the_copy_key_beats_a_shortcut_of_the_window(qtbot, view):
    shortcut = QShortcut(QKeySequence.StandardKey.Copy, view)
    QApplication.clipboard().clear()
    with qtbot.assertNotEmitted(shortcut.activated):
        qtbot.keyClick(view, Qt.Key.Key_C, Qt.KeyboardModifier.ControlModifier)
    assert QApplication.clipboard().image().width() >= 2000


def test_the_context_menu_copies_the_picture(qtbot, view):
    QApplication.clipboard().clear()
    point = QPoint(50, 50)
    QApplication.sendEvent(view, QContextMenuEvent(QContextMenuEvent.Reason.Mouse, point, point))
    menu = view.findChild(QMenu)
    qtbot.mouseClick(menu, LEFT, pos=menu.actionGeometry(menu.actions()[0]).center())
    assert QApplication.clipboard().image().width() >= 2000


def test_a_view_is_freed_without_the_garbage_collector(qapp, figure):
    gc.disable()
    try:
        view = ChartView()
        view.show_figure(figure)
        view.grab()
        reference = weakref.ref(view)
        del view
        assert reference() is None
    finally:
        gc.enable()
