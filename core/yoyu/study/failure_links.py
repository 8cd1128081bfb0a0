"""Sending fits on to the cooling study and to the inspection plans, as changes to a study."""

import zlib

from yoyu.common.errors import InputError
from yoyu.common.i18n import listed, mark, tr
from yoyu.common.numbers import shorten
from yoyu.common.paths import value_at
from yoyu.maintenance.failures.inputs import HOURS_IN, FailureData
from yoyu.maintenance.failures.result import WeibullResult
from yoyu.maintenance.failures.wording import odds_warnings
from yoyu.maintenance.inspection.inputs import MAX_UNITS, Inspection
from yoyu.study.assumptions import confirmation
from yoyu.study.model import Study
from yoyu.study.storage import every_example

EQUIPMENT = {
    "air_conditioners": mark("Air conditioners"),
    "towers": mark("Cooling towers"),
    "power": mark("Power supply"),
}


def rate_path(equipment: str) -> str:
    return f"cooling.{equipment}.failure_rate_per_h"


def stop_rate_per_h(mtbf: float, time_unit: str, stopping_share: float) -> float:
    """1 / MTBF, for the share of the defects that stop the unit."""
    return stopping_share / (mtbf * HOURS_IN[time_unit])


def cooling_changes(study: Study, equipment: str, rate_per_h: float) -> dict[str, object]:
    if not rate_per_h:
        raise InputError(tr("the MTBF is too long to give a rate; the fit rests on too few failures"))
    return {rate_path(equipment): rate_per_h} | confirmation(study, rate_path(equipment))


def inspected_units(result: WeibullResult, time_unit: str) -> list[dict[str, object]]:
    """Each unit of a log gets its pool's fit, or where there is none its plain rate of defects."""
    watch, days = result.records.watch, HOURS_IN[time_unit] / 24
    if watch and sum(map(len, watch.units)) > MAX_UNITS:
        raise InputError(tr("inspection plans hold at most {most:,} units", most=MAX_UNITS))
    units: list[dict[str, object]] = []
    for index, group in enumerate(result.groups):
        names = watch.units[index] if watch else [group.name]
        if group.fit:
            shape, scale_days = group.fit.shape.value, group.fit.scale.value * days
        elif watch and watch.period_days and group.defects:
            shape, scale_days = 1.0, watch.period_days * len(names) / group.defects
        else:
            continue
        if _has_kinds(result):
            names = [f"{shorten(name, 400)}: {shorten(group.name, 400)}" for name in names]
        units += [{"name": name, "shape": shape, "scale_days": scale_days} for name in names]
    return units


def inspection_caveats(result: WeibullResult) -> list[str]:
    """Where `inspected_units` does more than copy a fit, or copies a doubtful one."""
    words = odds_warnings(result.groups)
    if _has_kinds(result):
        words.append(tr("Each kind of fault in each unit counts as a unit, with inspections of its own."))
    elif result.data.lifetimes:
        words.append(tr("Each group counts as one unit."))
    if unfitted := [group.name for group in result.groups if not group.fit]:
        names = shorten(listed(unfitted), 100)
        words.append(
            tr("With no finite fit, these get a constant rate: {names}.", names=names)
            if result.data.log
            else tr("With no finite fit, these are left out: {names}.", names=names)
        )
    return words


def inspection_changes(
    study: Study, result: WeibullResult, units: list[dict[str, object]], time_unit: str = ""
) -> dict[str, object]:
    """The units are replaced. The settings stay, and so do the costs of units of the same name."""
    before = {unit.name: dict(unit) for unit in study.inspection.units} if study.inspection else {}
    source = tr("Fitted to {source}", source=shorten(result.data.source, 400) or tr("the failure data"))
    data = result.data
    if time_unit and data.lifetimes:  # As the study will hold them.
        data = data.model_copy(update={"time_unit": time_unit})
    # The example's rule is there to match its paper, and must not pass to a user's own plant.
    is_example = study.inspection is not None and any(
        study.inspection.units == value_at(example, "inspection.units") for _, example in every_example()
    )
    return ({"inspection.rule": Inspection().rule} if is_example else {}) | {
        "inspection.source": source,
        "inspection.records_digest": _digest(data),
        "inspection.units": [before.get(str(unit["name"]), {}) | unit for unit in units],
    }


def changed_fit_warnings(study: Study) -> tuple[str, ...]:
    """The units are copies of the fits, and do not follow the failure data."""
    sent = study.inspection.records_digest if study.inspection else ""
    if not sent or study.failure_data is None or sent == _digest(study.failure_data):
        return ()
    warning = tr(
        "The failure data have changed since their fits were sent here, and the units still have the "
        "earlier fits. To update them, use “Plan inspections” on the Failure data page."
    )
    return (warning,)


def _digest(data: FailureData) -> str:
    """Of all that a fit's shape and scale depend on."""
    text = data.model_dump_json(exclude={"source", "confidence"}, exclude_defaults=True)
    return f"{zlib.crc32(text.encode()):08x}"


def _has_kinds(result: WeibullResult) -> bool:
    """Whether the groups are kinds of fault, which share their units."""
    watch = result.records.watch
    return watch is not None and len(watch.units) > 1 and watch.units[0] == watch.units[1]
