"""Small EPW files, written for the tests."""

import datetime

DRY, DEW, HUMIDITY, PRESSURE, SUN = 6, 7, 8, 9, 13
WET_BULB_C = 22.0  # Of the records' 30 °C and 50 % at sea level.


def records(days=2, start=datetime.date(2021, 8, 1)):
    """Lists of 35 fields, with 300 W/m² of sun for half of each day."""
    dates = (start + datetime.timedelta(day) for day in range(days))
    return [
        [date.year, date.month, date.day, hour, 0, "?9", 30.0, 18.4, 50, 101325, 0, 0, 0]
        + [300 if 6 < hour <= 18 else 0]
        + [0] * 21
        for date in dates
        for hour in range(1, 25)
    ]


def with_field(rows, field, value, where=slice(None)):
    for row in rows[where]:
        row[field] = value
    return rows


def epw(rows, place="Naha", elevation_m=0, end=None):
    end = end or f"{rows[-1][1]}/{rows[-1][2]}"
    header = [
        f"LOCATION,{place},-,JPN,test,0,26.2,127.7,9.0,{elevation_m}",
        "DESIGN CONDITIONS,0",
        "TYPICAL/EXTREME PERIODS,0",
        "GROUND TEMPERATURES,0",
        "HOLIDAYS/DAYLIGHT SAVINGS,No,0,0,0",
        "COMMENTS 1,made up",
        "COMMENTS 2,",
        f"DATA PERIODS,1,1,Data,Sunday, 8/ 1,{end}",
    ]
    return "\n".join([*header, *(",".join(map(str, row)) for row in rows), ""])
