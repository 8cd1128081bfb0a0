from dataclasses import dataclass, replace
from xml.etree import ElementTree

import numpy as np
import pytest
from PySide6.QtCore import QEvent, QPointF, QRectF, QSizeF
from PySide6.QtGui import QColor, QHelpEvent, QImage, QPalette
from PySide6.QtWidgets import QApplication, QToolTip

from yoyu_desktop.widgets import theme
from yoyu_desktop.widgets.charts.drawing_view import DrawingView
from yoyu_desktop.widgets.charts.export import to_image, to_png, to_svg
from yoyu_desktop.widgets.charts.figure import Arrow, Axis, Band, Figure, Line, Marker, Points, Region, Rule
from yoyu_desktop.widgets.charts.painting import draw_box, fit
from yoyu_desktop.widgets.charts.picture import Drawing, LegendEntry
from yoyu_desktop.widgets.colours import DARK, LIGHT

pytestmark = pytest.mark.usefixtures("qapp")


@dataclass(frozen=True)
class Rows(Drawing):
    count: int
    title = "Rows"
    legend = (LegendEntry("A row", "green"),)

    def natural_size(self):
        return QSizeF(700, 30 * self.count)

    def paint(self, painter, rect, colours):
        draw_box(painter, rect, colours["green"], radius=0)

    def tooltip_at(self, point, rect):
        return f"<b>Row {int((point.y() - rect.top()) / rect.height() * self.count)}"


def svg_texts(data):
    return [element.text for element in ElementTree.fromstring(data).iterfind(".//{*}text")]


@pytest.fixture
def view(qtbot):
    view = DrawingView()
    qtbot.addWidget(view)
    view.show_drawing(Rows(8))
    view.resize(view.sizeHint())
    view.show()
    return view


def test_a_drawing_is_painted_exactly_into_its_rect(view):
    image, rect = view.grab().toImage(), view.drawing_rect().toRect()
    assert view.drawing_rect().size() == Rows(8).natural_size()
    assert image.pixelColor(rect.topLeft()).name() == theme.current()["green"]
    assert image.pixelColor(rect.left() - 1, rect.bottom()).name() == theme.current()["surface"]


def test_a_tooltip_shows_markup_as_text(view):
    point = (view.drawing_rect().topLeft() + QPointF(5, 5)).toPoint()
    QApplication.sendEvent(view, QHelpEvent(QEvent.Type.ToolTip, point, view.mapToGlobal(point)))
    assert "&lt;b&gt;Row 0" in QToolTip.text()
    QToolTip.hideText()


def test_a_view_for_a_scroll_area_keeps_the_natural_size(qtbot):
    view = DrawingView(shrinks=False)
    qtbot.addWidget(view)
    view.show_drawing(Rows(60))
    assert view.minimumSizeHint().height() > 1800


def test_fit_centres_a_fixed_layout():
    transform = fit(QSizeF(200, 100), QRectF(10, 10, 100, 100))
    assert transform.map(QPointF(0, 0)) == QPointF(10, 35)
    assert transform.map(QPointF(200, 100)) == QPointF(110, 85)


def test_a_png_is_wide_and_light_even_in_the_dark_theme(qapp, figure):
    original = qapp.palette()
    qapp.setPalette(QPalette(QColor(DARK["window"])))
    try:
        image = QImage.fromData(to_png(to_image(figure, "Telecom room")))
    finally:
        qapp.setPalette(original)
    assert image.width() >= 2000
    assert image.pixelColor(0, 0).name() == "#ffffff"
    assert LIGHT["grade_3"] in {image.pixelColor(x, image.height() // 2).name() for x in range(0, 2000, 50)}


def test_the_sheet_grows_for_a_long_subtitle_or_a_long_drawing(figure):
    assert to_image(figure, "A long answer. " * 30).height() > to_image(figure, "Short").height()
    tall = to_image(Rows(60))
    assert tall.height() > 2 * tall.width()


def test_a_drawing_too_long_for_an_image_is_scaled_down_rather_than_cut():
    image = to_image(Rows(1500))
    assert image.width() >= 2000
    assert image.pixelColor(100, image.height() - 60).name() == LIGHT["green"]


def test_an_svg_has_every_label_as_text(figure):
    assert {"Telecom room", "Width (m)", "Height (m)", "Design", "Limit"} <= {
        *svg_texts(to_svg(figure, "Telecom room"))
    }


def test_an_svg_is_well_formed_with_any_text(figure):
    text = '</title>]]> & "東京"\x00\x1b\ud800'
    odd = replace(figure, title=text, layers=[Marker(5, 5, text=text, label=text)])
    assert "".join(svg_texts(to_svg(odd, text))).count('</title>]]> & "東京"') == 4


@pytest.mark.parametrize("log", [False, True])
@pytest.mark.parametrize("value", [0.0, 3.0, -1.0, np.nan, np.inf])
def test_degenerate_layers_still_give_a_chart(value, log):
    layers = [
        Line([], [], inline_label="Empty"),
        Line([value], [value], inline_label="One"),
        Line([value] * 3, [value] * 3, inline_label="Still"),
        Points([], []),
        Region([], "grade_1"),
        Region([np.full((3, 2), value)], "grade_1"),
        Band("x", value, value),
        Rule("y", value, text="Rule"),
        Arrow(value, value, value, value, text="Arrow"),
        Marker(value, value, text="Marker", draggable=True),
    ]
    data = to_svg(Figure("Title", Axis("", log=log), Axis("", log=log), layers))
    assert "Title" in svg_texts(data)
    assert b"nan" not in data
