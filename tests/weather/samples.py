"""Small HASP files, Agency downloads and tables, written for the tests. Their air is at 30 °C and 50 %."""

import datetime

FIRST = datetime.datetime(2021, 8, 1)
HOURLY = {"気温(℃)": "30.0", "相対湿度(％)": "50", "現地気圧(hPa)": "1013.3", "日射量(MJ/㎡)": "0.36"}
DAILY = {
    "最高気温(℃)": "35.1",
    "最小相対湿度(％)": "31",
    "平均気温(℃)": "30.0",
    "平均湿度(％)": "50",
    "平均現地気圧(hPa)": "1013.3",
    "合計全天日射量(MJ/㎡)": "8.64",
}


def hasp(days=365, direct=300, diffuse=0):
    """The direct radiation is at noon alone."""
    values = ([800] * 24, [133] * 24, [0] * 11 + [direct] + [0] * 12, [diffuse] * 24, *[[1] * 24] * 3)
    dates = (datetime.date(2001, 1, 1) + datetime.timedelta(day) for day in range(days))
    return "".join(
        "".join(f"{value:3}" for value in hours) + f" 0{date.month:2}{date.day:2}1{number}\r\n"
        for date in dates
        for number, hours in enumerate(values, 1)
    )


def download(elements=HOURLY, days=2, stations=("那覇",), flags=True, split=False):
    """Rows of cells, with the records from row 5 on if there are flags."""
    hourly = "気温(℃)" in elements
    labels = ("", "品質情報", "均質番号") if flags else ("",)
    columns = [(station, name, label) for station in stations for name in elements for label in labels]
    heading = "年月日時" if hourly else "年月日"
    left = list(heading) if split else [heading]
    header = [
        (left if row == 1 else [""] * len(left)) + [column[row] for column in columns]
        for row in range(2 + flags)
    ]
    values = [{"": elements[name], "品質情報": "8", "均質番号": "1"}[label] for _, name, label in columns]
    stamps = (
        _stamp(FIRST + datetime.timedelta(day), hour, split)
        for day in range(days)
        for hour in (range(1, 25) if hourly else [None])
    )
    return [["ダウンロードした時刻：2024/01/02 03:04:05"], [], *header, *(stamp + values for stamp in stamps)]


def _stamp(day, hour, split):
    if split:
        return [str(part) for part in (day.year, day.month, day.day, hour) if part]
    at = day + datetime.timedelta(hours=hour or 0)
    return [f"{at.year}/{at.month}/{at.day}" + (f" {at.hour}:00:00" if hour else "")]


def saved(rows, delimiter=",", encoding="cp932"):
    return "".join(delimiter.join(row) + "\r\n" for row in rows).encode(encoding)


def table(header="date,temp (°C),RH (%)", values="30,50", stamp="%Y-%m-%d %H:%M", count=48, step_h=1):
    moments = (FIRST + datetime.timedelta(hours=step_h * step) for step in range(count))
    return header + "\n" + "".join(f"{moment:{stamp}},{values}\n" for moment in moments)
