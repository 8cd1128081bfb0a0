"""What stands in the way when no design meets the target."""

from dataclasses import replace

from yoyu.common.i18n import tr
from yoyu.common.numbers import percent, scientific
from yoyu.common.paths import changed
from yoyu.common.progress import Progress
from yoyu.cooling.case import Case
from yoyu.cooling.counts import describe_counts
from yoyu.cooling.design import Design, Designs
from yoyu.cooling.grades import cause_name, dominant_kinds, target_name
from yoyu.cooling.patterns import KINDS
from yoyu.cooling.selection.search import passes_aged, whole_range
from yoyu.cooling.unavailability import floor_of, in_full, is_too_small, surveyed


def explain_failure(case: Case, progress: Progress) -> str:
    target = case.cooling.target
    if barred := floor_of(case).bars(target):
        return barred
    limits = _limits(case)
    lifted = _without(case, {path: value for changes in limits.values() for path, value in changes.items()})
    if limits and _can_pass(lifted, progress):
        alone = [name for name, changes in limits.items() if _can_pass(_without(case, changes), progress)]
        return tr(
            "No design of these counts meets {target} within the limits. Some would without {limits}.",
            target=target_name(target),
            limits=tr(", or without ").join(alone) or tr(" and ").join(limits),
        )
    largest = _largest(lifted)
    best = largest[surveyed(case, Designs.of(largest).aged(case.degradation), progress).argmin()]
    if is_too_small(case, best.aged(case.degradation), progress):
        return tr(
            "No design in the range meets {target}: after a loss of {loss}, even the largest overheat "
            "the room with every unit running. It takes more margin, or cleaner towers.",
            target=target_name(target),
            loss=percent(case.degradation),
        )
    (by_kind,) = in_full(case, Designs.of([best.aged(case.degradation)]), progress).tolist()
    return tr(
        "No design in the range meets {target}. The best, {counts} at {first} and {second}, reaches U_T = "
        "{least} when aged; its largest cause is: {cause}. It takes more units or more margin.",
        target=target_name(target),
        counts=describe_counts(*best.counts),
        first=percent(best.air_conditioner_margin, signed=True),
        second=percent(best.tower_margin, signed=True),
        least=scientific(sum(by_kind)),
        cause=cause_name(dominant_kinds(dict(zip(KINDS, by_kind, strict=True)))).lower(),
    )


def _limits(case: Case) -> dict[str, dict[str, object]]:
    """Each limit that the user has set, by name, with the change that lifts it."""
    selection = case.cooling.selection
    limits: dict[str, dict[str, object]] = {}
    for key, offer, owner in (
        ("air_conditioners", selection.air_conditioners, tr("the air conditioners")),
        ("towers", selection.towers, tr("the towers")),
    ):
        if offer.max_floor_m2 is not None:
            name = tr("the floor limit of {area:g} m² for {owner}", area=offer.max_floor_m2, owner=owner)
            limits[name] = {f"selection.{key}.max_floor_m2": None}
        if offer.sizes:
            limits[tr("the list of sizes on sale for {owner}", owner=owner)] = {f"selection.{key}.sizes": ()}
    if selection.servicing == "required":
        limits[tr("the need to hold the room with one unit out")] = {"selection.servicing": "optional"}
    return limits


def _without(case: Case, changes: dict[str, object]) -> Case:
    return replace(case, cooling=changed(case.cooling, changes))


def _largest(case: Case) -> list[Design]:
    return [
        Design(across.count, float(across.margins[-1]), up.count, float(up.margins[-1]))
        for across, up in whole_range(case)
        if len(across.margins) and len(up.margins)
    ]


def _can_pass(case: Case, progress: Progress) -> bool:
    return bool(passes_aged(case, Designs.of(_largest(case)), progress).any())
