"""Against the Markov chains that the closed forms stand for."""

import numpy as np
import pytest
from scipy.linalg import expm

from yoyu import InputError
from yoyu.risk.expressions.scope import Scope


def value(text):
    return Scope({}).value(text)


def test_glm_is_a_chain_of_two_states():
    down = (np.array([0.99, 0.01]) @ expm(np.array([[-1e-3, 1e-3], [0.02, -0.02]]) * 70))[1]
    assert value("glm(0.01, 1e-3, 0.02, 70)") == pytest.approx(down)


@pytest.mark.parametrize("repair", [0.05, 1e-3, 0])
def test_a_periodic_test_sends_hidden_failures_to_repair(repair):
    rates = np.array([[-1e-3, 1e-3, 0], [0, 0, 0], [repair, 0, -repair]])  # Working, hidden, under repair.
    test = np.array([[1, 0, 0], [0, 0, 1], [0, 0, 1]])
    state = np.array([1, 0, 0]) @ expm(rates * 100)
    for hours in (720, 720, 60):
        state = state @ test @ expm(rates * hours)
    assert value(f"periodic_test(1e-3, {repair}, 720, 100, 1600)") == pytest.approx(1 - state[0])


@pytest.mark.parametrize(
    "text", ["glm(0, 1e-15, 0, 100)", "weibull(1e15, 1, 0, 100)", "periodic_test(1e-15, 1, 720, 0, 100)"]
)
def test_small_probabilities_keep_their_digits(text):
    assert value(text) == pytest.approx(1e-13, rel=1e-9, abs=0)


@pytest.mark.parametrize(
    "text",
    [
        "glm(2, 1, 1, 1)",
        "weibull(0, 1, 0, 1)",
        "periodic_test(1, 0, 0, 1)",
        "periodic_test(1, 1, 1e-9, 0, 1e9)",
        "mod(1, 0)",
    ],
)
def test_values_that_make_no_sense_are_refused(text):
    with pytest.raises(InputError, match="no finite value"):
        value(text)
