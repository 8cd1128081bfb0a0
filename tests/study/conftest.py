import pytest

from yoyu.study.storage import load


@pytest.fixture(scope="session")
def study():
    return load("example:telecom_room")
