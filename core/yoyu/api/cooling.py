"""The public functions for cooling plants."""

from collections.abc import Callable
from dataclasses import replace
from typing import TypeVar

from yoyu.api import IsCancelled, Report
from yoyu.common.files import PathLike
from yoyu.common.i18n import tr
from yoyu.common.paths import spec_at
from yoyu.common.progress import Progress
from yoyu.cooling.case import Case
from yoyu.cooling.evaluation import CoolingResult, evaluate
from yoyu.cooling.hourly.evaluation import evaluate_hourly
from yoyu.cooling.inputs.equipment import USUAL_LOSS
from yoyu.cooling.margins.chart import Chart, chart_margins
from yoyu.cooling.selection.ranking import Ranking, rank_designs
from yoyu.cooling.sensitivity import tornado
from yoyu.cooling.sensitivity.tornado import Sensitivity
from yoyu.cooling.transient import Transient, Weather, simulate
from yoyu.study.assumptions import price_warnings
from yoyu.study.cooling_links import linked_case
from yoyu.study.model import Study
from yoyu.study.sections import cooling_case
from yoyu.weather.file import WeatherFile

_Result = TypeVar("_Result", CoolingResult, Transient, Chart, Ranking, Sensitivity)


def evaluate_cooling(
    study: Study,
    *,
    hourly: bool = False,
    weather: PathLike | WeatherFile | None = None,
    warming_k: float | None = None,
    progress: Report = None,
    cancelled: IsCancelled = None,
) -> CoolingResult:
    """U_T of the study's design, with its grade and failure patterns.

    `weather` replaces the study's climate, and `warming_k` its warming offset. With `hourly`, the weather
    changes hour by hour, and the result is an `HourlyResult`.
    """
    calculate, watched = evaluate_hourly if hourly else evaluate, Progress(progress, cancelled)
    return _in_weather(study, weather, warming_k, lambda case: calculate(case, watched))


def vary_inputs(
    study: Study,
    *,
    weather: PathLike | WeatherFile | None = None,
    warming_k: float | None = None,
    progress: Report = None,
    cancelled: IsCancelled = None,
) -> Sensitivity:
    """U_T at both ends of each uncertain input's range, with the equipment as it is."""
    watched = Progress(progress, cancelled)
    return _in_weather(study, weather, warming_k, lambda case: tornado.vary_inputs(case, watched))


def simulate_transient(
    study: Study,
    *,
    failed_air_conditioners: int,
    failed_towers: int,
    dry_bulb_c: float,
    wet_bulb_c: float,
    solar_w_m2: float,
    weather: PathLike | WeatherFile | None = None,
    warming_k: float | None = None,
) -> Transient:
    """The temperatures after one failure, and T_d. The climate, or `weather`, only sizes the equipment.

    The day is as given: `warming_k` raises it, and the study's own warming does not.
    """

    def calculate(case: Case) -> Transient:
        day = Weather(dry_bulb_c, wet_bulb_c, solar_w_m2)
        if warming_k:
            day = Weather(day.dry_bulb_c + warming_k, day.wet_bulb_c + warming_k, solar_w_m2)
        return simulate(case, failed_air_conditioners, failed_towers, day)

    return _in_weather(study, weather, warming_k or 0, calculate)


def compute_chart(
    study: Study,
    *,
    max_margin: float = 1.0,
    steps: int = 21,
    weather: PathLike | WeatherFile | None = None,
    warming_k: float | None = None,
    progress: Report = None,
    cancelled: IsCancelled = None,
) -> Chart:
    """U_T for air-conditioner margins and effective tower margins from 0 to `max_margin`."""
    watched = Progress(progress, cancelled)
    return _in_weather(
        study, weather, warming_k, lambda case: chart_margins(case, max_margin, steps, watched)
    )


def select_designs(
    study: Study,
    *,
    target: float | None = None,
    degradation: float | None = None,
    serviceable: bool = False,
    weather: PathLike | WeatherFile | None = None,
    warming_k: float | None = None,
    progress: Report = None,
    cancelled: IsCancelled = None,
) -> Ranking:
    """The cheapest design for each pair of counts that meets `target` both new and after `degradation`.

    Both default to the study's, and a study with no loss of tower capacity is given the paper's tenth.
    `serviceable` requires that the room holds on every day with any one unit out.
    """
    changes: dict[str, object] = {"cooling.selection.servicing": "required"} if serviceable else {}
    assumed = not cooling_case(study).degradation and degradation is None
    for name, path, value in (
        ("target", "cooling.target", target),
        ("degradation", "cooling.towers.degradation", USUAL_LOSS if assumed else degradation),
    ):
        if value is not None:
            spec_at(Study, path).checked(value, name)
            changes[path] = value
    study = study.with_changes(changes)
    result = _in_weather(
        study, weather, warming_k, lambda case: rank_designs(case, Progress(progress, cancelled))
    )
    notes = [tr("The study gives no loss of tower capacity, so the paper's 10 % is assumed.")] * assumed
    return replace(result, warnings=(*result.warnings, *notes, *price_warnings(study)))


def _in_weather(
    study: Study,
    weather: PathLike | WeatherFile | None,
    warming_k: float | None,
    calculate: Callable[[Case], _Result],
) -> _Result:
    case = cooling_case(study)
    if warming_k is not None and warming_k != case.cooling.warming_k:
        spec_at(Study, "cooling.warming_k").checked(warming_k, "warming_k")
        study = study.with_changes({"cooling.warming_k": warming_k})
    if weather is None:
        return calculate(linked_case(study))
    from yoyu.weather.reading import read_weather

    imported = read_weather(weather)
    result = calculate(linked_case(study.with_changes({"cooling.climate": imported.climate})))
    return replace(result, warnings=tuple(dict.fromkeys(imported.warnings + result.warnings)))
