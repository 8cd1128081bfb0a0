import pytest

from yoyu.weather.file import WeatherFile
from yoyu.weather.reading import read_weather


@pytest.fixture(scope="session")
def read(tmp_path_factory):
    """Read text or bytes as a file."""
    path = tmp_path_factory.mktemp("天気 data") / "site.epw"

    def read(content, **settings):
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_weather(WeatherFile(path, **settings))

    return read
