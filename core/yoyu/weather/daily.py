"""From a file's records to one sample per day, whatever the format."""

from dataclasses import dataclass
from itertools import compress

import numpy as np

from yoyu.common.arrays import Bools, Floats
from yoyu.common.errors import InputError
from yoyu.common.fields import MAX_TEXT_LENGTH
from yoyu.common.i18n import tr, tr_count
from yoyu.common.numbers import shorten
from yoyu.common.paths import validate
from yoyu.weather.climate import MAX_DAYS, Climate, date_label
from yoyu.weather.gaps import LONGEST_SHORT_GAP_H, fill_from_nearby_days, fill_gaps, fill_short_gaps
from yoyu.weather.psychrometrics import saturation_pressure_pa, standard_pressure_pa, wet_bulb_c
from yoyu.weather.records import HOURS_PER_DAY, Records

_DECIMALS = 2  # Finer than any instrument, and keeps a study compact.


@dataclass(frozen=True)
class ImportedWeather:
    """`warnings` says what reading had to fill in or leave out; the climate itself knows what it covers."""

    climate: Climate
    warnings: tuple[str, ...]


def to_daily(records: Records, source: str) -> ImportedWeather:
    _check_usable(records)
    dry_c, wet_c = _hourly(records, records.dry_bulb_c), _hourly(records, _wet_bulb_c(records))
    sun_w_m2 = _hourly(records, np.maximum(records.global_horizontal_w_m2, 0))
    daily_dry_c, daily_wet_c = _daily(fill_short_gaps(dry_c)), _daily(fill_short_gaps(wet_c))
    daily_sun_w_m2 = _daily(fill_from_nearby_days(fill_short_gaps(sun_w_m2), otherwise=0))
    kept = ~np.isnan(daily_wet_c)  # The wet bulb is missing wherever the dry bulb is.
    if not kept.any():
        problem = tr(
            "has no usable day; a day needs dry bulb and humidity with no gap of more than {hours} hours",
            hours=LONGEST_SHORT_GAP_H,
        )
        raise InputError(problem)
    climate = {
        "name": shorten(records.place or source, MAX_TEXT_LENGTH),
        "source": source,
        "dates": tuple(compress(records.dates, kept)),
        "dry_bulb_c": daily_dry_c[kept].tolist(),
        "wet_bulb_c": np.minimum(daily_wet_c, daily_dry_c)[kept].tolist(),
        "global_horizontal_w_m2": daily_sun_w_m2[kept].tolist(),
    }
    warnings = (
        *records.warnings,
        _filled_warning(_missing_hours(wet_c, kept)),
        _left_out_warning(tuple(compress(records.dates, ~kept))),
        _pressure_warning(records),
        _sun_warning(_missing_hours(sun_w_m2, kept), any_known=not np.isnan(sun_w_m2).all()),
    )
    return ImportedWeather(validate(Climate, climate), tuple(filter(None, warnings)))


def _check_usable(records: Records) -> None:
    if len(records.dates) > MAX_DAYS:
        raise InputError(tr("holds {days} days; the limit is {most}", days=len(records.dates), most=MAX_DAYS))
    if np.isnan(records.dry_bulb_c).all():
        raise InputError(tr("has no dry bulb temperature; choose a file that records it"))
    if np.isnan(records.relative_humidity_percent).all() and np.isnan(records.dew_point_c).all():
        raise InputError(tr("has no humidity; the wet bulb needs a relative humidity or a dew point"))


def _wet_bulb_c(records: Records) -> Floats:
    saturated_pa = saturation_pressure_pa(records.dry_bulb_c)
    vapour_pa = np.where(
        np.isnan(records.relative_humidity_percent),
        saturation_pressure_pa(records.dew_point_c),
        saturated_pa * records.relative_humidity_percent / 100,
    )
    # Weather moves the pressure too little to matter, so even a long gap in it is bridged.
    pressure_pa = fill_gaps(records.pressure_pa, otherwise=standard_pressure_pa(records.elevation_m))
    return wet_bulb_c(records.dry_bulb_c, vapour_pa, pressure_pa)


def _hourly(records: Records, values: Floats) -> Floats:
    """The mean of each hour's records, and NaN for an hour that has none."""
    hours, known = len(records.dates) * HOURS_PER_DAY, ~np.isnan(values)
    counts = np.bincount(records.hour[known], minlength=hours)
    sums = np.bincount(records.hour[known], weights=values[known], minlength=hours)
    return np.where(counts > 0, sums / np.maximum(counts, 1), np.nan)


def _daily(hourly: Floats) -> Floats:
    means: Floats = hourly.reshape(-1, HOURS_PER_DAY).mean(axis=1)
    return means.round(_DECIMALS) + 0.0  # Adding zero turns -0.0 into 0.0.


def _missing_hours(hourly: Floats, days: Bools) -> int:
    return int(np.isnan(hourly.reshape(-1, HOURS_PER_DAY)[days]).sum())


def _filled_warning(hours: int) -> str:
    if not hours:
        return ""
    return tr_count(
        "{count} hour with no temperature or humidity was filled in from the hours around it.",
        "{count} hours with no temperature or humidity were filled in from the hours around them.",
        hours,
    )


def _left_out_warning(dates: tuple[str, ...]) -> str:
    if not dates:
        return ""
    return tr_count(
        "{count} day ({first}) was left out: temperature or humidity is missing for over {hours} hours.",
        "{count} days, the first on {first}, were left out: temperature or humidity is missing for over "
        "{hours} hours on end.",
        len(dates),
        first=date_label(dates[0]),
        hours=LONGEST_SHORT_GAP_H,
    )


def _pressure_warning(records: Records) -> str:
    missing = np.isnan(records.pressure_pa)
    if missing.all():
        return tr(
            "The file has no pressure, so the standard pressure at {elevation:g} m above sea level is used.",
            elevation=records.elevation_m,
        )
    if not missing.any():
        return ""
    return tr_count(
        "{count} missing pressure was filled in.",
        "{count} missing pressures were filled in.",
        int(missing.sum()),
    )


def _sun_warning(hours: int, *, any_known: bool) -> str:
    if not any_known:
        return tr("The file has no global horizontal irradiance, so it is taken as zero.")
    if not hours:
        return ""
    return tr_count(
        "{count} hour with no irradiance was filled in from the hours or days around it.",
        "{count} hours with no irradiance were filled in from the hours or days around them.",
        hours,
    )
