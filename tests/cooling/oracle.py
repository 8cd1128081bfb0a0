"""The model as an engineer would write it, with one solve_ivp call per day and pattern.

It shares no code with the solver under test, and is both the tests' oracle and the benchmark's baseline.
"""

import math

import numpy as np
from scipy.integrate import solve_ivp


class PlainModel:
    def __init__(self, cooling, climate):
        self.cooling, self.room = cooling, cooling.room
        self.units, self.towers = units, towers = cooling.air_conditioners, cooling.towers
        self.days = list(
            zip(climate.dry_bulb_c, climate.wet_bulb_c, climate.global_horizontal_w_m2, strict=True)
        )
        design_load = max(self.load(self.room.setpoint_c, dry, sun) for dry, _, sun in self.days)
        self.rated = design_load * (1 + units.margin) / self.shape(self.room.setpoint_c, towers.outlet_c)
        self.flow = design_load * (1 + 1 / self.cop(towers.outlet_c)) / (towers.inlet_c - towers.outlet_c)
        approach = math.log((towers.inlet_c - towers.wet_bulb_c) / (towers.outlet_c - towers.wet_bulb_c))
        self.ka = self.flow * approach * (1 + towers.margin) * (1 - towers.degradation)

    def load(self, room_c, dry, sun):
        room = self.room
        heat = room.heat_density_kw_m2 * room.floor_area_m2
        for wall in room.walls:
            sol_air = (
                dry + room.solar_absorptance * wall.solar_fraction * sun / 1000 / room.outside_film_kw_m2k
            )
            heat += wall.u_kw_m2k * wall.area_m2 * (sol_air - room_c)
        return heat + sum(slab.u_kw_m2k * slab.area_m2 * (slab.adjacent_c - room_c) for slab in room.slabs)

    def curve(self, coefficients, water):
        water = max(water, self.units.min_water_c)
        return coefficients[0] * water**2 + coefficients[1] * water + coefficients[2]

    def shape(self, room_c, water):
        return max(
            0, self.curve(self.units.capacity_a, water) * room_c + self.curve(self.units.capacity_b, water)
        )

    def cop(self, water):
        return max(1, self.curve(self.units.cop_c, water))

    def start(self, dry, wet, sun):
        heat = max(0, self.load(self.room.setpoint_c, dry, sun))
        cold, previous = wet, math.inf
        while abs(cold - previous) > 1e-9:
            previous = cold
            cold = wet + heat * (1 + 1 / self.cop(cold)) / (self.flow * math.expm1(self.ka / self.flow))
        hot = cold + heat * (1 + 1 / self.cop(cold)) / self.flow
        segments = self.cooling.water.segments
        return np.array(
            [cold] * (segments // 2) + [hot] * (segments - segments // 2) + [self.room.setpoint_c]
        )

    def removed(self, load, capacity, room_c):
        return max(0, min(load, capacity))

    def rates(self, state, unit_share, tower_share, dry, wet, sun):
        room, loop = self.room, self.cooling.water
        water, room_c = state[:-1], state[-1]
        entering = water[loop.segments // 2 - 1]
        load = self.load(room_c, dry, sun)
        removed = self.removed(load, unit_share * self.rated * self.shape(room_c, entering), room_c)
        hot, cold = max(water[-1] - wet, 1e-9), max(water[0] - wet, 1e-9)
        log_mean = hot if abs(hot - cold) < 1e-9 * hot else (hot - cold) / math.log(hot / cold)
        gain = self.flow * (np.roll(water, 1) - water)
        gain[0] -= tower_share * self.ka * log_mean
        gain[loop.segments // 2] += removed * (1 + 1 / self.cop(entering))
        room_rate = (load - removed) / (room.heat_capacity_kj_m3k * room.floor_area_m2 * room.height_m)
        return np.append(gain / (4186 * loop.volume_m3 / loop.segments), room_rate)

    def allowable_repair_h(self, failed_units, failed_towers, dry, wet, sun, rtol=1e-5):
        unit_share = 1 - failed_units / self.units.count
        tower_share = 1 - failed_towers / self.towers.count
        entering = self.cooling.water.segments // 2 - 1
        trip_c = math.inf if self.units.trip_water_c is None else self.units.trip_water_c
        now, state = 0.0, self.start(dry, wet, sun)
        if state[entering] >= trip_c:
            unit_share = 0

        def rates(_, state):
            return self.rates(state, unit_share, tower_share, dry, wet, sun)

        def overheats(_, state):
            return state[-1] - self.room.limit_c

        def trips(_, state):
            return min(state[entering] - trip_c, 1) if unit_share and trip_c < math.inf else -1

        def settles(time, state):
            return np.abs(rates(time, state)).max() - 1e-7

        overheats.terminal = trips.terminal = settles.terminal = True
        while settles(now, state) > 0:
            events = (overheats, trips, settles)
            run = solve_ivp(rates, (now, 1e10), state, "LSODA", events=events, rtol=rtol, atol=rtol / 10)
            assert run.success, run.message
            if len(run.t_events[0]):
                return run.t_events[0][0] / 3600
            if not len(run.t_events[1]):
                break
            now, state, unit_share = run.t[-1], run.y[:, -1], 0
        return math.inf

    def down(self, group, count, k):
        odds = group.failure_rate_per_h * group.mttr_h
        if self.cooling.rates == "independent":
            return math.comb(count, k) * (odds / (1 + odds)) ** k * (1 / (1 + odds)) ** (count - k)
        if k == 0:
            return 1
        return math.comb(count, k) * odds**k * math.factorial(count - k + 1) / math.factorial(count + k - 1)

    def patterns(self):
        """Air conditioners down, towers down, probability and rate of repair per hour."""
        units, towers, power = self.units, self.towers, self.cooling.power
        yield units.count, towers.count, self.down(power, 1, 1), 1 / power.mttr_h
        for i in range(units.count + 1):
            for j in range(towers.count + 1):
                if i or j or self.cooling.rates == "independent":
                    probability = self.down(units, units.count, i) * self.down(towers, towers.count, j)
                    yield i, j, probability, i / units.mttr_h + j / towers.mttr_h

    def unavailability(self):
        total = 0.0
        for i, j, probability, repairs_per_h in self.patterns():
            times = (self.allowable_repair_h(i, j, *day) for day in self.days)
            exceeded = sum(math.exp(-time * repairs_per_h) for time in times if time < math.inf)
            total += probability * exceeded / len(self.days)
        return total
