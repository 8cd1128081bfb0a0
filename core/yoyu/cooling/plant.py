"""The room and its plant in the terms of the heat balance, sized for the climate with no margin."""

import math
from dataclasses import dataclass

import numpy as np

from yoyu.common.arrays import Floats
from yoyu.common.errors import InputError
from yoyu.common.i18n import tr
from yoyu.cooling.curves import Curves
from yoyu.cooling.inputs import Cooling, Room
from yoyu.weather.climate import Climate

WATER_KJ_M3K = 4186.0
_LEAST_LOAD_KW = 1e-3


@dataclass(frozen=True)
class Plant:
    setpoint_c: float
    limit_c: float
    room_kj_k: float
    envelope_kw_k: float  # ΣU·A: how much the load falls as the room warms.
    curves: Curves
    trip_c: float  # Infinite without a trip.
    segments: int
    segment_kj_k: float
    design_load_kw: float  # D
    tower_duty_kw: float  # D plus the compressors' heat.
    rated_kw: float  # Times `curves.shape`, the capacity of all air conditioners.
    flow_kw_k: float  # F
    ka_kw_k: float
    daily_load_kw: Floats  # H at the setpoint.
    daily_wet_bulb_c: Floats
    pull_down_kw_k: float = (
        0.0  # How much more cooling a room above its setpoint asks for. The paper has none.
    )

    @property
    def condenser(self) -> int:
        """The segment that takes up the air conditioners' heat. The towers cool segment 0."""
        return self.segments // 2

    @property
    def entering(self) -> int:
        """The segment whose water enters the air conditioners."""
        return self.condenser - 1

    @property
    def passage_s(self) -> float:
        """The water's time round the loop."""
        return self.segments * self.segment_kj_k / self.flow_kw_k

    @property
    def warming_s(self) -> float:
        """Roughly the time from the setpoint to the limit with no cooling."""
        return self.room_kj_k * (self.limit_c - self.setpoint_c) / self.design_load_kw

    @property
    def flow_m3_h(self) -> float:
        return 3600 * self.flow_kw_k / WATER_KJ_M3K

    def load_kw(self, setpoint_load_kw: Floats, room_c: Floats | float) -> Floats:
        """H(θ), which is linear in θ (10)."""
        return setpoint_load_kw - self.envelope_kw_k * (room_c - self.setpoint_c)


def size_plant(cooling: Cooling, climate: Climate) -> Plant:
    """The warming changes the days that the plant must get through, and not its size."""
    room, towers, curves = cooling.room, cooling.towers, cooling.air_conditioners.curves
    dry_bulb_c, sun_w_m2 = np.array(climate.dry_bulb_c), np.array(climate.global_horizontal_w_m2)
    design_load_kw = float(setpoint_load_kw(room, dry_bulb_c, sun_w_m2).max())
    if design_load_kw < _LEAST_LOAD_KW:
        problem = tr("the room needs no cooling on any day; its heat must exceed its losses at the setpoint")
        raise InputError(problem, place="cooling.room.heat_density_kw_m2")
    tower_duty_kw = design_load_kw * float(curves.rejection_ratio(towers.outlet_c))
    flow_kw_k = tower_duty_kw / (towers.inlet_c - towers.outlet_c)
    transfer_units = math.log((towers.inlet_c - towers.wet_bulb_c) / (towers.outlet_c - towers.wet_bulb_c))
    trip_c = cooling.air_conditioners.trip_water_c
    return Plant(
        setpoint_c=room.setpoint_c,
        limit_c=room.limit_c,
        room_kj_k=room.heat_capacity_kj_m3k * room.floor_area_m2 * room.height_m,
        envelope_kw_k=sum(wall.u_kw_m2k * wall.area_m2 for wall in room.walls)
        + sum(slab.u_kw_m2k * slab.area_m2 for slab in room.slabs),
        curves=curves,
        trip_c=math.inf if trip_c is None else trip_c,
        segments=cooling.water.segments,
        segment_kj_k=WATER_KJ_M3K * cooling.water.volume_m3 / cooling.water.segments,
        design_load_kw=design_load_kw,
        tower_duty_kw=tower_duty_kw,
        rated_kw=design_load_kw / float(curves.shape(room.setpoint_c, towers.outlet_c)),
        flow_kw_k=flow_kw_k,
        ka_kw_k=flow_kw_k * transfer_units,
        daily_load_kw=setpoint_load_kw(room, dry_bulb_c + cooling.warming_k, sun_w_m2),
        daily_wet_bulb_c=np.array(climate.wet_bulb_c) + cooling.warming_k,
    )


def setpoint_load_kw(room: Room, dry_bulb_c: Floats, global_horizontal_w_m2: Floats) -> Floats:
    """The heat that enters the room at its setpoint (10)."""
    load_kw = np.full_like(dry_bulb_c, room.heat_density_kw_m2 * room.floor_area_m2)
    solar_k = room.solar_absorptance * global_horizontal_w_m2 / 1000 / room.outside_film_kw_m2k
    for wall in room.walls:
        sol_air_c = dry_bulb_c + wall.solar_fraction * solar_k
        load_kw += wall.u_kw_m2k * wall.area_m2 * (sol_air_c - room.setpoint_c)
    for slab in room.slabs:
        load_kw += slab.u_kw_m2k * slab.area_m2 * (slab.adjacent_c - room.setpoint_c)
    return load_kw
