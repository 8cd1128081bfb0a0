"""What is made or written in one language works in the other."""

from contextlib import contextmanager

import pytest
from hypothesis import given, settings

import yoyu
from tests.risk.event_trees.trees import risk_of, yes_no
from tests.risk.fmea.samples import analyses
from tests.risk.fmea.test_spreadsheets import read, table_of
from tests.risk.open_psa.test_export import same, through_a_file
from yoyu.common.languages import set_language
from yoyu.risk.event_trees import catalogue, editing, parameters
from yoyu.risk.event_trees.branches import branch_at
from yoyu.risk.event_trees.entries import enter
from yoyu.risk.fmea.export import FORMATS, sheet_file
from yoyu.risk.fmea.headings import is_own_sheet
from yoyu.risk.inputs import Risk
from yoyu.risk.inputs.fmea import MAX_LEVELS
from yoyu.risk.open_psa.reading.model import read_model
from yoyu.risk.open_psa.writing.model import write_model
from yoyu.risk.trees import evaluate

CROSSINGS = [("ja", "en"), ("en", "ja"), ("ja", "ja")]


@contextmanager
def speaking(code):
    set_language(code)
    try:
        yield
    finally:
        set_language("en")


@pytest.mark.parametrize(("writer", "reader"), CROSSINGS)
@settings(max_examples=8)
@given(risk=analyses())
def test_an_fmea_sheet_is_read_back(writer, reader, risk):
    with speaking(writer):
        files = [sheet_file(risk, suffix) for suffix in FORMATS]
    with speaking(reader):
        for content in files:
            assert is_own_sheet(table_of(content))
            assert read(content).replacing(Risk()) == risk
            assert read(content).notes == ()


@pytest.mark.parametrize("code", ["en", "ja"])
def test_the_deepest_sheet_is_known_as_yoyus_own(code):
    functions = []
    for level in range(MAX_LEVELS):
        functions = [{"name": f"F{level}", "functions": functions}]
    with speaking(code):
        content = sheet_file(Risk(functions=functions), ".csv")
    assert is_own_sheet(table_of(content))


def test_a_tree_of_japanese_default_names_is_solved_and_exported_in_english():
    with speaking("ja"):
        risk = catalogue.add_tree(Risk(end_states=[{"name": "良"}, {"name": "否"}]))
        tree = editing.add_fork(risk.event_trees[0], (), 0)
        tree = editing.set_end_state(editing.set_end_state(tree, (0,), "良"), (1,), "否")
        risk = enter(catalogue.with_tree(risk, 0, parameters.add_variant(tree)), 0, (0,), 0, "０．９")
        risk = enter(risk, 0, (0,), 1, "0.5")
        written = write_model(risk)
    assert branch_at(risk.event_trees[0], (0,)).probability == "事象"
    assert risk.event_trees[0].variant_names == ("設計どおり", "比較案")
    for each in (risk, read_model({"model.xml": written}).risk):
        assert [totals.end_states["否"] for totals in evaluate(each).event_trees] == same([0.1, 0.5])


@pytest.mark.parametrize("example", ["compressed_air", "data_hall"])
def test_an_open_psa_file_is_the_same_in_both_languages(example):
    risk = yoyu.load(f"example:{example}").risk
    with speaking("ja"):
        written, back = write_model(risk), through_a_file(risk)
    assert written == write_model(risk)
    assert evaluate(back).gates == same(evaluate(through_a_file(risk)).gates)


@pytest.mark.parametrize("code", ["en", "ja"])
@pytest.mark.parametrize("typed", ["rest", "Rest", "ｒｅｓｔ", "残り"])
def test_the_rest_is_typed_in_either_language_and_stored_in_one(code, typed):
    with speaking(code):
        risk = enter(risk_of(yes_no("P", 0.9, "Good", "Bad")), 0, (0,), 0, typed)
    assert branch_at(risk.event_trees[0], (0,)).probability == "rest"


def test_a_parameter_may_have_the_japanese_name_of_the_rest():
    risk = enter(risk_of(yes_no("P", 0.9, "Good", "Bad")), 0, (), 0, "残り = 0.25")
    assert branch_at(enter(risk, 0, (0,), 0, "残り").event_trees[0], (0,)).probability == "残り"


@pytest.mark.parametrize(
    ("typed", "stored"), [("２回／年", "2 / 8760"), ("2 / 年", "2 / 8760"), ("１ｅー４／時間", 1e-4)]
)
def test_a_frequency_as_it_is_written_in_japanese(typed, stored):
    risk = enter(risk_of(yes_no("P", 0.9, "Good", "Bad")), 0, (), 0, typed)
    assert risk.event_trees[0].frequency_per_h == stored


@pytest.mark.parametrize(("first", "second"), CROSSINGS)
def test_man_machine_maps_share_their_end_states(first, second):
    with speaking(first):
        one = catalogue.add_template(Risk())
    with speaking(second):
        two = catalogue.add_template(one)
    assert two.end_states == one.end_states
    assert branch_at(two.event_trees[1], (0, 0, 1, 1)).end_state == one.end_states[-1].name
