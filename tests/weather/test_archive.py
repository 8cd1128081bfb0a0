import io
import zipfile

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.weather.epw_samples import epw, records
from tests.weather.samples import download, hasp, saved, table
from yoyu.common.errors import InputError
from yoyu.weather import reading
from yoyu.weather.archive import MAX_MEMBERS

TEXT = epw(records())


def zipped(members, method=zipfile.ZIP_DEFLATED):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in members.items():
            archive.writestr(zipfile.ZipInfo(name), content, method)
    return buffer.getvalue()


def test_the_weather_is_found_among_the_other_downloads(read):
    members = {"a/": "", "a.stat": "Location -- Naha", "__MACOSX/._a.epw": b"\0\5", "a/weather": TEXT}
    assert read(zipped(members)) == read(TEXT)


@pytest.mark.parametrize(
    "content",
    [table(count=2000), table(count=2000).encode("utf-16"), saved(download(days=40)), hasp()],
    ids=["CSV", "UTF-16", "Agency", "HASP"],
)
def test_any_weather_as_text_is_read_from_a_zip(read, content):
    others = {"read me.txt": "Hourly weather.\n", "stations.csv": "id,lat\n1,35\n", "a.pdf": b"%PDF\0\xff"}
    assert read(zipped(others | {"data/weather": content})) == read(content)


def test_a_zipped_table_may_have_its_columns_named(read):
    content, columns = table("when,a,b"), {"dry_bulb": "a", "humidity": "b"}
    assert read(zipped({"a.csv": content}), columns=columns) == read(content, columns=columns)


def test_an_epw_file_wins_over_a_table(read):
    assert read(zipped({"a.csv": table(), "a.epw": TEXT})) == read(TEXT)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (zipped({}), "holds no EPW file"),
        (zipped({"inner.zip": zipped({"a.epw": TEXT})}), "holds no EPW file"),
        (zipped({"a.epw": TEXT, "b.epw": TEXT}), r"holds 2 weather files \(a.epw, b.epw\); unpack it"),
        (zipped({"a.csv": table(), "b.csv": table()}), "holds 2 weather files"),
        (zipped(dict.fromkeys(map(str, range(21)), "a")), "more than 20 others"),
        (zipped({"a.epw": TEXT})[:-30], "damaged or cut off"),
        (zipped({"a.epw": TEXT}, zipfile.ZIP_BZIP2), "other than Deflate; unpack it"),
        (zipped(dict.fromkeys(map(str, range(MAX_MEMBERS + 1)), "")), "more than 1000 files"),
    ],
    ids=["empty", "nested", "two", "two tables", "many tables", "cut off", "method", "many"],
)
def test_an_unusable_zip_is_refused(read, data, message):
    with pytest.raises(InputError, match=message):
        read(data)


def test_a_password_is_named(read):
    data = bytearray(zipped({"a.epw": TEXT}))
    data[data.index(b"PK\x01\x02") + 8] |= 1
    with pytest.raises(InputError, match="password"):
        read(bytes(data))


def test_the_size_limit_holds_packed_and_unpacked(read, monkeypatch):
    monkeypatch.setattr(reading, "MAX_FILE_MB", 1)
    large = TEXT + "\n" * 1_000_000
    with pytest.raises(InputError, match="is larger than the limit of 1 MB"):
        read(large)
    with pytest.raises(InputError, match="unpacks to more than the limit of 1 MB"):
        read(zipped({"a.epw": large}))
    with pytest.raises(InputError, match="unpacks to more than the limit of 1 MB"):
        read(zipped({"a.csv": table() + "\n" * 1_000_000}))


@given(st.data())
def test_a_damaged_zip_is_never_misread(read, data):
    damaged = bytearray(zipped({"a.epw": TEXT}))
    damaged[data.draw(st.integers(0, len(damaged) - 1))] ^= data.draw(st.integers(1, 255))
    try:
        imported = read(bytes(damaged))
    except InputError as error:
        assert error.source.endswith("site.epw")
    else:
        assert imported == read(TEXT)
