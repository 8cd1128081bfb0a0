"""A climate: one sample of the weather per day, as a study stores it."""

import datetime
import re
from typing import Self

from pydantic import model_validator

from yoyu.common.errors import InputError
from yoyu.common.fields import Inputs, part, series, text
from yoyu.common.i18n import sentences, tr, tr_count
from yoyu.common.quoting import quote

MAX_DAYS = 20_000
MAX_HOURLY_YEARS = 3  # Of a longer record, a study keeps the daily means alone.
MAX_HOURS = MAX_HOURLY_YEARS * 366 * 24
COLDEST_C, HOTTEST_C = -90.0, 70.0
BRIGHTEST_W_M2 = 1500.0
_LEAP_YEAR = 2000


class HourlyWeather(Inputs):
    dry_bulb_c: tuple[float, ...] = series(
        "Dry bulb", "°C", "Each hour's mean.", least=COLDEST_C, most=HOTTEST_C, max_items=MAX_HOURS
    )
    wet_bulb_c: tuple[float, ...] = series(
        "Wet bulb", "°C", "Each hour's mean.", least=COLDEST_C, most=HOTTEST_C, max_items=MAX_HOURS
    )
    global_horizontal_w_m2: tuple[float, ...] = series(
        "Global horizontal irradiance",
        "W/m²",
        "Each hour's mean.",
        least=0,
        most=BRIGHTEST_W_M2,
        max_items=MAX_HOURS,
    )


class Climate(Inputs):
    name: str = text("Place", "Where the weather was recorded.")
    source: str = text("Source", "The file that it was imported from.")
    dates: tuple[str, ...] = part(
        "Dates", "Each day as MM-DD; empty where the days have no dates.", (), max_items=MAX_DAYS
    )
    dry_bulb_c: tuple[float, ...] = series(
        "Dry bulb", "°C", "Each day's mean.", least=COLDEST_C, most=HOTTEST_C, max_items=MAX_DAYS
    )
    wet_bulb_c: tuple[float, ...] = series(
        "Wet bulb", "°C", "Each day's mean.", least=COLDEST_C, most=HOTTEST_C, max_items=MAX_DAYS
    )
    global_horizontal_w_m2: tuple[float, ...] = series(
        "Global horizontal irradiance",
        "W/m²",
        "Each day's mean over 24 hours.",
        least=0,
        most=BRIGHTEST_W_M2,
        max_items=MAX_DAYS,
    )
    hourly: HourlyWeather | None = part(
        "Hourly weather", "24 values for each of those days, from midnight on.", None
    )
    notes: tuple[str, ...] = part(
        "Notes", "What the import assumed, filled in or left out.", (), max_items=100
    )

    @model_validator(mode="after")
    def _check_days(self) -> Self:
        if not 1 <= self.days <= MAX_DAYS:
            problem = tr("must hold 1 to {most} days, not {days}", most=MAX_DAYS, days=self.days)
            raise InputError(problem, place="dry_bulb_c")
        for key in ("wet_bulb_c", "global_horizontal_w_m2", *(["dates"] if self.dates else [])):
            if len(getattr(self, key)) != self.days:
                problem = tr("must have one item for each of the {days} days in dry_bulb_c", days=self.days)
                raise InputError(problem, place=key)
        for key, values in self.hourly or ():
            if len(values) != 24 * self.days:
                problem = tr("must have 24 items for each of the {days} days", days=self.days)
                raise InputError(problem, place=f"hourly.{key}")
        for index, date in enumerate(self.dates):
            if not is_date(date):
                problem = tr("must be a date such as “08-15”, not {value}", value=quote(date))
                raise InputError(problem, place=f"dates.{index}")
        for index, (dry_c, wet_c) in enumerate(zip(self.dry_bulb_c, self.wet_bulb_c, strict=True)):
            if wet_c > dry_c + 0.5:  # Rounding, and saturation over ice, can put it a little above.
                problem = tr("must not be above that day's dry bulb of {dry:g} °C", dry=dry_c)
                raise InputError(problem, place=f"wet_bulb_c.{index}")
        return self

    @property
    def days(self) -> int:
        return len(self.dry_bulb_c)

    @property
    def is_one_year(self) -> bool:
        """Four summers have as many days, but not as many different dates."""
        return self.days in (365, 366) and (not self.dates or len(set(self.dates)) >= 365)

    def warmed(self, offset_k: float) -> Self:
        """Both bulbs rise alike, which keeps the relative humidity about the same."""
        if not offset_k:
            return self
        hourly = self.hourly and self.hourly.model_copy(update=_warmer_bulbs(self.hourly, offset_k))
        return self.model_copy(update={**_warmer_bulbs(self, offset_k), "hourly": hourly})

    def day_label(self, day: int) -> str:
        """`15 Aug`, or `day 227` where the days have no dates."""
        if not self.dates:
            return tr("day {day}", day=day + 1)
        return date_label(self.dates[day])

    def coverage_warnings(self) -> tuple[str, ...]:
        """What a result on this climate cannot show."""
        warnings = []
        if not self.is_one_year:
            covers = tr_count(
                "The weather covers {count} day ({first} to {last}), not one year.",
                "The weather covers {count} days ({first} to {last}), not one year.",
                self.days,
                first=self.day_label(0),
                last=self.day_label(self.days - 1),
            )
            warnings.append(sentences(covers, tr("Results hold for those days, each with the same weight.")))
        if not any(self.global_horizontal_w_m2):
            warnings.append(tr("The weather has no sunshine, so the walls get no solar gain."))
        return tuple(warnings)


def _warmer_bulbs(weather: Climate | HourlyWeather, offset_k: float) -> dict[str, tuple[float, ...]]:
    return {key: tuple(c + offset_k for c in getattr(weather, key)) for key in ("dry_bulb_c", "wet_bulb_c")}


def date_label(date: str) -> str:
    """`08-15` as `15 Aug`."""
    month, day = date.split("-")
    return tr("{date} {month}", date=int(day), month=month_name(int(month)))


def month_name(month: int) -> str:
    return tr("Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec").split()[month - 1]


def is_date(date: str) -> bool:
    try:
        datetime.date.fromisoformat(f"{_LEAP_YEAR}-{date}")
    except ValueError:
        return False
    return re.fullmatch(r"\d\d-\d\d", date) is not None
