"""From a table whose columns have meanings to weather records."""

import numpy as np

from yoyu.common.arrays import Floats
from yoyu.common.errors import InputError
from yoyu.common.i18n import listed, tr
from yoyu.common.numbers import shorten
from yoyu.common.progress import UNWATCHED, Progress
from yoyu.tables.meanings import Meaning, Meanings, Quantity
from yoyu.tables.raw import RawTable, Skipped
from yoyu.tables.records import Records as TableRecords
from yoyu.tables.records import read_records
from yoyu.weather.climate import BRIGHTEST_W_M2
from yoyu.weather.psychrometrics import standard_pressure_pa
from yoyu.weather.records import Records
from yoyu.weather.table import agency
from yoyu.weather.table import quantities as wanted
from yoyu.weather.table.tidying import tidied
from yoyu.weather.table.timeline import place_records

_PA_PER_HPA = 100
_MOST_AS_A_SUM = 45  # No day brings more MJ/m², and few are so dark in W/m².
_WET_BULB_SLACK_K = 1.0  # Two thermometers disagree a little in fog.


def read_weather_table(
    table: RawTable, meanings: Meanings, elevation_m: float | None = None, progress: Progress = UNWATCHED
) -> tuple[Records, tuple[Skipped, ...]]:
    """The records, and the rows that were left out."""
    agency.check_period(table)
    table, meanings = tidied(table, meanings)
    used = {meaning.quantity: meaning for meaning in meanings if meaning}
    _check_present(table, used)
    read = read_records(table, meanings, required=(wanted.DATE,), progress=progress)
    is_download, numbers = agency.is_download(table), read.numbers
    timeline = place_records(read, stamps_ends=is_download)
    _check_humidity(read)
    pressure_pa, pressure_notes = _pressure_pa(read, elevation_m or 0)
    vapour_hpa = numbers.get(wanted.VAPOUR.key)
    records = Records(
        place=agency.station_of(table.headings[read.columns[wanted.DRY_BULB.key]]) if is_download else "",
        elevation_m=elevation_m or 0,
        dates=timeline.dates,
        hour=timeline.hour,
        dry_bulb_c=numbers[wanted.DRY_BULB.key],
        wet_bulb_c=numbers.get(wanted.WET_BULB.key),
        relative_humidity_percent=numbers.get(wanted.HUMIDITY.key),
        vapour_pressure_pa=None if vapour_hpa is None else _PA_PER_HPA * vapour_hpa,
        dew_point_c=numbers.get(wanted.DEW_POINT.key),
        pressure_pa=pressure_pa,
        global_horizontal_w_m2=_irradiance_w_m2(read, used.get(wanted.SUN), timeline.step_h),
        is_daily=timeline.is_daily,
        warnings=(*read.notes, *timeline.warnings, *pressure_notes),
    )
    return records, read.skipped


def _check_present(table: RawTable, used: dict[Quantity, Meaning]) -> None:
    needs = (
        ((wanted.DATE,), tr("no date")),
        ((wanted.DRY_BULB,), tr("no dry bulb temperature")),
        (wanted.HUMIDITIES, tr("no humidity (a wet bulb, dew point, relative humidity or vapour pressure)")),
    )
    missing = [text for any_of, text in needs if not used.keys() & set(any_of)]
    if not missing:
        return
    if agency.is_download(table):
        advice = tr(
            "download it again with temperature (気温) and humidity (湿度), from a station that has both"
        )
    elif table.has_header:
        headings = shorten(listed(filter(None, table.headings)), 120)
        advice = tr("say which column holds it, or add one (the headings are {headings})", headings=headings)
    else:
        advice = tr("the table has no header, so say which column holds what")
    raise InputError(tr("has {missing}; {advice}", missing=tr(" and ").join(missing), advice=advice))


def _check_humidity(read: TableRecords) -> None:
    percent = _column(read, wanted.HUMIDITY)
    if (percent > 0).any() and np.nanmax(percent) <= 1.1:
        problem = tr("is never above 1 %; write it in percent (65, not 0.65), or give its unit as “fraction”")
        raise read.error(wanted.HUMIDITY.key, int(np.nanargmax(percent)), problem)
    dry_c = _column(read, wanted.DRY_BULB)
    for quantity in (wanted.WET_BULB, wanted.DEW_POINT):
        above = _column(read, quantity) > dry_c + _WET_BULB_SLACK_K
        if above.mean() > 0.05:  # More than a sensor's bad day.
            problem = tr(
                "“{label}” is above the dry bulb; check the meanings and units of both columns",
                label=tr(quantity.spec.label),
            )
            raise read.error(quantity.key, int(above.argmax()), problem)


def _pressure_pa(read: TableRecords, elevation_m: float) -> tuple[Floats, list[str]]:
    station_hpa, sea_level_hpa = _column(read, wanted.PRESSURE), _column(read, wanted.SEA_PRESSURE)
    if np.isnan(sea_level_hpa).all() or not np.isnan(station_hpa).all():
        return _PA_PER_HPA * station_hpa, []
    note = tr(
        "The file has only the pressure at sea level, which is converted to an elevation of {elevation:g} m.",
        elevation=elevation_m,
    )
    return _PA_PER_HPA * sea_level_hpa * standard_pressure_pa(elevation_m) / standard_pressure_pa(0), [note]


def _irradiance_w_m2(read: TableRecords, meaning: Meaning | None, step_h: float) -> Floats:
    values = _column(read, wanted.SUN)
    if meaning is None or not (values > 0).any():
        return values
    values = values / step_h if meaning.unit in wanted.SUMS else values
    brightest = int(np.nanargmax(values))
    if meaning.unit_assumed and values[brightest] < _MOST_AS_A_SUM:
        problem = tr("the irradiance has no unit and is too low for W/m²; give its unit, such as (MJ/m²)")
    elif values[brightest] > BRIGHTEST_W_M2:
        problem = tr(
            "comes to {value:.0f} W/m², more than the sun gives; check the unit", value=values[brightest]
        )
    else:
        return values
    raise read.error(wanted.SUN.key, brightest, problem)


def _column(read: TableRecords, quantity: Quantity) -> Floats:
    return read.numbers.get(quantity.key, np.full(len(read.lines), np.nan))
