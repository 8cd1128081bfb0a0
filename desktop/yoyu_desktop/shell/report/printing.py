"""The report as a PDF, made in steps so short that the window can run between them."""

import datetime
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QBuffer, QIODevice, QMarginsF, QRectF
from PySide6.QtGui import QPageLayout, QPageSize, QPainter, QPdfWriter

import yoyu
from yoyu.common.i18n import tr
from yoyu.common.languages import language
from yoyu.study.model import Study
from yoyu_desktop.shell.export.gathering import Finding
from yoyu_desktop.shell.export.press import Painting
from yoyu_desktop.shell.report import prose
from yoyu_desktop.shell.report.amending import amended
from yoyu_desktop.shell.report.chapters import Chapters
from yoyu_desktop.shell.report.lettering import Letterer
from yoyu_desktop.shell.report.paper import (
    SIDE_MARGIN,
    TOP_MARGIN,
    UPRIGHT,
    Bond,
    Bookmark,
    Leaf,
    Strip,
    paginate,
)
from yoyu_desktop.shell.report.verbatim import as_typed
from yoyu_desktop.widgets.charts.painting import LEFT, RIGHT, draw_text
from yoyu_desktop.widgets.charts.typesetting import printable
from yoyu_desktop.widgets.colours import LIGHT

_MOST_LEAVES_WITHOUT_CONTENTS = 6
_LONGEST_LARGE_TITLE = 120
_PROGRAM = f"Yoyu {yoyu.__version__}"


def print_report(study: Study, findings: Sequence[Finding]) -> Painting:
    """Yields the share that is done, and last of all what makes the file, which may run in any thread."""
    return as_typed(study, _steps(study, findings))


def _steps(study: Study, findings: Sequence[Finding]) -> Painting:
    chapters, title = Chapters(study, findings), study.name.strip() or tr("Untitled study")
    front, body = _title_block(title), list[Strip]()
    for strips, source in ((front, chapters.conclusion()), (body, chapters.body())):
        for strip in source:
            strips.append(strip)
            yield 0.0
    pages: dict[Bookmark, int] = {}
    leaves = paginate([*front, *body])
    if len(leaves) > _MOST_LEAVES_WITHOUT_CONTENTS:
        yield 0.0
        contents = _contents([*front, *body], pages.__getitem__)
        leaves = paginate([*front, *contents, *body])
    for number, leaf in enumerate(leaves, start=1):
        pages |= {strip.bookmark: number for _, strip in leaf.placed if strip.bookmark}

    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    writer = _writer(buffer, title, leaves[0])
    with Letterer(writer) as painter:
        for number, leaf in enumerate(leaves, start=1):
            if number > 1:
                writer.setPageLayout(_page_layout(leaf))
                writer.newPage()
            for top, strip in leaf.placed:
                _paint_at(painter, top, strip.paint)
                yield number / len(leaves)
            footer = partial(_paint_footer, title, f"{number} / {len(leaves)}", leaf.room.width())
            _paint_at(painter, leaf.room.height() + 22, footer)
    pdf = bytes(buffer.data().data())
    assert isinstance(painter, Letterer)
    yield partial(amended, pdf, dict(painter.character_maps(pdf)), pages, language())


def _title_block(title: str) -> list[Strip]:
    today = datetime.date.today()
    date = tr("{year}-{month:02}-{day:02}", year=today.year, month=today.month, day=today.day)
    return [
        *prose.paragraph(tr("Reliability report"), prose.KICKER),
        *prose.paragraph(title, prose.TITLE if len(title) <= _LONGEST_LARGE_TITLE else prose.LONG_TITLE),
        *prose.paragraph(f"{date} · {_PROGRAM}", replace(prose.BODY, colour="muted")),
        prose.rule("accent", 2.5, gap=10),
    ]


def _contents(strips: Sequence[Strip], page_of: Callable[[Bookmark], int]) -> list[Strip]:
    lines = [prose.contents_line(strip.bookmark, page_of) for strip in strips if strip.bookmark]
    return [*prose.heading(tr("Contents"), prose.CHAPTER), *lines[:-1], replace(lines[-1], bond=Bond.NONE)]


def _writer(buffer: QBuffer, title: str, first: Leaf) -> QPdfWriter:
    writer = QPdfWriter(buffer)
    writer.setResolution(96)
    writer.setTitle(printable(title))
    writer.setCreator(_PROGRAM)
    writer.setPageLayout(_page_layout(first))
    return writer


def _page_layout(leaf: Leaf) -> QPageLayout:
    turn = QPageLayout.Orientation.Portrait if leaf.room == UPRIGHT else QPageLayout.Orientation.Landscape
    return QPageLayout(QPageSize(QPageSize.PageSizeId.A4), turn, QMarginsF())


def _paint_at(painter: QPainter, top: float, paint: Callable[[QPainter], None]) -> None:
    painter.save()
    painter.translate(SIDE_MARGIN, TOP_MARGIN + top)
    paint(painter)
    painter.restore()


def _paint_footer(title: str, page: str, width: float, painter: QPainter) -> None:
    name = " ".join(title.split())
    draw_text(painter, QRectF(0, 0, width - 170, 14), name, LIGHT["muted"], align=LEFT, size=10)
    draw_text(painter, QRectF(0, 0, width, 14), f"{_PROGRAM} · {page}", LIGHT["muted"], align=RIGHT, size=10)
