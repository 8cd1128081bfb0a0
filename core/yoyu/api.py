"""One function for each command. `import yoyu` offers them all.

Those that can take long accept `progress`, which gets the share done, and `cancelled`, which returns True to
stop the work with `Cancelled`. Bad input raises `InputError`.
"""

import os
from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import TypeVar

from yoyu.common.files import PathLike, write_atomically
from yoyu.common.i18n import tr
from yoyu.common.paths import spec_at
from yoyu.common.progress import Progress
from yoyu.cooling.case import Case
from yoyu.cooling.evaluation import CoolingResult, evaluate
from yoyu.cooling.inputs.equipment import USUAL_LOSS
from yoyu.cooling.margins.chart import Chart, chart_margins
from yoyu.cooling.selection.ranking import Ranking, rank_designs
from yoyu.cooling.transient import Transient, Weather, simulate
from yoyu.risk import trees
from yoyu.risk.trees import TreesResult
from yoyu.study.assumptions import price_warnings
from yoyu.study.model import Study
from yoyu.study.open_psa import OpenPsaImport, format_open_psa, read_open_psa
from yoyu.study.sections import cooling_case, risk_section
from yoyu.weather.reading import read_weather
from yoyu.weather.summary import WeatherSummary, summarise

Report = Callable[[float], None] | None
IsCancelled = Callable[[], bool] | None
_Result = TypeVar("_Result", CoolingResult, Transient, Chart, Ranking)


def evaluate_cooling(
    study: Study, *, weather: PathLike | None = None, progress: Report = None, cancelled: IsCancelled = None
) -> CoolingResult:
    """U_T of the study's design, with its grade and failure patterns. `weather` replaces its climate."""
    return _in_weather(study, weather, lambda case: evaluate(case, Progress(progress, cancelled)))


def simulate_transient(
    study: Study,
    *,
    failed_air_conditioners: int,
    failed_towers: int,
    dry_bulb_c: float,
    wet_bulb_c: float,
    solar_w_m2: float,
    weather: PathLike | None = None,
) -> Transient:
    """The temperatures after one failure, and T_d. The climate, or `weather`, only sizes the equipment."""
    day = Weather(dry_bulb_c, wet_bulb_c, solar_w_m2)
    return _in_weather(
        study, weather, lambda case: simulate(case, failed_air_conditioners, failed_towers, day)
    )


def compute_chart(
    study: Study,
    *,
    max_margin: float = 1.0,
    steps: int = 21,
    weather: PathLike | None = None,
    progress: Report = None,
    cancelled: IsCancelled = None,
) -> Chart:
    """U_T for air-conditioner margins and effective tower margins from 0 to `max_margin`."""
    watched = Progress(progress, cancelled)
    return _in_weather(study, weather, lambda case: chart_margins(case, max_margin, steps, watched))


def select_designs(
    study: Study,
    *,
    target: float | None = None,
    degradation: float | None = None,
    serviceable: bool = False,
    weather: PathLike | None = None,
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
    result = _in_weather(study, weather, lambda case: rank_designs(case, Progress(progress, cancelled)))
    notes = [tr("The study gives no loss of tower capacity, so the paper's 10 % is assumed.")] * assumed
    return replace(result, warnings=(*result.warnings, *notes, *price_warnings(study)))


def summarise_weather(path: PathLike) -> WeatherSummary:
    """Read a weather file. The result's `climate` can be given to a study as `cooling.climate`."""
    imported = read_weather(path)
    return summarise(imported.climate, imported.warnings)


def evaluate_trees(
    study: Study, *, cut_sets: bool = False, progress: Report = None, cancelled: IsCancelled = None
) -> TreesResult:
    """The probability of every top gate, and of the end states of every event tree in each variant."""
    return trees.evaluate(risk_section(study), Progress(progress, cancelled), cut_sets)


def export_open_psa(study: Study, path: PathLike) -> None:
    """Write the study's trees as one Open-PSA file. A study with a problem in a tree is refused."""
    write_atomically(path, format_open_psa(study))


def import_open_psa(
    paths: PathLike | Iterable[PathLike], *, progress: Report = None, cancelled: IsCancelled = None
) -> OpenPsaImport:
    """Read a model from one Open-PSA file, or from several. The result has a `study` and `warnings`."""
    return read_open_psa(
        [paths] if isinstance(paths, str | os.PathLike) else paths, Progress(progress, cancelled)
    )


def _in_weather(study: Study, weather: PathLike | None, calculate: Callable[[Case], _Result]) -> _Result:
    case = cooling_case(study)
    if weather is None:
        return calculate(case)
    imported = read_weather(weather)
    result = calculate(cooling_case(study.with_changes({"cooling.climate": imported.climate})))
    return replace(result, warnings=tuple(dict.fromkeys(imported.warnings + result.warnings)))
