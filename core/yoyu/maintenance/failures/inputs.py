"""The `failure_data` section: a log of defects or a table of lifetimes, stored column by column."""

from collections.abc import Sized
from datetime import datetime
from itertools import compress, repeat
from typing import Any, Literal, Self

from pydantic import model_validator

from yoyu.common.errors import InputError
from yoyu.common.fields import REQUIRED, Inputs, choice, declare, number, part, series, text
from yoyu.common.i18n import mark, tr
from yoyu.common.specs import FRACTION
from yoyu.maintenance.failures.specs import DATE_LENGTH, DateTextSpec, TextsSpec

MAX_TIME = 1e100
MAX_COUNT = 1_000_000_000
MAX_FAILURES = 5_000_000  # Each is a point of its own in the cumulative hazard.
MAX_EXTRA_UNITS = 100_000

Method = Literal["mle", "hazard"]
Grouping = Literal["unit", "group", "all"]
TimeUnit = Literal["unknown", "seconds", "minutes", "hours", "days", "weeks", "months", "years", "other"]

METHOD_NAMES = {"mle": mark("Likelihood"), "hazard": mark("Hazard plot")}
TIME_UNIT_NAMES = {
    "unknown": mark("not stated"),
    "seconds": mark("seconds"),
    "minutes": mark("minutes"),
    "hours": mark("hours"),
    "days": mark("days"),
    "weeks": mark("weeks"),
    "months": mark("months"),
    "years": mark("years"),
    "other": mark("cycles or distance"),
}
HOURS_IN = {
    "seconds": 1 / 3600,
    "minutes": 1 / 60,
    "hours": 1.0,
    "days": 24.0,
    "weeks": 168.0,
    "months": 730.0,
    "years": 8760.0,
}


def _names(label: str, help: str, default: tuple[str, ...] = REQUIRED) -> Any:
    return declare(TextsSpec(label, help), default, omit_default=default == ())


def _date(label: str, help: str) -> Any:
    return declare(DateTextSpec(label, help, optional=True), None, omit_default=True)


def _check_rows(first: Sized, **others: Sized) -> None:
    for key, column in others.items():
        if len(column) != len(first):
            problem = tr("must have one item for each of the {count} rows", count=len(first))
            raise InputError(problem, place=key)


def too_many_failures() -> str:
    return tr("adds up to more than the limit of {limit:,} failures", limit=MAX_FAILURES)


class Log(Inputs):
    date: tuple[str, ...] = declare(
        TextsSpec("Date", "When each defect was found.", item=DateTextSpec("", ""))
    )
    unit: tuple[str, ...] = _names("Unit", "The equipment that had each defect.")
    group: tuple[str, ...] = _names("Group", "Each defect's type of equipment, or its kind of fault.", ())

    @model_validator(mode="after")
    def _check_columns(self) -> Self:
        if not self.date:
            raise InputError(tr("must hold at least one date"), place="date")
        _check_rows(self.date, unit=self.unit, group=self.group or self.date)
        return self


class Lifetimes(Inputs):
    time: tuple[float, ...] = series(
        "Time", "", "The age at which each item failed, or was last seen working.", least=0, most=MAX_TIME
    )
    failed: tuple[int, ...] = series(
        "Failed", "", "1 for a failure, 0 for an item that still worked. By default all failed.", (),
        least=0, most=1, whole=True,
    )  # fmt: skip
    count: tuple[int, ...] = series(
        "Count", "", "How many items each row stands for. By default one.", (),
        least=0, most=MAX_COUNT, whole=True,
    )  # fmt: skip
    group: tuple[str, ...] = _names("Group", "Rows of one group are fitted together.", ())

    @model_validator(mode="after")
    def _check_columns(self) -> Self:
        if not (time := self.time):
            raise InputError(tr("must hold at least one time"), place="time")
        _check_rows(time, failed=self.failed or time, count=self.count or time, group=self.group or time)
        if 0 in compress(time, failed := self.failed or repeat(1)):
            raise InputError(tr("must be above 0 for a failure"), place="time")
        if sum(compress(self.count, failed)) > MAX_FAILURES:
            raise InputError(too_many_failures(), place="count")
        return self


class ExtraUnit(Inputs):
    name: str = text("Unit", "A unit that was watched throughout the record, and had no defect.", "")
    group: str = text("Group", "Its type, where units are pooled by type.", "")


class FailureData(Inputs):
    source: str = text("Source", "The file that the records came from.", "")
    method: Method = choice(
        "Method",
        "Maximum likelihood is the sound choice. The hazard plot is a straight line through the points, "
        "as in Nakane's paper.",
        METHOD_NAMES,
        "mle",
    )
    confidence: float = number(
        "Confidence", FRACTION, "How often an interval holds the true value. Usually 90 or 95 %.", 0.95,
        least=0.5, most=0.999, step=0.01,
    )  # fmt: skip
    group_by: Grouping = choice(
        "Fit to",
        "Pooling like units gives narrower intervals. Lifetimes have no units, so there each unit means each "
        "group.",
        {"unit": mark("Each unit"), "group": mark("Each group"), "all": mark("All together")},
        "unit",
    )
    start: str | None = _date("Start", "When the log began to be kept. By default its first date.")
    end: str | None = _date("End", "Until when the log was kept. By default its last date.")
    extra_units: tuple[ExtraUnit, ...] = part(
        "Units with no defect", "A log does not name these itself.", (), max_items=MAX_EXTRA_UNITS
    )
    time_unit: TimeUnit = choice(
        "Times are in", "The unit of the lifetimes. A log's intervals are always in days.",
        TIME_UNIT_NAMES, "unknown",
    )  # fmt: skip
    log: Log | None = part("Log", "A row for each defect. Give this or the lifetimes.", None)
    lifetimes: Lifetimes | None = part("Lifetimes", "A row for each item, or for several alike.", None)

    def model_post_init(self, context: object) -> None:
        """Unlike a validator, this does not read the log again at every edit of another section."""
        if self.log and self.lifetimes:
            raise InputError(tr("give either log or lifetimes, not both"), place="lifetimes")
        if self.log and (self.start or self.end):
            start, end = self.span(self.log)
            if start >= end:
                problem = tr(
                    "the record must end after it starts, but would run from {start} to {end}",
                    start=self.start or min(self.log.date),
                    end=self.end or max(self.log.date),
                )
                raise InputError(problem, place="end" if self.end else "start")

    def span(self, log: Log) -> tuple[datetime, datetime]:
        """The record's start and end. An end with no time of day takes in the defects of that day."""
        end = self.end or max(log.date)
        if self.end and len(end) == DATE_LENGTH:
            end = max((date for date in log.date if date.startswith(end)), default=end)
        return datetime.fromisoformat(self.start or min(log.date)), datetime.fromisoformat(end)
