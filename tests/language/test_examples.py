"""The examples in Japanese."""

import re

import pytest

import yoyu
from yoyu.common.paths import value_at
from yoyu.study.assumptions import is_assumed
from yoyu.study.example_words import example_text, glossary, glossary_key
from yoyu.study.failure_links import inspected_units, inspection_changes
from yoyu.study.own_words import reworded
from yoyu.study.storage import example_in, read_to_show

SOURCES = list(yoyu.list_examples())
RESULTS = {
    "cooling": yoyu.evaluate_cooling,
    "risk": lambda study: yoyu.evaluate_trees(study, cut_sets=True),
    "failure_data": yoyu.fit_weibull,
    "inspection": lambda study: yoyu.compare_inspections(study, trials=100),
    "schedule": yoyu.plan_schedule,
    "reservoir": yoyu.evaluate_reservoir,
    "air_lock": yoyu.size_air_lock,
}


def texts_of(study):
    texts = set()
    reworded(study, lambda text, _: texts.add(text) or text)
    return texts - {""}


def numbers_in(data):
    if isinstance(data, dict):
        data = [value for key, value in data.items() if key != "compute_s"]
    if isinstance(data, list | tuple):
        return [number for item in data for number in numbers_in(item)]
    return [] if isinstance(data, str) else [data]


def test_every_text_has_japanese_and_every_entry_a_text():
    keys = {glossary_key(text)[0] for source in SOURCES for text in texts_of(yoyu.load(source))}
    assert keys == set(glossary("ja"))


def test_texts_that_differ_still_do():
    assert len(set(glossary("ja").values())) == len(glossary("ja"))


@pytest.mark.parametrize("source", SOURCES)
def test_no_english_is_left_and_it_saves_whole(source, tmp_path):
    study = example_in(source, "ja")
    assert [text for text in texts_of(study) if re.search("[a-z]{2}", text)] == []
    yoyu.save(study, path := tmp_path / "例題.yoyu")
    assert yoyu.load(path) == study
    english = {example_text(text, "ja"): text for text in texts_of(yoyu.load(source))}
    assert reworded(study, lambda text, _: english.get(text, text)) == yoyu.load(source)


@pytest.mark.parametrize("source", SOURCES)
def test_the_numbers_are_the_same(source):
    english, japanese = yoyu.load(source), example_in(source, "ja")
    for section, compute in RESULTS.items():
        if value_at(english, section):
            expected = numbers_in(compute(english).to_json())
            assert expected
            assert numbers_in(compute(japanese).to_json()) == expected


@pytest.mark.parametrize("path", ["cooling.room.walls", "cooling.room.slabs"])
def test_lists_with_names_are_still_marked_as_assumed(path):
    study = example_in("example:telecom_room", "ja")
    assert is_assumed(study, path)
    assert not is_assumed(study.with_changes({f"{path}.0.area_m2": 1.0}), path)


def test_the_examples_failure_rule_still_gives_way_to_new_fits():
    study = example_in("example:sewage_plant", "ja")
    result = yoyu.fit_weibull(study)
    assert "inspection.rule" in inspection_changes(study, result, inspected_units(result, "days"))


def test_only_an_example_that_is_shown_is_translated(tmp_path):
    english = yoyu.load("example:valve")
    yoyu.save(english, path := tmp_path / "own.yoyu")
    yoyu.set_language("ja")
    assert read_to_show("example:valve").study.schedule.causes[0].activity == "分解点検"
    assert yoyu.load("example:valve") == read_to_show(path).study == english
