"""The `schedule` section of a study."""

import difflib
from collections.abc import Collection
from dataclasses import dataclass
from typing import Self

from pydantic import model_validator

from yoyu.common.errors import InputError
from yoyu.common.fields import REPEATED, Inputs, declare, number, part, text
from yoyu.common.i18n import tr
from yoyu.common.numbers import shorten
from yoyu.common.quoting import quote
from yoyu.common.specs import NumberSpec, Spec, TextSpec
from yoyu.maintenance.schedule.periods import MAX_PERIODS, PeriodsSpec

MAX_CAUSES = 10_000
MAX_FUNCTIONS = 200
MAX_ACTIVITIES = 200_000
DEFAULT_COST = 1.0
MAIN_FUNCTION = ""  # The name of the function that the section's own `limit` is for.
COST = NumberSpec("Cost", "Of doing it once on one component, in any one unit.", least=0, most=1e12)

Task = tuple[str, str]  # A component, and an activity that is done on it.


@dataclass(frozen=True)
class CostsSpec(Spec):
    def expected(self) -> str:
        return tr("a group of activities, each with {cost}", cost=COST.expected())

    def check(self, value: object) -> object:
        if not isinstance(value, dict) or not all(isinstance(activity, str) for activity in value):
            raise self.refuse(value)
        for activity, cost in value.items():
            if cost is REPEATED:
                raise InputError(tr("stands twice in one group; keep one"), place=_as_place(activity))
            COST.checked(cost, _as_place(activity))
        return value


class AgeingCause(Inputs):
    name: str = text("Name", "How the component comes to fail.")
    component: str = text("Component", "What fails.")
    failure_rate_per_h: float = number("Failure rate", "1/h", "Of this cause alone.", least=0, most=1)
    activity: str = text("Activity", "The work that makes it as good as new.")
    function: str = declare(
        TextSpec(
            "Function", "What is lost, if not the main function. List the cause again for a second one."
        ),
        MAIN_FUNCTION,
        omit_default=True,
    )

    @property
    def task(self) -> Task:
        return self.component, self.activity


class Function(Inputs):
    name: str = text("Name", "As the causes name it.")
    limit: float = number(
        "Unreliability limit", "", "Its greatest unreliability allowed in a period.", above=0, most=1
    )


class PlannedActivity(Inputs):
    period: int = number("Period", "", "When it is done.", least=1, most=MAX_PERIODS, whole=True)
    component: str = text("Component", "What it is done on.")
    activity: str = text("Activity", "What is done.")


class OwnPlan(Inputs):
    activities: tuple[PlannedActivity, ...] = part(
        "Activities", "Everything that the plan does.", max_items=MAX_ACTIVITIES
    )


class Schedule(Inputs):
    periods: int = number(
        "Periods", "", "How many periods the plan spans.", least=1, most=MAX_PERIODS, whole=True
    )
    period_h: float = number("Period length", "h", "A year is 8,760 h.", above=0, most=1e7)
    limit: float = number(
        "Unreliability limit",
        "",
        "The greatest unreliability (chance of being found failed) of the main function in a period.",
        above=0,
        most=1,
    )
    causes: tuple[AgeingCause, ...] = part(
        "Causes", "The ways in which a function is lost with age.", max_items=MAX_CAUSES
    )
    activity_costs: dict[str, float] = declare(
        CostsSpec("Costs", "Of doing an activity once on one component. One that is not listed costs 1."),
        {},
        omit_default=True,
    )
    functions: tuple[Function, ...] = part(
        "Other functions", "Each has a limit of its own.", (), max_items=MAX_FUNCTIONS
    )
    max_activities_per_period: int | None = number(
        "Cap per period",
        "",
        "The most activities that can be done in one period. Leave it out for no cap.",
        None,
        least=1,
        most=MAX_CAUSES,
        whole=True,
        optional=True,
    )
    blocked_periods: tuple[int, ...] = declare(
        PeriodsSpec(
            "Blocked periods",
            "Periods in which no work is allowed; in the window, like 3, 10-12.",
            max_items=MAX_PERIODS,
        ),
        (),
        omit_default=True,
    )
    time_limit_s: float = number(
        "Time limit",
        "s",
        "How long the search for a cheaper plan, or for a proof, may take.",
        30.0,
        omit_default=True,
        above=0,
        most=1e6,
    )
    own_plan: OwnPlan | None = part("Own plan", "A plan edited by hand. It is checked, never solved.", None)

    def __hash__(self) -> int:
        """Like every other section it can be a key, though its costs are a dictionary."""
        return hash((self.periods, self.limit, self.causes))

    @model_validator(mode="after")
    def _check_names(self) -> Self:
        names = {MAIN_FUNCTION}
        for index, function in enumerate(self.functions):
            if function.name in names:
                raise InputError(tr("each function needs a name of its own"), place=f"functions.{index}.name")
            names.add(function.name)
        for index, cause in enumerate(self.causes):
            if cause.function not in names:
                problem = tr(
                    "a cause names the function {name}, which is not among the functions",
                    name=quote(cause.function),
                )
                raise InputError(problem + _hint(cause.function, names), place=f"causes.{index}.function")
        activities = {cause.activity for cause in self.causes}
        for activity in self.activity_costs:
            if activity not in activities:
                problem = tr("no cause has this activity") + _hint(activity, activities)
                raise InputError(problem, place=f"activity_costs.{_as_place(activity)}")
        return self

    def tasks(self) -> list[Task]:
        return list(dict.fromkeys(cause.task for cause in self.causes))

    def limits(self) -> dict[str, float]:
        """Of each function that has a cause."""
        limits = {MAIN_FUNCTION: self.limit} | {function.name: function.limit for function in self.functions}
        used = {cause.function for cause in self.causes}
        return {name: limit for name, limit in limits.items() if name in used}

    def cost_of(self, activity: str) -> float:
        return self.activity_costs.get(activity, DEFAULT_COST)


def _as_place(key: str) -> str:
    return quote(key).strip('"')


def _hint(name: str, known: Collection[str]) -> str:
    nearest = difflib.get_close_matches(shorten(name), sorted(map(shorten, known)), n=1)
    return tr("; did you mean {nearest}?", nearest=quote(nearest[0])) if nearest else ""
