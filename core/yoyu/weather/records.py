"""What the reader of every format yields: the file's records, before gaps are filled and days averaged."""

from dataclasses import dataclass

from yoyu.common.arrays import Floats, Ints

HOURS_PER_DAY = 24


@dataclass(frozen=True)
class Records:
    """Each array has one item per record, and NaN where the value is missing. Records may share an hour."""

    place: str
    elevation_m: float  # Gives the pressure where the file has none.
    dates: tuple[str, ...]  # One per day, as MM-DD.
    hour: Ints  # Counted from the start of the first day, so that `hour // 24` indexes `dates`.
    dry_bulb_c: Floats
    dew_point_c: Floats
    relative_humidity_percent: Floats
    pressure_pa: Floats
    global_horizontal_w_m2: Floats
    warnings: tuple[str, ...] = ()
