"""The uncertain inputs with their plausible ranges, and the case that each value of one makes."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from yoyu.common.errors import InputError
from yoyu.common.i18n import mark, tr
from yoyu.common.numbers import plain, shorten
from yoyu.common.paths import changed, spec_at, value_at
from yoyu.common.specs import NumberSpec
from yoyu.cooling.case import Case
from yoyu.cooling.inputs import Cooling
from yoyu.cooling.inputs.equipment import MAX_LOSS
from yoyu.cooling.plant import size_plant
from yoyu.cooling.sensitivity.own_ranges import own_ranges

CAPACITY, WEATHER, LOSS = "air_conditioners.real_capacity", "climate.offset_k", "towers.degradation"
_RATE, _REPAIR = (1 / 3, 3), (0.5, 2)
# These ranges are assumptions. Each is a pair of factors.
_SCALED = {
    "air_conditioners.failure_rate_per_h": (mark("Air conditioners' failure rate"), _RATE),
    "air_conditioners.mttr_h": (mark("Air conditioners' repair time"), _REPAIR),
    "towers.failure_rate_per_h": (mark("Towers' failure rate"), _RATE),
    "towers.mttr_h": (mark("Towers' repair time"), _REPAIR),
    "power.failure_rate_per_h": (mark("Rate of power losses"), _RATE),
    "power.mttr_h": (mark("Length of a power loss"), _REPAIR),
    "room.heat_density_kw_m2": (mark("Equipment heat"), (0.9, 1.1)),
    "room.heat_capacity_kj_m3k": (mark("Room's heat capacity"), (0.25, 1.5)),
    "water.volume_m3": (mark("Water volume"), (0.5, 2)),
}


@dataclass(frozen=True)
class Uncertain:
    key: str  # A key path within `cooling`, but for CAPACITY and WEATHER.
    name: str
    unit: str
    value: float
    low: float
    high: float

    def value_text(self, value: float) -> str:
        return plain(value) if self.unit == tr("fraction") else f"{plain(value)} {self.unit}"


def uncertain_inputs(cooling: Cooling) -> list[Uncertain]:
    """With the user's own ranges. One for an input that the study no longer has is passed over."""
    own = own_ranges(cooling)
    return [
        replace(each, low=own[each.key].low, high=own[each.key].high) if each.key in own else each
        for each in _with_usual_ranges(cooling)
    ]


def case_with(case: Case, uncertain: Uncertain, value: float) -> Case:
    """The equipment stays as it is, or a greater load would buy larger units."""
    cooling, climate, own = case.cooling, case.climate, case.plant
    try:
        if uncertain.key == WEATHER:
            NumberSpec("", "", "K", least=-30, most=30).check(value)
            climate = climate.warmed(value - cooling.warming_k)
        elif uncertain.key == CAPACITY:
            NumberSpec("", "", above=0, most=10).check(value)
            own = replace(own, rated_kw=own.rated_kw * value)
        else:
            unset = {"towers.loss_per_year": None} if uncertain.key == LOSS else {}
            cooling = changed(cooling, {uncertain.key: value, **unset})
        plant = size_plant(changed(cooling, {"warming_k": 0}), climate)  # The climate is warmed already.
    except InputError as error:
        problem = tr("the range of “{name}”: {problem}", name=uncertain.name, problem=error.problem)
        raise InputError(problem, place="cooling.sensitivity") from None
    plant = replace(plant, rated_kw=own.rated_kw, flow_kw_k=own.flow_kw_k, ka_kw_k=own.ka_kw_k)
    return replace(case, cooling=cooling, climate=climate, plant=plant)


def _with_usual_ranges(cooling: Cooling) -> Iterator[Uncertain]:
    for key, (name, factors) in _SCALED.items():
        yield _scaled(cooling, key, tr(name), factors)
    room, loss = cooling.room, cooling.towers.worst_loss
    leeway_k = min(3, (room.limit_c - room.setpoint_c) / 2)
    yield _within(
        cooling, "room.limit_c", tr("Room's limit"), room.limit_c - leeway_k, room.limit_c + leeway_k
    )
    if (trip_c := cooling.air_conditioners.trip_water_c) is not None:
        yield _within(
            cooling, "air_conditioners.trip_water_c", tr("Trip temperature"), trip_c - 3, trip_c + 3
        )
    yield Uncertain(CAPACITY, tr("Air conditioners' real capacity"), tr("× rated"), 1.0, 0.95, 1.05)
    yield Uncertain(
        LOSS,
        tr("Towers' loss of capacity"),
        tr("fraction"),
        loss,
        _short(loss / 2),
        _short(min(loss + 0.1, MAX_LOSS)),
    )
    warming_k = cooling.warming_k
    yield Uncertain(
        WEATHER, tr("Warmer weather"), "K", warming_k, _short(warming_k - 1), _short(warming_k + 2)
    )
    for index, cause in enumerate(cooling.extra_causes):
        name = shorten(cause.name) or str(index + 1)
        yield _scaled(
            cooling, f"extra_causes.{index}.failure_rate_per_h", tr("{cause}: rate", cause=name), _RATE
        )
        yield _scaled(cooling, f"extra_causes.{index}.mttr_h", tr("{cause}: length", cause=name), _REPAIR)


def _scaled(cooling: Cooling, key: str, name: str, factors: tuple[float, float]) -> Uncertain:
    value = value_at(cooling, key)
    return _within(cooling, key, name, value * factors[0], value * factors[1])


def _within(cooling: Cooling, key: str, name: str, low: float, high: float) -> Uncertain:
    spec, value = spec_at(Cooling, key), value_at(cooling, key)
    assert isinstance(spec, NumberSpec)
    low, high = min(max(_short(low), spec.least), value), max(min(_short(high), spec.most), value)
    return Uncertain(key, name, tr(spec.unit), value, low, high)


def _short(value: float) -> float:
    return float(f"{value:.3g}")
