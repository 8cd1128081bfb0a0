"""Long tables in each layout, made quickly."""

from datetime import datetime, timedelta

from tests.limits.oversized import book
from tests.tables.workbooks import archive

FIRST = datetime(1965, 1, 1)
HOURS = 55 * 8766
_ISO = ("date,temp,RH", "%Y-%m-%d %H:%M,20.5,60")
# The header, and the form of a line.
LAYOUTS = {
    "dates first": _ISO,
    "dates last": ("station;temp;RH;date", "Naha;20,5;60;%d.%m.%Y %H:%M"),
    "month first": ("temp,RH,date,time", '20.5,60,"%m/%d/%Y",%H:%M'),
    "dates in parts": ("temp\tRH\thour\tday\tmonth\tyear", "20.5\t60\t%H\t%d\t%m\t%Y"),
    "Japanese": ("気温,湿度,日時", "20.5,60,%Y年%m月%d日 %H時"),
}


def moments(count=HOURS, step_h=1):
    return [FIRST + timedelta(hours=step_h * step) for step in range(count)]


def weather(times, layout=_ISO):
    header, line = layout
    return "\n".join([header, *(f"{time:{line}}" for time in times)]) + "\n"


def as_book(text):
    """As Excel saves it, with each text shared."""
    texts, rows = {}, []
    for line, content in enumerate(text.splitlines(), 1):
        cells = (
            f'<c r="{letter}{line}"><v>{cell}</v></c>'
            if cell.replace(".", "").isdigit()
            else f'<c r="{letter}{line}" t="s"><v>{texts.setdefault(cell, len(texts))}</v></c>'
            for letter, cell in zip("ABCDEFGHIJ", content.split(","), strict=False)
        )
        rows.append(f'<row r="{line}">{"".join(cells)}</row>')
    return book("".join(rows), "".join(f"<si><t>{text}</t></si>" for text in texts))


def serial_weather(count=HOURS, step_h=1, more=0):
    header = "date,temp,RH" + "".join(f",x{at}" for at in range(more))
    lines = (f"{23743 + step * step_h / 24:.8f},20.5,60{',1.5' * more}" for step in range(count))
    return "\n".join([header, *lines])


_DAYS, _UNIT = "the limit is 20000 days", "Pump,1.5,200\n"
LONG = {
    **{
        f"weather: {name}": ("weather", lambda layout=layout: weather(moments(), layout), _DAYS)
        for name, layout in LAYOUTS.items()
    },
    "weather: UTF-16": ("weather", lambda: weather(moments()).encode("utf-16"), _DAYS),
    "weather: zipped": ("weather", lambda: archive({"a.csv": weather(moments())}), _DAYS),
    "weather: workbook": ("weather", lambda: as_book(serial_weather()), _DAYS),
    "weather: workbook, 8 columns": ("weather", lambda: as_book(serial_weather(more=5)), _DAYS),
    "weather: workbook of texts": ("weather", lambda: as_book(weather(moments())), _DAYS),
    "failures: by the last row": (
        "weibull",
        lambda: (
            "time,failed,count\n" + "".join(f"{at + 1},1,2\n" for at in range(1_999_000)) + "5,1,1002001\n"
        ),
        "5,000,000 failures",
    ),
    "units with no defect": (
        "weibull",
        lambda: (
            "unit,date,count\nP,2020-01-01,1\n" + "".join(f"U{at},2021-01-01,0\n" for at in range(1_999_000))
        ),
        "100,000 units",
    ),
    "units: no header": ("inspect", lambda: _UNIT * 1_900_000, "10,000"),
    "units: workbook": ("inspect", lambda: as_book("unit,shape,scale\n" + _UNIT * 1_000_000), "10,000"),
}
