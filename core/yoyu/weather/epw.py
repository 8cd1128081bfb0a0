"""EnergyPlus weather files: what their fields mean, and which values can be right."""

import re

import numpy as np

from yoyu.common.arrays import Bools, Floats, Ints
from yoyu.common.errors import InputError
from yoyu.common.i18n import tr
from yoyu.common.numbers import parse_number, plain
from yoyu.weather.climate import BRIGHTEST_W_M2, COLDEST_C, HOTTEST_C, date_label
from yoyu.weather.epw_rows import (
    DAY,
    DEW_POINT,
    DRY_BULB,
    HOUR,
    HUMIDITY,
    IRRADIANCE,
    MONTH,
    PRESSURE,
    Rows,
    read_rows,
)
from yoyu.weather.file import ELEVATION
from yoyu.weather.records import HOURS_PER_DAY, Records

# 29 February is always allowed: the header's leap-year flag and the year field are both unreliable.
_DAYS_IN_MONTH = np.array([0, 31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])
# Unit, least, most, and the mark for "missing". Instruments overshoot a little at saturation and at night.
_QUANTITIES = {
    DRY_BULB: ("°C", COLDEST_C, HOTTEST_C, 99.9),
    DEW_POINT: ("°C", -100.0, HOTTEST_C, 99.9),
    HUMIDITY: ("%", 0.0, 110.0, 999.0),
    PRESSURE: ("Pa", 31_000.0, 120_000.0, 999_999.0),
    IRRADIANCE: ("Wh/m²", -50.0, BRIGHTEST_W_M2, 9999.0),
}


def read_epw(text: str) -> Records:
    rows = read_rows(text)
    dates, hour = _calendar(rows)
    warnings = _check_end(rows, dates[-1], hour)
    humidity_percent = _humidity_percent(rows)
    location = rows.header.get("LOCATION", [])
    return Records(
        place=location[0] if location else "",
        elevation_m=_elevation_m(location),
        dates=dates,
        hour=hour,
        dry_bulb_c=_quantity(rows, DRY_BULB),
        dew_point_c=_quantity(rows, DEW_POINT, needed=np.isnan(humidity_percent)),
        relative_humidity_percent=humidity_percent,
        pressure_pa=_quantity(rows, PRESSURE),
        global_horizontal_w_m2=_quantity(rows, IRRADIANCE),
        warnings=warnings,
    )


def _calendar(rows: Rows) -> tuple[tuple[str, ...], Ints]:
    """Days in the file's order. The year is ignored, as a typical year takes each month from another."""
    month = _whole(rows, MONTH, 1, 12)
    day = _whole(rows, DAY, 1, _DAYS_IN_MONTH[month])
    hours = rows.fields[HOUR]
    first_hour = 0 if (hours == 0).any() and not (hours == HOURS_PER_DAY).any() else 1
    hour = _whole(rows, HOUR, first_hour, first_hour + HOURS_PER_DAY - 1) - first_hour
    starts_day = np.diff(100 * month + day, prepend=0) != 0
    dates = tuple(f"{m:02}-{d:02}" for m, d in zip(month[starts_day], day[starts_day], strict=True))
    return dates, (np.cumsum(starts_day) - 1) * HOURS_PER_DAY + hour


def _whole(rows: Rows, field: int, least: int, most: int | Ints) -> Ints:
    values = rows.fields[field]
    wrong = ~((values >= least) & (values <= most) & (values == np.floor(values)))
    if wrong.any():
        record = int(wrong.argmax())
        problem = tr(
            "must be a whole number from {low} to {high}, not {value}",
            low=least,
            high=np.broadcast_to(most, values.shape)[record],
            value=tr("empty") if np.isnan(values[record]) else plain(values[record]),
        )
        raise InputError(problem, place=rows.place(record, field))
    return values.astype(np.intp)


def _quantity(rows: Rows, field: int, needed: Bools | bool = True) -> Floats:
    unit, least, most, missing = _QUANTITIES[field]
    values = rows.fields[field]
    # Converters also write other runs of nines, such as 999900 and -9999.
    marked = np.isin(np.abs(values), (missing, 999_900, 999_999)) | (values == -999)
    marked |= np.isin(np.abs(values), [nines for nines in (999, 999.9, 9999, 99_999) if nines > most])
    values = np.where(needed & ~marked, values, np.nan)
    wrong = (values < least) | (values > most)
    if wrong.any():
        record = int(wrong.argmax())
        problem = tr(
            "must be from {low} to {high} {unit}, or {missing} where it is missing, not {value}",
            low=plain(least),
            high=plain(most),
            unit=unit,
            missing=plain(missing),
            value=plain(values[record]),
        )
        raise InputError(problem, place=rows.place(record, field))
    return values


def _humidity_percent(rows: Rows) -> Floats:
    values = _quantity(rows, HUMIDITY)
    known = ~np.isnan(values)
    if known.any() and values[known].max() <= 1.1:
        problem = tr("is never above 1 %; it must be in percent (65, not 0.65), or 999 where it is missing")
        raise InputError(problem, place=rows.place(int(known.argmax()), HUMIDITY))
    return values


def _check_end(rows: Rows, last_date: str, hour: Ints) -> tuple[str, ...]:
    """Stopping early inside a day is a cut-off file; at the end of one, it may be a chosen part of a year."""
    promised = re.findall(r"\b(\d\d?) */ *(\d\d?)\b", ",".join(rows.header.get("DATA PERIODS", [])))
    end_date = "{:02}-{:02}".format(*map(int, promised[-1])) if promised else "12-31"
    if last_date == end_date or len(np.unique(hour // HOURS_PER_DAY)) in (365, 366):
        return ()
    place = tr("line {line}", line=rows.lines[-1])
    last_hour = hour[hour // HOURS_PER_DAY == hour[-1] // HOURS_PER_DAY].max() % HOURS_PER_DAY + 1
    if last_hour < HOURS_PER_DAY:
        problem = tr(
            "the file is cut off after hour {hour} of {date}; download it again, or end it with a whole day",
            hour=last_hour,
            date=date_label(last_date),
        )
        raise InputError(problem, place=place)
    if not promised:
        return ()
    warning = tr(
        "The records end on {date} ({place}), but the header says {end}. The file may be cut off.",
        date=date_label(last_date),
        place=place,
        end="/".join(promised[-1]),
    )
    return (warning,)


def _elevation_m(location: list[str]) -> float:
    """Sea level where the header gives none; the warning that uses it states the value."""
    try:
        elevation_m = parse_number(location[8])
    except (IndexError, InputError):
        return 0.0
    return elevation_m if ELEVATION.allows(elevation_m) else 0.0
