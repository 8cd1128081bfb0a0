import pytest

import yoyu
from tests.fuzz.targets import FILES, try_file, try_study


@pytest.mark.parametrize("kind", FILES)
def test_a_damaged_file_gives_a_result_or_a_refusal(kind, tmp_path):
    assert {try_file(kind, seed, tmp_path / "file") for seed in range(40)} == {True, False}


@pytest.mark.parametrize("name", yoyu.list_examples())
def test_an_example_with_damaged_values_gives_a_result_or_a_refusal(name, tmp_path):
    assert {try_study(name, seed, tmp_path / "study.yoyu") for seed in range(15)} == {True, False}
