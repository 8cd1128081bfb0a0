"""Pictures for a report: light on white, with a heading, and the same whatever the window looks like."""

import math

from PySide6.QtCore import QBuffer, QIODevice, QRectF, QSize
from PySide6.QtGui import QColor, QImage, QImageWriter, QPainter
from PySide6.QtSvg import QSvgGenerator

from yoyu_desktop.widgets.charts.axes import Axes
from yoyu_desktop.widgets.charts.figure import Figure
from yoyu_desktop.widgets.charts.heading import PRINT, Heading
from yoyu_desktop.widgets.charts.painting import LEFT, draw_text, text_size
from yoyu_desktop.widgets.charts.picture import Picture
from yoyu_desktop.widgets.charts.plot import Plot
from yoyu_desktop.widgets.charts.typesetting import printable
from yoyu_desktop.widgets.colours import LIGHT

IMAGE_WIDTH_PX = 2400
_CHART_WIDTH, _CHART_HEIGHT, _NARROWEST_DRAWING = 804, 470, 584
_LONGEST_SIDE_PX = 32_000  # QPainter draws nothing beyond 32,767.
_FOOTNOTE_SIZE = 11
_MOST_PIXELS = 80e6
_DOTS_PER_METRE = 11_811  # 300 dpi.


def to_image(picture: Picture, subtitle: str = "") -> QImage:
    sheet = _Sheet(picture, subtitle)
    width, height = sheet.size.width(), sheet.size.height()
    largest = min(_LONGEST_SIDE_PX / max(width, height), math.sqrt(_MOST_PIXELS / (width * height)))
    scale = min(max(IMAGE_WIDTH_PX / width, 2.0), largest)
    image = QImage(
        max(IMAGE_WIDTH_PX, round(width * scale)), round(height * scale), QImage.Format.Format_RGB32
    )
    image.fill(QColor("white"))
    with QPainter(image) as painter:
        painter.scale(scale, scale)
        sheet.paint(painter)
    image.setDotsPerMeterX(_DOTS_PER_METRE)
    image.setDotsPerMeterY(_DOTS_PER_METRE)
    return image


def to_png(image: QImage) -> bytes:
    """The slow part of an export, which needs no fonts and so may run in any thread."""
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    QImageWriter(buffer, b"png").write(image)
    return bytes(buffer.data().data())


def to_svg(picture: Picture, subtitle: str = "") -> bytes:
    sheet, buffer = _Sheet(picture, subtitle), QBuffer()
    generator = QSvgGenerator(QSvgGenerator.SvgVersion.Svg11)  # The default, SVG Tiny, cannot clip.
    generator.setOutputDevice(buffer)
    generator.setResolution(96)
    generator.setSize(sheet.size)
    generator.setViewBox(sheet.rect)
    generator.setTitle(printable(picture.title))
    generator.setDescription(printable(subtitle))
    with QPainter(generator) as painter:
        sheet.paint(painter)
    return bytes(buffer.data().data())


def paint_picture(painter: QPainter, picture: Picture, rect: QRectF) -> None:
    """Without its title and its legend."""
    if isinstance(picture, Figure):
        Plot(picture, Axes(picture, rect, PRINT)).paint(painter, LIGHT)
    else:
        picture.paint(painter, rect, LIGHT)


class _Sheet:
    """The picture keeps its size, and the sheet grows to hold the words.

    A subtitle's first line goes above the picture, and any further ones below it as small print.
    """

    def __init__(self, picture: Picture, subtitle: str) -> None:
        self._picture = picture
        if isinstance(picture, Figure):
            width, height = _CHART_WIDTH, _CHART_HEIGHT
        else:
            natural = picture.natural_size()
            width, height = max(_NARROWEST_DRAWING, math.ceil(natural.width())), math.ceil(natural.height())
        width += 2 * PRINT.margin
        subtitle, _, self._footnote = subtitle.partition("\n")
        self._heading = Heading(picture, PRINT, width, subtitle=subtitle)
        self._picture_bottom = math.ceil(self._heading.bottom) + height + PRINT.margin
        room = width - 2 * PRINT.margin
        words = text_size(self._footnote, size=_FOOTNOTE_SIZE, width=room).height() if self._footnote else 0
        self._footnote_rect = QRectF(PRINT.margin, self._picture_bottom, room, min(words, _CHART_HEIGHT))
        self.size = QSize(width, math.ceil(self._footnote_rect.bottom()) + (PRINT.margin if words else 0))
        self.rect = QRectF(0, 0, width, self.size.height())

    def paint(self, painter: QPainter) -> None:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.fillRect(self.rect, QColor("white"))
        self._heading.paint(painter, LIGHT)
        draw_text(
            painter,
            self._footnote_rect,
            self._footnote,
            LIGHT["muted"],
            align=LEFT,
            size=_FOOTNOTE_SIZE,
            wrap=True,
        )
        paint_picture(painter, self._picture, self._heading.body(self._picture_bottom))
