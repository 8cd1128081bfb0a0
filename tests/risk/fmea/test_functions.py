import contextlib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.risk.fmea.samples import MISSION, NAMES, PUMP, VALVE, analyses, function, plant
from yoyu.common.errors import InputError
from yoyu.common.paths import validate
from yoyu.risk.fmea.editing import add_function, move_function, remove_function, rename_function, with_rows
from yoyu.risk.fmea.functions import TOP, FunctionTree
from yoyu.risk.inputs import FailureMode, Function


def references(risk):
    return [row.function for row in risk.failure_modes]


def test_a_name_that_repeats_needs_its_parent():
    tree = FunctionTree.of(plant().functions)
    assert tree.find("Drive") == tree.find("Supply air›Pump › Drive") == (*PUMP, "Drive")
    assert tree.find("Seal") is None
    assert tree.reference((*VALVE, "Seal")) == "Valve › Seal"


def test_counts_include_sub_functions():
    risk = plant()
    counts = FunctionTree.of(risk.functions).counts(risk.failure_modes)
    assert [counts[chain] for chain in (MISSION, PUMP, VALVE, TOP)] == [3, 2, 1, 1]


def test_rows_follow_as_names_begin_or_cease_to_repeat():
    assert references(add_function(plant(), VALVE, "Drive"))[2] == "Pump › Drive"
    assert references(rename_function(plant(), (*PUMP, "Seal"), "Gland")) == ["Gland", "Seal", "Drive", ""]


def test_moving_reorders_and_keeps_rows():
    risk = move_function(plant(), VALVE, MISSION, before=PUMP)
    assert [inner.name for inner in risk.functions[0].functions] == ["Valve", "Pump", "Watch"]
    assert risk.failure_modes == plant().failure_modes


def test_removing_hands_rows_to_the_parent_or_takes_them_too():
    assert references(remove_function(plant(), PUMP, keep_rows=True)) == [
        "Supply air",
        "Seal",
        "Supply air",
        "",
    ]
    assert references(remove_function(plant(), PUMP, keep_rows=False)) == ["Seal", ""]
    assert references(remove_function(plant(), MISSION, keep_rows=True)) == [""] * 4


def test_a_row_may_name_a_new_function():
    risk = plant()
    rows = [*risk.failure_modes, FailureMode(function="Valve › Stem"), FailureMode(function="Motor")]
    chains = FunctionTree.of(with_rows(risk, rows, PUMP).functions).chains
    assert {(*VALVE, "Stem"), (*PUMP, "Motor")} <= set(chains)
    assert references(with_rows(risk, [FailureMode(function="Seal")], PUMP)) == ["Pump › Seal"]


@pytest.mark.parametrize(
    ("edit", "message"),
    [
        (lambda risk: add_function(risk, PUMP, " Seal "), "already a function “Seal”"),
        (lambda risk: move_function(risk, (*PUMP, "Seal"), VALVE), "already a function “Seal”"),
        (lambda risk: move_function(risk, MISSION, PUMP), "into itself"),
        (lambda risk: rename_function(risk, PUMP, " "), "not empty"),
        (lambda risk: rename_function(risk, PUMP, "a › b"), "without ›"),
        (lambda risk: add_function(risk, tuple("abcdefghij"), "k"), "at most 10 levels"),
        (lambda risk: with_rows(risk, [FailureMode(function="Seal")]), "say which, as in “Pump › Seal”"),
        (lambda _: validate(Function, function("a", function("b"), function("b"))), "“b” is taken"),
        (lambda _: validate(FailureMode, {"severity_score": 11}), "from 1 to 10"),
    ],
)
def test_what_is_refused(edit, message):
    with pytest.raises(InputError, match=message):
        edit(plant())


def test_a_file_nests_ten_levels_and_no_more():
    nested = function("a")
    for _ in range(9):
        nested = function("a", nested)
    assert validate(Function, nested).levels == 10
    with pytest.raises(InputError, match="at most 10 levels"):
        validate(Function, function("a", nested))


@given(analyses(), st.data())
def test_no_edit_parts_a_row_from_its_function(risk, data):
    def layout(risk):
        """Which rows share a function, and which have none."""
        places = FunctionTree.of(risk.functions).places(risk.failure_modes)
        return [places.index(place) if place else None for place in places]

    before = layout(risk)
    for _ in range(4):
        chains = st.sampled_from(FunctionTree.of(risk.functions).chains)
        edit, last = data.draw(
            st.sampled_from([(add_function, NAMES), (rename_function, NAMES), (move_function, chains)])
        )
        with contextlib.suppress(InputError):
            risk = edit(risk, data.draw(chains), data.draw(last))
        assert layout(risk) == before
