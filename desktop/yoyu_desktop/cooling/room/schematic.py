"""The room, the water loop and the towers, with each unit's size."""

from collections.abc import Callable

from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QColor, QPainter, QPolygonF

from yoyu.common.i18n import tr, tr_count
from yoyu.common.numbers import percent, rounded
from yoyu.cooling.case import Case
from yoyu_desktop.widgets.charts.painting import LEFT, draw_arrow_head, draw_box, draw_text, fit, pen, tint
from yoyu_desktop.widgets.charts.picture import Drawing
from yoyu_desktop.widgets.colours import Colours, Role

_SIZE = QSizeF(800, 226)
_ROOM = QRectF(1, 1, 400, 224)
_AIR_CONDITIONERS = QRectF(16, 106, 370, 56)
_TOWERS = QRectF(545, 106, 254, 56)
_WARM_Y, _COOL_Y = 90.0, 178.0
_UNIT_WIDTH, _UNIT_GAP = 58.0, 8.0
_NARROWEST_UNIT = 36.0

DrawUnit = Callable[[QPainter, QRectF, Colours], None]


class Schematic(Drawing):
    def __init__(self, case: Case) -> None:
        self._case = case

    @property
    def title(self) -> str:
        return tr("Room, water loop and towers")

    def natural_size(self) -> QSizeF:
        return _SIZE

    def paint(self, painter: QPainter, rect: QRectF, colours: Colours) -> None:
        painter.setTransform(fit(_SIZE, rect, 1.7), True)
        design, plant = self._case.installed, self._case.plant
        draw_box(painter, _ROOM, colours["window"], colours["border"], radius=10, width=1.5)
        units = _slots(_AIR_CONDITIONERS, design.air_conditioners)
        towers = _slots(_TOWERS, design.towers)
        self._paint_pipes(painter, units + towers, colours)
        _paint_group(
            painter, units, design.air_conditioners, design.air_conditioner_kw(plant), _unit, colours
        )
        _paint_group(painter, towers, design.towers, design.tower_kw(plant), _tower, colours)
        self._paint_room_words(painter, colours)
        self._paint_tower_words(painter, colours)

    def _paint_pipes(self, painter: QPainter, slots: list[QRectF], colours: Colours) -> None:
        cooling, middle_x = self._case.cooling, (_ROOM.right() + _TOWERS.left()) / 2
        pipes: tuple[tuple[Role, float, int, float], ...] = (
            ("red", _WARM_Y, 1, cooling.towers.inlet_c),
            ("blue", _COOL_Y, -1, cooling.towers.outlet_c),
        )
        for role, y, direction, rated_c in pipes:
            painter.setPen(pen(colours[role], 3))
            painter.drawLine(QPointF(slots[0].center().x(), y), QPointF(slots[-1].center().x(), y))
            painter.setPen(pen(colours[role], 2))
            for slot in slots:
                painter.drawLine(QPointF(slot.center().x(), y), slot.center())
            draw_arrow_head(
                painter, QPointF(middle_x, y), QPointF(middle_x + 9 * direction, y), colours[role], 16
            )
            label = QRectF(middle_x - 65, y - 9 - 19 * direction, 130, 18)
            draw_text(
                painter, label, tr("{temperature:g} °C rated", temperature=rated_c), colours[role], bold=True
            )
        flow_m3_h = self._case.plant.flow_m3_h
        loop = tr(
            "{volume} m³ of water\n{flow} m³/h",
            volume=f"{cooling.water.volume_m3:g}",
            flow=rounded(flow_m3_h),
        )
        draw_text(
            painter, QRectF(middle_x - 68, _WARM_Y, 136, _COOL_Y - _WARM_Y), loop, colours["muted"], wrap=True
        )

    def _paint_room_words(self, painter: QPainter, colours: Colours) -> None:
        room, design = self._case.cooling.room, self._case.installed
        _paint_words(
            painter,
            _AIR_CONDITIONERS,
            tr("Room: design load {load} kW", load=rounded(self._case.plant.design_load_kw)),
            tr(
                "{area:,g} m², {height:g} m high, {heat:g} kW/m²",
                area=room.floor_area_m2,
                height=room.height_m,
                heat=room.heat_density_kw_m2,
            ),
            tr("Setpoint {setpoint:g} °C, limit {limit:g} °C", setpoint=room.setpoint_c, limit=room.limit_c),
            tr_count(
                "{count} air conditioner, margin {margin}",
                "{count} air conditioners, margin {margin}",
                design.air_conditioners,
                margin=percent(design.air_conditioner_margin, signed=True),
            ),
            colours,
        )

    def _paint_tower_words(self, painter: QPainter, colours: Colours) -> None:
        case = self._case
        aged = tr(
            "Aged by {loss}: margin {margin}",
            loss=percent(case.degradation),
            margin=percent(case.effective.tower_margin, signed=True),
        )
        _paint_words(
            painter,
            _TOWERS,
            tr("Outdoors: {duty} kW to reject", duty=rounded(case.plant.tower_duty_kw)),
            tr("Rated at {wet_bulb:g} °C wet bulb", wet_bulb=case.cooling.towers.wet_bulb_c),
            aged if case.degradation else "",
            tr_count(
                "{count} tower, margin {margin}",
                "{count} towers, margin {margin}",
                case.installed.towers,
                margin=percent(case.installed.tower_margin, signed=True),
            ),
            colours,
        )


