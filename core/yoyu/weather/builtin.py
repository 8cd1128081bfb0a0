"""The built-in climate: a summary of a typical year, not a record."""

import csv
import functools

import numpy as np

import yoyu_resources
from yoyu.common.i18n import tr
from yoyu.weather.climate import Climate

_PERCENTILES = (0, 25, 50, 75, 100)


def resolve_climate(climate: str | Climate) -> Climate:
    """The days behind a study's `climate`, which is either imported or the name of a built-in one."""
    if isinstance(climate, Climate):
        return climate
    return _tokyo(tr("Tokyo"), tr("built-in summary of a typical year"))


@functools.cache
def _tokyo(name: str, source: str) -> Climate:
    """Each month's days, from coolest to hottest, read off its five stored percentiles."""
    path = yoyu_resources.FOLDER / "climate" / "tokyo_monthly.csv"
    months = list(csv.DictReader(path.read_text(encoding="utf-8").splitlines()))

    def spread(key: str) -> tuple[float, ...]:
        by_month = (
            np.interp(
                np.linspace(0, 100, int(month["days"])),
                _PERCENTILES,
                [float(month[f"{key}_p{percentile}"]) for percentile in _PERCENTILES],
            )
            for month in months
        )
        return tuple(float(value) for values in by_month for value in values)

    days = [(month, day + 1) for month in months for day in range(int(month["days"]))]
    return Climate(
        name=name,
        source=source,
        dates=tuple(f"{int(month['month']):02}-{day:02}" for month, day in days),
        dry_bulb_c=spread("dry_bulb_c"),
        wet_bulb_c=spread("wet_bulb_c"),
        global_horizontal_w_m2=tuple(float(month["global_horizontal_w_m2"]) for month, _ in days),
    )
