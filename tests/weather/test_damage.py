import random

import pytest

from tests.fuzz.damage import damaged_bytes
from tests.weather.epw_samples import epw, records
from tests.weather.samples import DAILY, download, hasp, saved, table
from tests.weather.test_archive import zipped
from yoyu.common.errors import InputError

SOUND = {
    "epw": epw(records(1)).encode(),
    "zip": zipped({"a.has": hasp(1)}),
    "hasp": hasp(2).encode(),
    "hourly download": saved(download(days=1, split=True)),
    "daily download": saved(download(DAILY, days=4), encoding="utf-8"),
    "table": table("date,temp,rh,pressure,solar", "30,50,1013,100", count=24).encode(),
}


def gives_a_result(read, kind, seed):
    try:
        return bool(read(damaged_bytes(SOUND[kind], random.Random(seed))))
    except InputError:
        return False


@pytest.mark.parametrize("kind", SOUND)
def test_a_damaged_file_gives_a_result_or_a_refusal(read, kind):
    assert read(SOUND[kind]).climate.days
    assert False in {gives_a_result(read, kind, seed) for seed in range(30)}
