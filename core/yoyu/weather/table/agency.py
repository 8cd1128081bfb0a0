"""What is special in a download from the Japan Meteorological Agency: its header, stations and flags."""

import re
from collections.abc import Sequence

from yoyu.common.errors import InputError
from yoyu.common.i18n import tr
from yoyu.tables.calendars import is_date
from yoyu.tables.layout import Layout
from yoyu.tables.raw import RawTable, Row

TITLE = "ダウンロードした時刻"
USABLE_QUALITIES = ("8", "5")  # Normal, and with few enough observations missing.
_QUALITY = "品質情報"
_LONGEST_HEADER = 10
_STATION = re.compile(r"(\S+) \S*(?:気温|湿度|気圧|露点|日射|日照|降水|風速)")


def layout(rows: Sequence[Row]) -> Layout | None:
    """The rows for station, element, sub-label and flag make one header. None for any other table."""
    opening = rows[:_LONGEST_HEADER]
    end = next((at for at, row in enumerate(opening) if _is_record(row)), len(opening))
    if not any(row.cells[0].startswith(TITLE) or _QUALITY in row.cells for row in rows[:end]):
        return None
    start = next((at for at in range(end) if any(rows[at].cells[1:])), end)
    return Layout(rows[:start], rows[start:end], rows[end:], ())


def is_download(table: RawTable) -> bool:
    titles = (each.reason for each in table.skipped[:_LONGEST_HEADER])
    return any(_QUALITY in heading for heading in table.headings) or any(TITLE in title for title in titles)


def check_period(table: RawTable) -> None:
    if is_download(table) and any(each == "年月" or "集計開始" in each for each in table.headings):
        problem = tr("holds means of several days; download daily (日別値) or hourly (時別値) values")
        raise InputError(problem, source=table.source)


def station_of(heading: str) -> str:
    found = _STATION.match(heading)
    return found[1] if found else ""


def stations(table: RawTable) -> tuple[str, ...]:
    return tuple(dict.fromkeys(filter(None, map(station_of, table.headings)))) if is_download(table) else ()


def quality_column(table: RawTable, column: int) -> int | None:
    heading, following = table.headings[column], table.headings[column + 1 : column + 3]
    wanted = (f"{heading} {_QUALITY}", _QUALITY)
    return next((at for at, each in enumerate(following, column + 1) if each in wanted), None)


def _is_record(row: Row) -> bool:
    return row.cells[0][:1].isdigit() or is_date(row.cells[0])
