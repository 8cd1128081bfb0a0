import pytest

from tests.tables.workbooks import workbook
from tests.weather.epw_samples import WET_BULB_C
from tests.weather.samples import DAILY, HOURLY, download, saved
from yoyu.common.errors import InputError

ROWS = download()
PADDED = [row + [""] * (len(ROWS[-1]) - len(row)) for row in ROWS]
FORMS = {
    "hourly": saved(ROWS),
    "daily": saved(download(DAILY)),
    "another order": saved(download(dict(reversed(HOURLY.items())))),
    "no flags": saved(download(flags=False)),
    "split hours": saved(download(split=True)),
    "split days": saved(download(DAILY, split=True, flags=False)),
    "from Excel": saved(PADDED, encoding="utf-8-sig").replace(b":00:00", b":00"),
    "tabs": saved(PADDED, "\t", "utf-16"),
    "workbook": workbook(ROWS),
    "no title": saved(ROWS[2:]),
    "vapour": saved(download({"気温(℃)": "30", "蒸気圧(hPa)": "21.2", "日射量(MJ/㎡)": "0.36"})),
    "dew point": saved(download({"露点温度(℃)": "18.4", "気温(℃)": "30", "日射量(MJ/㎡)": "0.36"})),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_of_download_gives_the_same_days(read, form):
    climate = read(FORMS[form]).climate
    assert (climate.name, climate.dates) == ("那覇", ("08-01", "08-02"))
    assert (climate.dry_bulb_c, climate.global_horizontal_w_m2) == ((30, 30), (100, 100))
    assert climate.wet_bulb_c == pytest.approx((WET_BULB_C,) * 2, abs=0.05)


def test_a_whole_download_gives_no_warning(read):
    assert read(saved(ROWS)).warnings == ()


def test_midnight_ends_the_day_before(read):
    rows = download()
    assert rows[28][0] == "2021/8/2 0:00:00"
    rows[28][1] = "6.0"
    assert read(saved(rows)).climate.dry_bulb_c == (29, 30)


@pytest.mark.parametrize(("quality", "mean_c"), [("8", 29), ("5", 29), ("4", 30), ("2", 30), ("1", 30)])
def test_only_qualities_8_and_5_are_used(read, quality, mean_c):
    rows = download()
    rows[10][1:3] = "6.0", quality
    assert read(saved(rows)).climate.dry_bulb_c[0] == mean_c


@pytest.mark.parametrize(
    ("cell", "mean_c"), [("6.0 )", 29), ("6.0)", 29), ("6.0 ]", 30), ("6.0#", 30), ("×", 30), ("///", 30)]
)
def test_marks_stand_in_for_the_quality(read, cell, mean_c):
    rows = download(flags=False)
    rows[10][1] = cell
    imported = read(saved(rows))
    assert imported.climate.dry_bulb_c[0] == mean_c
    assert len(imported.warnings) == (mean_c == 30)


@pytest.mark.parametrize("night", ["--", ""])
def test_the_night_has_no_sun_and_is_no_gap(read, night):
    rows = download()
    for row in rows[5:17]:
        row[10] = night
    imported = read(saved(rows))
    assert (imported.climate.global_horizontal_w_m2, imported.warnings) == ((50, 100), ())


def test_two_missing_days_are_filled_and_three_left_out(read):
    rows = download(DAILY, days=9, flags=False)
    rows[4][3], rows[5][3], rows[6][3] = "27.0", "", ""
    del rows[8:11]
    imported = read(saved(rows))
    assert imported.climate.dry_bulb_c == (27, 28, 29, 30, 30, 30)
    assert imported.warnings[0].startswith("2 days with no temperature")
    assert imported.warnings[1].startswith("3 days, the first on 5 Aug, were left out")


def test_downloads_may_stand_under_one_another(read):
    rows = download(days=3)
    assert read(saved(rows[:29] + rows[:5] + rows[29:])).climate == read(saved(rows)).climate


def test_the_pressure_at_sea_level_is_brought_to_the_elevation(read):
    air = {"気温(℃)": "30", "相対湿度(％)": "50"}
    imported = read(saved(download(air | {"海面気圧(hPa)": "1013.3"})), elevation_m=1500)
    at_station = read(saved(download(air | {"現地気圧(hPa)": "845.6"})))
    assert imported.climate.wet_bulb_c == at_station.climate.wet_bulb_c
    assert "1500 m" in imported.warnings[0]


def test_one_of_several_stations_must_be_chosen(read):
    rows = download(stations=("那覇", "名護"))
    for row in rows[5:]:
        row[13] = "20.0"
    for station in (None, "札幌"):
        with pytest.raises(InputError, match="holds the stations 那覇, 名護; choose one"):
            read(saved(rows), station=station)
    climate = read(saved(rows), station="名護").climate
    assert (climate.name, climate.dry_bulb_c) == ("名護", (20, 20))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (saved(download({"気温(℃)": "30"})), "has no humidity .* download it again"),
        (saved(download({"最高気温(℃)": "35", "平均湿度(％)": "50"})), "has no dry bulb"),
        (saved(download({"平均気温(℃)": "30", "最小相対湿度(％)": "31"})), "has no humidity"),
        (saved(download(DAILY)).replace("年月日".encode("cp932"), "年月".encode("cp932")), "download daily"),
    ],
    ids=["no humidity", "only maxima", "only minima", "monthly"],
)
def test_what_is_lacking_is_named(read, content, message):
    with pytest.raises(InputError, match=message):
        read(content)
