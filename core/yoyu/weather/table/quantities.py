"""The columns that a table of weather may have."""

from dataclasses import replace

from yoyu.common.i18n import mark
from yoyu.common.specs import FRACTION, NumberSpec
from yoyu.tables import dates, units
from yoyu.tables.meanings import Quantity
from yoyu.tables.units import Unit
from yoyu.weather.climate import COLDEST_C, HOTTEST_C


def _words(text: str) -> tuple[str, ...]:
    return tuple(text.split(", "))


# Extremes, flags, normals and what is measured elsewhere than in the open air.
_OTHER = _words(
    "max, min, maximum, minimum, high, low, highest, lowest, range, std, flag, quality, source, uncertainty, "
    "code, normals, anomaly, indoor, inside, room, soil, ground, water temp, supply, return, apparent, "
    "feels, 最高, 最低, 最大, 最小, 品質, 均質, 現象なし, 平年, 過去, 差, 室内, 室温, 水温, 地温, 地中, 体感"
)
_TEMPERATURE = (*units.TEMPERATURE, Unit("K", ("k", "kelvin"), zero=273.15))
_PRESSURE = (
    Unit("hPa", ("hpa", "h pa", "mb", "mbar", "millibar", "millibars")),
    Unit("Pa", ("pa",), scale=0.01),
    Unit("kPa", ("kpa", "k pa"), scale=10),
    Unit("inHg", ("inhg", "in hg"), scale=33.8639),
    Unit("mmHg", ("mmhg", "mm hg"), scale=1.333224),
)
# Sums over a record's time. Their scale gives Wh/m², which is W/m² where a record lasts an hour.
SUMS = (
    Unit("MJ/m²", ("mj",), scale=1e6 / 3600),
    Unit("0.01 MJ/m²", ("0.01mj", "0.01 mj"), scale=1e4 / 3600),
    Unit("kJ/m²", ("kj",), scale=1e3 / 3600),
    Unit("J/cm²", ("j/cm2",), scale=1e4 / 3600),
    Unit("Wh/m²", ("wh",)),
    Unit("kWh/m²", ("kwh",), scale=1000),
    Unit("kcal/m²", ("kcal",), scale=1.163),
)


def _temperature(key: str, label: str, names: str, least: float = COLDEST_C) -> Quantity:
    spec = NumberSpec(label, "", "°C", least=least, most=HOTTEST_C)
    return Quantity(key, spec, _TEMPERATURE, _words(names), _OTHER)


def _pressure(key: str, label: str, names: str, least: float, most: float) -> Quantity:
    spec = NumberSpec(label, "", "hPa", least=least, most=most)
    unlike = (*_OTHER, *_words("deficit, saturation, tendency, change, 飽和, 変化"))
    return Quantity(key, spec, _PRESSURE, _words(names), unlike)


def _part(key: str, label: str, names: str) -> Quantity:
    return Quantity(key, NumberSpec(label, ""), (), _words(names))


DATE = replace(dates.DATE, names=(*dates.DATE.names, "time", "date time", "年月日時", "datum"), unlike=_OTHER)
YEAR = _part("year", mark("Year"), "year, yr, yyyy, 年")
MONTH = _part("month", mark("Month"), "month, mon, mo, 月")
DAY = _part("day", mark("Day"), "day, dy, 日")
HOUR = _part("hour", mark("Hour"), "hour, hr, 時, 時間")
MINUTE = _part("minute", mark("Minute"), "minute, min, 分")
WET_BULB = _temperature("wet_bulb", mark("Wet bulb"), "wet bulb, wb, wbt, twb, t2mwet, 湿球")
DEW_POINT = _temperature(
    "dew_point", mark("Dew point"), "dew point, dew, dp, td, tdp, dwpt, t2mdew, 露点", -100
)
DRY_BULB = replace(
    _temperature(
        "dry_bulb",
        mark("Dry bulb"),
        "dry bulb, temperature, temperatur, temp, t, ta, tair, tavg, tmean, db, dbt, tdb, t2m, oat, "
        "気温, 乾球, 温度",
    ),
    unlike=(*_OTHER, *WET_BULB.names, *DEW_POINT.names, "surface", "sky", "globe", "黒球"),
)
HUMIDITY = Quantity(
    "humidity",
    NumberSpec(mark("Relative humidity"), "", "%", least=0, most=110),
    (Unit("%", ("%", "percent", "pct")), Unit(FRACTION, (FRACTION, "(-)", "[-]"), scale=100)),
    _words("relative humidity, humidity, rel hum, hum, rh, rhum, rh2m, 湿度, 相対湿度"),
    (*_OTHER, *_words("absolute, specific, humidity ratio, g/kg, kg/kg, 絶対, 実効")),
)
VAPOUR = _pressure(
    "vapour_pressure", mark("Vapour pressure"), "vapour pressure, vapor pressure, 蒸気圧", 0, 100
)
PRESSURE = _pressure("pressure", mark("Station pressure"), "pressure, pres, ps, 気圧, 現地気圧", 310, 1200)
SEA_PRESSURE = _pressure(
    "sea_level_pressure",
    mark("Sea-level pressure"),
    "sea level pressure, pressure msl, msl pressure, slp, mslp, 海面気圧",
    850,
    1200,
)
PRESSURE = replace(PRESSURE, unlike=(*PRESSURE.unlike, "sea level", "msl", "海面"))
SUN = Quantity(
    "irradiance",
    NumberSpec(mark("Global irradiance"), "", "W/m²", least=-50, most=15_000),  # As a day's sum in Wh/m².
    (Unit("W/m²", ("w",)), Unit("kW/m²", ("kw",), scale=1000), *SUMS),
    _words("global horizontal, irradiance, irradiation, radiation, insolation, solar, ghi, 日射, 日射量"),
    (
        *_OTHER,
        *_words(
            "direct, diffuse, dni, dhi, beam, normal, tilted, terrestrial, infrared, longwave, net, uv, "
            "clear sky, zenith, azimuth, altitude, angle, time, 直達, 散乱, 天空, 法線, 斜面"
        ),
    ),
)

DATE_PARTS = (YEAR, MONTH, DAY, HOUR, MINUTE)
HUMIDITIES = (WET_BULB, HUMIDITY, DEW_POINT, VAPOUR)
MEASURED = (DRY_BULB, *HUMIDITIES, PRESSURE, SEA_PRESSURE, SUN)
QUANTITIES = (DATE, *MEASURED, *DATE_PARTS)