def _paint_words(
    painter: QPainter, group: QRectF, heading: str, first: str, second: str, caption: str, colours: Colours
) -> None:
    def line(y: float) -> QRectF:
        return QRectF(group.left(), y, group.width(), 20)

    draw_text(painter, line(12), heading, colours["text"], align=LEFT, size=14, bold=True)
    draw_text(painter, line(35), first, colours["muted"], align=LEFT)
    draw_text(painter, line(53), second, colours["muted"], align=LEFT)
    draw_text(painter, line(193), caption, colours["text"], size=13, bold=True)


def _slots(area: QRectF, count: int) -> list[QRectF]:
    """A place for each unit, or for as many as fit."""
    shown = min(count, int((area.width() + _UNIT_GAP) // (_NARROWEST_UNIT + _UNIT_GAP)))
    pitch = min(_UNIT_WIDTH + _UNIT_GAP, (area.width() + _UNIT_GAP) / shown)
    left = area.center().x() - (shown * pitch - _UNIT_GAP) / 2
    return [
        QRectF(left + index * pitch, area.top(), pitch - _UNIT_GAP, area.height()) for index in range(shown)
    ]


def _paint_group(
    painter: QPainter, slots: list[QRectF], count: int, unit_kw: float, draw: DrawUnit, colours: Colours
) -> None:
    for slot in slots:
        if count > len(slots) and slot is slots[-1]:
            draw_box(painter, slot, colours["surface"], colours["muted"], dashed=True)
            words = tr("{count}\nmore", count=count - len(slots) + 1)
            draw_text(painter, slot, words, colours["muted"], size=11, wrap=True)
        else:
            draw(painter, slot, colours)
            label = slot.adjusted(-3, 18, 3, 0)
            draw_text(
                painter, label, f"{rounded(unit_kw)}\nkW", colours["text"], size=11, bold=True, wrap=True
            )


def _unit(painter: QPainter, slot: QRectF, colours: Colours) -> None:
    draw_box(painter, slot, colours["surface"], radius=4)
    draw_box(painter, slot, tint("blue", colours), colours["blue"], radius=4, width=1.5)
    painter.setPen(pen(colours["blue"], 1.2))
    for y in (7, 11, 15):
        painter.drawLine(QPointF(slot.left() + 8, slot.top() + y), QPointF(slot.right() - 8, slot.top() + y))


def _tower(painter: QPainter, slot: QRectF, colours: Colours) -> None:
    shoulder, neck = slot.top() + 17, slot.width() * 0.2
    left = [
        (slot.left() + neck, slot.top()),
        (slot.left() + neck, slot.top() + 9),
        (slot.left(), shoulder),
        (slot.left(), slot.bottom()),
    ]
    outline = left + [(2 * slot.center().x() - x, y) for x, y in reversed(left)]
    painter.setPen(pen(colours["orange"], 1.5))
    for fill in (QColor(colours["surface"]), tint("orange", colours)):
        painter.setBrush(fill)
        painter.drawPolygon(QPolygonF([QPointF(x, y) for x, y in outline]))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    blade = (slot.width() - 2 * neck) / 4 - 1.5
    for side in (-1, 1):
        painter.drawEllipse(QPointF(slot.center().x() + side * blade, slot.top() + 6), blade, 1.8)
