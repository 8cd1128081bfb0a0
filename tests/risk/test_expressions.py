import math
import operator

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from yoyu import InputError
from yoyu.risk.display import chance, how_often
from yoyu.risk.expressions.scope import Blank, Scope
from yoyu.risk.expressions.syntax import renamed, words_in
from yoyu.risk.inputs.kinds import quantity_text, read_quantity

SCOPE = {"alarm": 0.95, "heard": 0.999, "by_chance": 0.01, "lambda": 1e-4, "警報": 0.5, "later": ""}


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("alarm * heard + (1 - alarm * heard) * by_chance", 0.9495595),
        ("1 - 0.5 - 0.25", 0.25),
        ("8 / 4 / 2", 1),
        ("2 ^ 3 ^ 2", 512),
        ("-2 ** 2", -4),
        ("2 ^ -1", 0.5),
        ("95%", 0.95),
        ("１ − 警報 × ０．５", 0.75),
        ("exponential(lambda, 1e-10)", 1e-14),
        ("max(alarm, heard, 0) + ratio(0, 0)", 0.999),
        ("+".join(["0.001"] * 1000), 1),
    ],
)
def test_values(text, value):
    assert Scope(SCOPE).value(text) == pytest.approx(value, rel=1e-12, abs=0)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("alarn * 2", "no parameter “alarn”; did you mean “alarm”?"),
        ("alarm heard", "“heard” at character 7"),
        ("(alarm", "ends where “)” should follow"),
        ("__import__('os')", "no function “__import__”"),
        ("alarm.real", "“.” at character 6"),
        ("1 / (alarm - 0.95)", "divides by zero"),
        ("9 ^ 9 ^ 9", "no finite value"),
        ("(-1) ^ 0.5", "no finite value"),
        ("1e999", "where a number"),
        ("10²", "“²”"),
        ("exp(1, 2)", "cannot take 2 values"),
        ("(" * 5000, "nested deeper"),
        ("-" * 5000, "nested deeper"),
    ],
)
def test_faults_are_named(text, message):
    with pytest.raises(InputError) as refusal:
        Scope(SCOPE).value(text)
    assert message in str(refusal.value)


def test_a_cycle_is_refused_with_its_path_and_a_long_chain_is_not():
    with pytest.raises(InputError, match="b → c → b"):
        Scope({"a": "b", "b": "2 * c", "c": "1 + b"}).value("a")
    chain = {f"p{n}": f"p{n + 1} + 1" for n in range(5000)} | {"p5000": 0.0}
    assert Scope(chain).value("p0") == 5000


def test_a_blank_is_told_from_a_mistake():
    with pytest.raises(Blank, match="“later” needs a value"):
        Scope({"a": "later"}, Scope(SCOPE)).value("a")


def test_an_inner_parameter_hides_an_outer_one_only_from_itself():
    assert Scope({"a": 3.0}, Scope({"a": 1.0, "b": "10 * a"})).value("a + b") == 13


def test_renaming_leaves_functions_numbers_and_longer_names():
    assert renamed("exp(e) * 1e3 + e2 + exp", {"e": "x", "exp": "y"}) == "exp(x) * 1e3 + e2 + y"
    assert words_in("min(a, mission_time) + b *") == ["a", "b"]


def _combine(left, sign, right):
    apply = {"+": operator.add, "-": operator.sub, "*": operator.mul}[sign]
    return f"({left[0]} {sign} {right[0]})", apply(left[1], right[1])


NUMBERS = st.floats(0, 10).map(lambda value: (repr(value), value))


@settings(derandomize=True, max_examples=100, deadline=None)
@given(
    st.recursive(
        NUMBERS, lambda inner: st.builds(_combine, inner, st.sampled_from("+-*"), inner), max_leaves=12
    )
)
def test_random_arithmetic(case):
    assert Scope({}).value(case[0]) == case[1]


@settings(derandomize=True, max_examples=300, deadline=None)
@given(st.text("a1.e+-*/^(),% 警２", max_size=12))
def test_any_text_gives_a_finite_value_or_a_message(text):
    try:
        assert math.isfinite(Scope({"a": 2.0}).value(text))
    except InputError as error:
        assert error.problem


@settings(derandomize=True, max_examples=100)
@given(st.floats(0, 1e12))
def test_a_number_survives_being_shown_for_editing(value):
    assert read_quantity(quantity_text(value)) == value


def test_display():
    assert [chance(p) for p in (0, 1e-13, 0.09025, 0.9999, 1)] == ["0", "1.00e-13", "0.0903", "0.9999", "1"]
    assert [how_often(f) for f in (0, 3e-6, 4.2e-4)] == ["never", "once in 38 years", "3.7 times a year"]
