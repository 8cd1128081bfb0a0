"""A picture as strips: upright if it is legible so, else sideways, else reduced and then in parts."""

import math
from collections.abc import Iterator
from functools import partial
from itertools import product

from PySide6.QtCore import QRectF, QSizeF
from PySide6.QtGui import QPainter

from yoyu.common.i18n import tr
from yoyu.common.numbers import percent
from yoyu_desktop.shell.report.paper import SIDEWAYS, UPRIGHT, Bond, Strip, bonded
from yoyu_desktop.shell.report.prose import SMALL, paragraph
from yoyu_desktop.widgets.charts.export import paint_picture
from yoyu_desktop.widgets.charts.figure import Figure
from yoyu_desktop.widgets.charts.legend import Legend, entries_of
from yoyu_desktop.widgets.charts.painting import draw_box
from yoyu_desktop.widgets.charts.picture import Picture
from yoyu_desktop.widgets.colours import LIGHT

_USUAL_SCALE, _PART_SCALE, _LEAST_SCALE = 0.8, 0.7, 0.66  # At the least, a label is 6 points high.
_CHART = QSizeF(UPRIGHT.width() / _USUAL_SCALE, 370)
_ROOM_FOR_WORDS = 110  # Of a leaf's height: for the caption, the legend and a note.
_LEGEND_SIZE, _TALLEST_LEGEND = 10, 60
_OVERLAP = 150  # Of neighbouring parts: a box that one of them cuts is whole in the other.
_MOST_PARTS = 24


def is_sideways(picture: Picture) -> bool:
    size = _size(picture)
    return _scale(size, UPRIGHT) < min(_LEAST_SCALE, _scale(size, SIDEWAYS))


def picture_strips(picture: Picture) -> Iterator[Strip]:
    size, room = _size(picture), SIDEWAYS if is_sideways(picture) else UPRIGHT
    scale = _scale(size, room)
    legend = Legend(entries_of(picture), QRectF(0, 0, room.width(), _TALLEST_LEGEND), _LEGEND_SIZE)
    if legend.height:
        yield Strip(legend.height, lambda painter: legend.paint(painter, LIGHT), room.width(), 4, Bond.FIRM)
    whole = _strip(picture, size, QRectF(0, 0, size.width(), size.height()), scale, room)
    if scale >= _LEAST_SCALE:
        yield whole
    else:
        yield from bonded([whole], Bond.LOOSE)
        yield from _enlarged(picture, size, scale)


def _size(picture: Picture) -> QSizeF:
    return _CHART if isinstance(picture, Figure) else picture.natural_size().expandedTo(QSizeF(1, 1))


def _scale(size: QSizeF, room: QSizeF) -> float:
    return min(_USUAL_SCALE, room.width() / size.width(), (room.height() - _ROOM_FOR_WORDS) / size.height())


def _enlarged(picture: Picture, size: QSizeF, scale: float) -> Iterator[Strip]:
    room = min((UPRIGHT, SIDEWAYS), key=lambda room: len(_parts(size, room)))
    parts, share = _parts(size, room), percent(round(scale / _USUAL_SCALE, 3))
    if len(parts) > _MOST_PARTS:
        words = tr("Reduced to {share}, and too large to print in parts. Export SVG to read it.", share=share)
        yield from paragraph(words, SMALL)
        return
    yield from paragraph(tr("Reduced to {share}. It follows enlarged, in parts.", share=share), SMALL)
    for number, (row, column, area) in enumerate(parts, start=1):
        words = tr(
            "Part {number} of {count}: row {row}, column {column}. Neighbouring parts overlap.",
            number=number,
            count=len(parts),
            row=row,
            column=column,
        )
        yield from bonded(paragraph(words, SMALL), Bond.FIRM)
        yield _strip(picture, size, area, _PART_SCALE, room)


def _parts(size: QSizeF, room: QSizeF) -> list[tuple[int, int, QRectF]]:
    rows = _stretches(size.height(), (room.height() - 30) / _PART_SCALE)
    columns = _stretches(size.width(), room.width() / _PART_SCALE)
    return [
        (row, column, QRectF(left, top, width, height))
        for (row, (top, height)), (column, (left, width)) in product(
            enumerate(rows, 1), enumerate(columns, 1)
        )
    ]


def _stretches(length: float, most: float) -> list[tuple[float, float]]:
    """The start and the length of each of the fewest equal stretches that cover `length`."""
    count = max(1, math.ceil((length - _OVERLAP) / (most - _OVERLAP)))
    step = (length - _OVERLAP) / count
    return [(index * step, step + _OVERLAP) for index in range(count)]


def _strip(picture: Picture, size: QSizeF, area: QRectF, scale: float, room: QSizeF) -> Strip:
    paint = partial(_paint, picture, size, area, scale, (room.width() - scale * area.width()) / 2)
    return Strip(scale * area.height(), paint, room.width(), gap=6)


def _paint(
    picture: Picture, size: QSizeF, area: QRectF, scale: float, left: float, painter: QPainter
) -> None:
    whole = QRectF(0, 0, size.width(), size.height())
    painter.translate(left, 0)
    painter.scale(scale, scale)
    painter.translate(-area.topLeft())
    if area != whole:
        draw_box(painter, area, None, LIGHT["border"], radius=0)
        painter.setClipRect(area)
    paint_picture(painter, picture, whole)
