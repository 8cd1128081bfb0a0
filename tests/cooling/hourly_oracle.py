"""Hourly weather as an engineer would run it: solve_ivp, hour after hour, from one start."""

import math

import numpy as np
from scipy.integrate import solve_ivp

from tests.cooling.oracle import PlainModel


class PlainHourlyModel(PlainModel):
    def __init__(self, cooling, climate):
        super().__init__(cooling, climate)
        hourly = climate.hourly
        self.hours = list(
            zip(hourly.dry_bulb_c, hourly.wet_bulb_c, hourly.global_horizontal_w_m2, strict=True)
        )
        self.entering = cooling.water.segments // 2 - 1

    def removed(self, load, capacity, room_c):
        """All of the capacity above the setpoint, reached within 0.005 K so that the solver can follow."""
        return max(0, min(load + capacity * (room_c - self.room.setpoint_c) / 0.005, capacity))

    def run_hour(self, state, hour, unit_share, tower_share, events=()):
        weather = self.hours[hour % len(self.hours)]
        run = solve_ivp(
            lambda _, state: self.rates(state, unit_share, tower_share, *weather),
            (self.now_s, 3600), state, "LSODA", events=events, rtol=1e-6, atol=1e-6,
        )  # fmt: skip
        assert run.success, run.message
        return run

    def hourly_repair_h(self, failed_units, failed_towers, start_hour, horizon_h, lead_h=12):
        state, self.now_s = self.start(*self.hours[start_hour - lead_h]), 0.0
        for hour in range(start_hour - lead_h, start_hour):
            state = self.run_hour(state, hour, 1, 1).y[:, -1]
        unit_share, tower_share = 1 - failed_units / self.units.count, 1 - failed_towers / self.towers.count

        def overheats(_, state):
            return state[-1] - self.room.limit_c

        def trips(_, state):
            return (
                state[self.entering] - self.units.trip_water_c
                if unit_share and self.units.trip_water_c
                else -1
            )

        overheats.terminal = trips.terminal = True
        hour = 0
        while hour < horizon_h:
            run = self.run_hour(state, start_hour + hour, unit_share, tower_share, (overheats, trips))
            if len(run.t_events[0]):
                return hour + run.t[-1] / 3600
            state, tripped = np.array(run.y[:, -1]), len(run.t_events[1])
            unit_share, hour, self.now_s = (0, hour, run.t[-1]) if tripped else (unit_share, hour + 1, 0.0)
        return math.inf
