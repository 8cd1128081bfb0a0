import pytest

from tests.weather.samples import download, hasp, saved, table

FILES = {
    "--latitude 43 --elevation 20 --radiation-unit kcal": hasp(2).encode(),
    "--station 名護": saved(download(stations=("那覇", "名護"))),
    "--day-first --column humidity=3": table("date,temp,b", stamp="%d/%m/%Y %H:%M").encode(),
}


@pytest.mark.parametrize("flags", FILES)
def test_every_format_serves_as_a_climate_with_its_flags(yoyu_says, tmp_path, flags):
    (path := tmp_path / "weather").write_bytes(FILES[flags])
    assert yoyu_says(f"weather --json {flags}", path).json["days"] == 2
    warnings = " ".join(
        yoyu_says(f"cooling example:telecom_room --json {flags} --weather", path).json["warnings"]
    )
    assert "covers 2 days" in warnings
    assert "assumed" not in warnings


@pytest.mark.parametrize("command", ["cooling", "chart --steps 2", "select --target 1e-3"])
def test_the_warming_reaches_each_command(yoyu_says, tmp_path, command):
    (path := tmp_path / "weather").write_text(table(), encoding="utf-8")
    assert "raised by 1.5 K" in yoyu_says(f"{command} example:telecom_room --warming 1.5 --weather", path).err


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("cooling example:telecom_room --warming 20 --weather", "--warming: must be a number from 0 to 10 K"),
        ("cooling example:telecom_room --latitude 43 --csv", "--latitude: says how to read a weather file"),
        ("weather --latitude 139", "--latitude: must be a number from -90 to 90"),
        ("weather --column heat=2", "“heat” is not one of date, dry_bulb"),
        ("weather", "--day-first or --month-first"),
    ],
)
def test_a_bad_or_lacking_flag_is_named(yoyu_says, tmp_path, words, message):
    (path := tmp_path / "weather").write_text(table(stamp="%d/%m/%Y %H:%M"), encoding="utf-8")
    outcome = yoyu_says(words, path)
    assert outcome.status == 2
    assert message in outcome.err
