"""A staged decompression: how cold the air would get, and the heating that holds its temperature."""

from dataclasses import asdict, dataclass

from yoyu.common.errors import InputError
from yoyu.common.i18n import sentences, tr
from yoyu.common.numbers import plain, rounded
from yoyu.common.table import Column, Table
from yoyu.utilities.air_lock.inputs import AirLock
from yoyu.utilities.air_lock.physics import fitted_exponent, heat_kj, temperature_drop_k
from yoyu.utilities.air_lock.pressures import PressureScale

_STEPS = 12  # Of a venting, in its chart.
_LOWEST_SITE_KPA = 55  # The air at 5,000 m.


@dataclass(frozen=True)
class StageResult:
    from_kpa: float
    to_kpa: float
    temperature_drop_k: float  # From the lock's starting temperature, as after a hold that has restored it.
    heat_kj: float
    heating_kw: float


@dataclass(frozen=True)
class AirLockResult:
    lock: AirLock
    exponent: float
    stages: tuple[StageResult, ...]

    @property
    def temperature_drop_k(self) -> float:
        """Over all stages, if the air does not warm during the holds."""
        return self.drop_at(self.stages[-1].to_kpa)

    @property
    def heat_kj(self) -> float:
        return sum(stage.heat_kj for stage in self.stages)

    @property
    def heating_kw(self) -> float:
        """The net heating of the stage that needs most."""
        return max(stage.heating_kw for stage in self.stages)

    @property
    def heater_kw(self) -> float | None:
        """Known only once the losses are."""
        return None if self.lock.losses_kw is None else self.heating_kw + self.lock.losses_kw

    @property
    def warnings(self) -> tuple[str, ...]:
        if (last_kpa := self.stages[-1].to_kpa) >= _LOWEST_SITE_KPA:
            return ()
        text = tr(
            "Venting ends at {pressure} kPa absolute, far below the atmosphere. Are these gauge pressures?",
            pressure=rounded(last_kpa),
        )
        return (text,)

    def drop_at(self, pressure_kpa: float, from_kpa: float | None = None) -> float:
        start_kpa = self.lock.start_kpa if from_kpa is None else from_kpa
        return temperature_drop_k(self.lock.temperature_c, start_kpa, pressure_kpa, self.exponent)

    def sentence(self) -> str:
        values = {
            "drop": rounded(self.temperature_drop_k),
            "end": f"{round(self.lock.temperature_c - self.temperature_drop_k, 1) + 0.0:.1f}",
            "net": rounded(self.heating_kw),
        }
        if len(self.stages) > 1:
            cold = tr("Unheated, the air cools by up to {drop} K, to {end} °C.", **values)
        else:
            cold = tr("Unheated, the air cools by {drop} K, to {end} °C.", **values)
        if self.heater_kw is None:
            return sentences(cold, tr("Holding its temperature takes {net} kW of net heat.", **values))
        heater = tr(
            "Holding its temperature takes a heater of {size} kW: {net} kW net, and the losses.",
            size=rounded(self.heater_kw),
            **values,
        )
        return sentences(cold, heater)

    def notes(self) -> list[str]:
        net = tr(
            "A heater's size is the net heat plus wall losses and preheating, which can be as large "
            "(about 8 kW for a lock of 9.4 m³)."
        )
        return [
            *([net] if self.heater_kw is None else []),
            self.exponent_text(),
            tr("These figures are for sizing a heater. They are not a decompression table."),
        ]

    def exponent_text(self) -> str:
        if not self.lock.measurements:
            return tr("The exponent n is {n}, as given.", n=plain(self.exponent))
        exponents = [fitted_exponent([each]) for each in self.lock.measurements]
        values = {
            "fit": f"{fitted_exponent(self.lock.measurements):.3f}",
            "count": len(exponents),
            "low": f"{min(exponents):.2f}",
            "high": f"{max(exponents):.2f}",
        }
        if self.lock.exponent is None:
            return tr(
                "The exponent n = {fit} is fitted to {count} measurements, which range from {low} to {high}.",
                **values,
            )
        return tr(
            "The exponent n is {n}, as given; the {count} measurements give {fit}.",
            n=plain(self.exponent),
            **values,
        )

    def stage_table(self) -> Table:
        scale = PressureScale.of(self.lock)
        columns = (
            Column(tr("Stage")),
            *(Column(title, scale.symbol, plain) for title in (tr("From"), tr("To"))),
            Column(tr("Drop"), "K"),
            Column(tr("Heat"), "kJ"),
            Column(tr("Net heating"), "kW"),
        )
        rows = tuple(
            (
                number,
                *map(scale.reading, (each.from_kpa, each.to_kpa)),
                each.temperature_drop_k,
                each.heat_kj,
                each.heating_kw,
            )
            for number, each in enumerate(self.stages, 1)
        )
        title = tr("The stages")
        if len(rows) > 1:
            title = tr(
                "The stages (each drop starts from {start} °C, so their sum is not the overall drop)",
                start=plain(self.lock.temperature_c),
            )
        return Table("air_lock_stages", title, columns, rows)

    def venting_spans_min(self) -> list[tuple[float, float]]:
        spans, now_min = [], 0.0
        for stage in self.lock.stages:
            spans.append((now_min, now_min + stage.venting_min))
            now_min += stage.venting_min + stage.hold_min
        return spans

    def course_table(self) -> Table:
        """The air lies between two bounds: never warming, and warming right back during each hold."""
        scale, start_c = PressureScale.of(self.lock), self.lock.temperature_c
        rows, warm_kpa = [], self.lock.start_kpa
        for (begin_min, end_min), stage, own in zip(
            self.venting_spans_min(), self.lock.stages, self.stages, strict=True
        ):
            for step in range(_STEPS + 1):
                kpa = own.from_kpa + (own.to_kpa - own.from_kpa) * step / _STEPS
                cold_c, warm_c = start_c - self.drop_at(kpa), start_c - self.drop_at(kpa, warm_kpa)
                rows.append(
                    (begin_min + stage.venting_min * step / _STEPS, scale.reading(kpa), cold_c, warm_c)
                )
            if stage.hold_min:
                rows.append((end_min + stage.hold_min, rows[-1][1], cold_c, start_c))
                warm_kpa = stage.to_kpa
        columns = (
            Column(tr("Time"), "min"),
            Column(tr("Pressure"), scale.symbol),
            Column(tr("If it never warms"), "°C"),
            Column(tr("If each hold restores it"), "°C"),
        )
        return Table("air_lock_temperature", tr("Temperature without heating"), columns, tuple(rows))

    def measurement_table(self) -> Table:
        columns = (
            Column(tr("Measurement")),
            Column(tr("Pressure ratio P2/P1")),
            Column(tr("Temperature"), "°C", plain),
            Column(tr("Drop"), "K", plain),
            Column(tr("Drop at the n in use"), "K"),
            Column(tr("Its own n"), show="{:.3f}".format),
        )
        rows = tuple(
            (
                each.name or str(number),
                each.to_kpa / each.from_kpa,
                each.temperature_c,
                each.drop_k,
                temperature_drop_k(each.temperature_c, each.from_kpa, each.to_kpa, self.exponent),
                fitted_exponent([each]),
            )
            for number, each in enumerate(self.lock.measurements, 1)
        )
        return Table("air_lock_measurements", tr("The exponent of each measurement"), columns, rows)

    def tables(self) -> tuple[Table, ...]:
        return tuple(
            table
            for table in (self.stage_table(), self.course_table(), self.measurement_table())
            if table.rows
        )

    def to_json(self) -> dict[str, object]:
        return {
            "temperature_drop_k": self.temperature_drop_k,
            "heat_kj": self.heat_kj,
            "heating_kw": self.heating_kw,
            "heater_kw": self.heater_kw,
            "exponent": self.exponent,
            "stages": [asdict(stage) for stage in self.stages],
            "warnings": list(self.warnings),
        }


def size_heater(lock: AirLock) -> AirLockResult:
    if not lock.stages:
        raise InputError(tr("list at least one stage"), place="air_lock.stages")
    if lock.exponent is None and not lock.measurements:
        raise InputError(tr("give the exponent, or measurements to fit it to"), place="air_lock.exponent")
    exponent = fitted_exponent(lock.measurements) if lock.exponent is None else lock.exponent
    stages, from_kpa = [], lock.start_kpa
    for stage in lock.stages:
        heat = heat_kj(lock.volume_m3, from_kpa, stage.to_kpa)
        drop_k = temperature_drop_k(lock.temperature_c, from_kpa, stage.to_kpa, exponent)
        stages.append(StageResult(from_kpa, stage.to_kpa, drop_k, heat, heat / (60 * stage.venting_min)))
        from_kpa = stage.to_kpa
    return AirLockResult(lock, exponent, tuple(stages))
