"""A design's result with one of its patterns followed through the year and through one day."""

from dataclasses import dataclass

from yoyu.common.i18n import tr, tr_count
from yoyu.common.numbers import duration, percent
from yoyu.common.progress import UNWATCHED, Progress
from yoyu.cooling.case import Case
from yoyu.cooling.evaluation import CoolingResult, Pattern, evaluate
from yoyu.cooling.patterns import Kind
from yoyu.cooling.transient import Transient, simulate
from yoyu.cooling.year import Year, through_the_year

PatternKey = tuple[Kind, int, int, str]


@dataclass(frozen=True, eq=False)
class CloseUp:
    result: CoolingResult
    pattern: Pattern
    year: Year
    day: int
    transient: Transient

    def sentence(self) -> str:
        name, days = self.pattern.name, self.year.days_overheating
        if not days:
            return tr(
                "{name}: the room stays below its limit on every day, so this costs nothing.", name=name
            )
        if self.pattern.kind == "intact":
            return tr_count(
                "The plant is too small: even with every unit running, the room overheats on {count} day.",
                "The plant is too small: even with every unit running, the room overheats on {count} days.",
                days,
            )
        return tr_count(
            "{name}: {share} of U_T. It can overheat the room on {count} day, after {time}.",
            "{name}: {share} of U_T. It can overheat the room on {count} days, at worst in {time}.",
            days,
            name=name,
            share=percent(share) if (share := self.result.share(self.pattern)) >= 1e-3 else tr("under 0.1 %"),
            time=duration(float(self.year.allowable_repair_h.min()) + self.pattern.delay_h),
        )

    def leading_sentence(self) -> str:
        """About the largest pattern, whichever is followed."""
        leading = self.result.patterns[0]
        if self.pattern == leading or not self.result.unavailability:
            return self.sentence()
        share = percent(self.result.share(leading))
        return tr("{name}: {share} of U_T, the largest part.", name=leading.name, share=share)


def key_of(pattern: Pattern) -> PatternKey:
    return (
        pattern.kind,
        pattern.failed_air_conditioners,
        pattern.failed_towers,
        pattern.name if pattern.kind == "extra" else "",
    )


def close_up(
    case: Case,
    key: PatternKey | None = None,
    day: int | None = None,
    progress: Progress = UNWATCHED,
    *,
    earlier: CloseUp | None = None,
) -> CloseUp:
    """By default the largest pattern on its worst day. What still holds of `earlier` is used again."""
    if earlier is not None and earlier.result.case.cooling != case.cooling:
        earlier = None
    result = earlier.result if earlier else evaluate(case, progress.part(0, 0.4))
    pattern = next((each for each in result.patterns if key_of(each) == key), result.patterns[0])
    down = pattern.failed_air_conditioners, pattern.failed_towers
    if earlier and earlier.pattern == pattern:
        year = earlier.year
    else:
        year = through_the_year(case, *down, progress.part(0.4, 0.7))
    day = year.worst_day if day is None else min(day, case.climate.days - 1)
    return CloseUp(
        result, pattern, year, day, simulate(case, *down, year.weather(day), progress.part(0.7, 1))
    )
