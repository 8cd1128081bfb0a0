"""Depth, the limits, Cancel and threads."""

import random
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.risk.fault_trees.trees import study
from yoyu.common.errors import Cancelled, InputError
from yoyu.common.progress import Progress
from yoyu.risk.fault_trees import solving
from yoyu.risk.fault_trees.analysis import analyse_gate, top_probabilities
from yoyu.risk.fault_trees.conjunctions import conjunction_probabilities


def tangle(events, triples, kind="and"):
    """Any of some random triples of events, which no order of variables keeps small."""
    rng, names = random.Random(0), [f"e{i}" for i in range(events)]
    gates = {f"g{i}": (kind, *rng.sample(names, 3)) for i in range(triples)}
    return study({"top": ("or", *gates), **gates}, dict.fromkeys(names, 0.1))


def test_a_deep_chain_is_solved_from_a_worker_thread():
    depth = 20_000
    gates = {f"g{i}": (("or", "and")[i % 2], f"g{i + 1}", f"e{i}") for i in range(depth)}
    events = {f"e{i}": (1e-5, 0.9999)[i % 2] for i in range(depth)}
    expected = 0.0  # The chain's end is switched off.
    for i in reversed(range(depth)):
        expected = expected * 0.9999 if i % 2 else expected + (1 - expected) * 1e-5
    # Every event is also used outside the chain, so that it is one diagram as deep as itself.
    gates |= {"any": ("or", *events), "top": ("and", "g0", "any")}
    risk = study(gates, events, houses={f"g{depth}": "off"})
    with ThreadPoolExecutor(1) as worker:
        assert worker.submit(top_probabilities, risk).result() == {"top": pytest.approx(expected, rel=1e-10)}


def test_a_tree_past_the_limit_is_refused_by_name():
    risk = tangle(60, 90)
    for solve in (
        lambda: top_probabilities(risk, node_limit=5000),
        lambda: analyse_gate(risk, "top", node_limit=5000),
        lambda: conjunction_probabilities(risk, [(("top", True),)], [risk.scope()], node_limit=5000),
    ):
        with pytest.raises(InputError, match=r"“top” is too large.*5,000 nodes") as raised:
            solve()
        assert raised.value.place == "top"


@pytest.mark.parametrize("kind", ["and", "xor"])
def test_the_probability_outlives_the_cut_sets(kind):
    risk = tangle(20, 20, kind)
    result = analyse_gate(risk, "top", cut_set_node_limit=50)
    assert result.probability == analyse_gate(risk, "top").probability
    assert (result.cut_sets, result.cut_set_count, len(result.importance) > 10) == ((), None, True)
    assert "cut sets are too many" in result.warnings[0]


@pytest.mark.parametrize("rule", solving.RULES)
def test_every_order_gives_the_same_probability(monkeypatch, rule):
    risk = tangle(26, 80)
    expected = top_probabilities(risk)
    monkeypatch.setattr(solving, "RULES", (rule,))
    assert top_probabilities(risk) == pytest.approx(expected, rel=1e-12)


def test_a_tree_that_loses_the_race_goes_on_and_collects_its_garbage(monkeypatch):
    risk = tangle(18, 200)
    expected = top_probabilities(risk)
    monkeypatch.setattr(solving, "_RACE_NODES", 1000)
    assert top_probabilities(risk, node_limit=5000) == pytest.approx(expected, rel=1e-12)
    monkeypatch.setattr(solving, "_COLLECTIONS", 0)
    with pytest.raises(InputError, match="too large"):
        top_probabilities(risk, node_limit=5000)


def test_cancel_stops_the_solver_thread():
    asked = iter([False] * 3)
    with pytest.raises(Cancelled):
        top_probabilities(tangle(200, 400), Progress(cancelled=lambda: next(asked, True)))
    for thread in threading.enumerate():
        if thread.name == "Fault-tree solver":
            thread.join(10)
            assert not thread.is_alive()


def test_two_solves_at_once_do_not_meet():
    risks = [tangle(20, triples) for triples in range(10, 30)]
    with ThreadPoolExecutor(2) as workers:
        together = list(workers.map(analyse_gate, risks, ["top"] * len(risks)))
    assert together == [analyse_gate(risk, "top") for risk in risks]


@pytest.mark.skipif(sys.platform != "linux", reason="the cap is Linux's")
def test_it_works_within_2_gb_of_address_space(request):
    script = """
import resource
resource.setrlimit(resource.RLIMIT_AS, (2**31, 2**31))
from tests.risk.fault_trees.test_large_trees import analyse_gate, tangle
print(analyse_gate(tangle(36, 60), "top").cut_set_count)
"""
    run = subprocess.run(
        [sys.executable, "-c", script], cwd=request.config.rootpath, capture_output=True, text=True
    )
    assert run.stdout == "60\n", run.stderr
