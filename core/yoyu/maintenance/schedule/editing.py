"""Edits of a schedule, as changes by key, that keep its names consistent."""

from collections.abc import Iterable, Sequence

from yoyu.maintenance.schedule.checking import Work
from yoyu.maintenance.schedule.inputs import DEFAULT_COST, MAIN_FUNCTION, AgeingCause, Function, Schedule

Changes = dict[str, object]


def with_own_plan(plan: Iterable[Work] | None) -> Changes:
    return {"own_plan": None if plan is None else {"activities": [work._asdict() for work in sorted(plan)]}}


def with_costs(costs: Iterable[tuple[str, float]]) -> Changes:
    return {"activity_costs": {activity: cost for activity, cost in costs if cost != DEFAULT_COST}}


def with_causes(schedule: Schedule, causes: Sequence[AgeingCause]) -> Changes:
    """A renamed activity keeps its cost and its place in the own plan. A new function gets the main limit."""
    tasks, activities = {cause.task for cause in causes}, {cause.activity for cause in causes}
    pairs = zip(schedule.causes, causes, strict=True) if len(causes) == len(schedule.causes) else ()
    renamed = {old.task: new.task for old, new in pairs if old.task not in tasks}

    known = {cause.activity for cause in schedule.causes}
    costs = {new: schedule.cost_of(old) for (_, old), (_, new) in renamed.items() if new not in known}
    costs |= {activity: cost for activity, cost in schedule.activity_costs.items() if activity in activities}
    listed = {MAIN_FUNCTION, *(function.name for function in schedule.functions)}
    unlisted = dict.fromkeys(cause.function for cause in causes if cause.function not in listed)
    functions = (*schedule.functions, *({"name": name, "limit": schedule.limit} for name in unlisted))
    changes = {"causes": tuple(causes), "functions": functions} | with_costs(costs.items())
    if schedule.own_plan is not None:
        old = ((each.period, (each.component, each.activity)) for each in schedule.own_plan.activities)
        plan = {Work(period, *renamed.get(task, task)) for period, task in old}
        changes |= with_own_plan(work for work in plan if work[1:] in tasks)
    return changes


def with_functions(schedule: Schedule, functions: Sequence[Function]) -> Changes:
    """A renamed function keeps its causes."""
    names = {function.name for function in functions}
    pairs = (
        zip(schedule.functions, functions, strict=True) if len(functions) == len(schedule.functions) else ()
    )
    renamed = {old.name: new.name for old, new in pairs if old.name not in names}
    causes = [dict(cause, function=renamed.get(cause.function, cause.function)) for cause in schedule.causes]
    return {"functions": tuple(functions), "causes": causes}
