"""Small Open-PSA models, and what SCRAM says about a file."""

import shutil
import subprocess
from xml.etree import ElementTree

import pytest

from yoyu.risk.open_psa.reading.model import read_model
from yoyu.risk.trees import evaluate

needs_scram = pytest.mark.skipif(not shutil.which("scram"), reason="SCRAM is not installed")
CHANCES = {"a": 0.1, "b": 0.2, "c": 0.35, "d": 0.6}
TIME = "<system-mission-time/>"


def tag(kind, *children, **keys):
    """Numbers among the children become <float>."""
    written = "".join(f' {key.replace("_", "-")}="{value}"' for key, value in keys.items())
    inside = "".join(each if isinstance(each, str) else f'<float value="{each}"/>' for each in children)
    return f"<{kind}{written}>{inside}</{kind}>"


def define(kind, name, *children, **keys):
    return tag(f"define-{kind}", *children, name=name, **keys)


def use(name, kind="event", **keys):
    return tag(kind, name=name, **keys)


def events(chances=CHANCES):
    return tag("model-data", *(define("basic-event", name, value) for name, value in chances.items()))


def top(formula):
    return define("fault-tree", "Tree", define("gate", "top", formula))


def path(state, *children):
    return tag("path", *children, state=state)


def fork(column, *paths):
    return tag("fork", *paths, functional_event=column)


def share(value):
    return tag("collect-expression", value)


def when(formula):
    return tag("collect-formula", formula)


def end(name):
    return use(name, "sequence")


def event_tree(start, *more, name="T", columns="FG", sequences=("Good", "Bad"), initiating="I"):
    heads = [define("functional-event", column) for column in columns]
    heads += [define("sequence", each) for each in sequences]
    tree = define("event-tree", name, *heads, *more, tag("initial-state", start))
    return tree + (define("initiating-event", initiating, event_tree=name) if initiating else "")


def document(*parts):
    """Part n stands on line n + 1."""
    return "\n".join(["<opsa-mef>", *parts, "</opsa-mef>"]).encode()


def read(*parts):
    return read_model({"model.xml": document(*parts)})


def solved(*parts):
    return evaluate(read(*parts).risk)


def scram(data, folder, *flags):
    """The top gates, and the sequences of each initiating event."""
    (file := folder / "for_scram.xml").write_bytes(data)
    command = ["scram", "--bdd", "--probability", "true", "--ccf", "true", "-l", "1", *flags, file]
    run = subprocess.run(command, capture_output=True, check=False)
    assert run.returncode == 0, run.stderr.decode()
    report = ElementTree.fromstring(run.stdout)
    sums = (each for each in report.iter("sum-of-products") if "initiating-event" not in each.attrib)
    trees = {
        tree.get("name"): {each.get("name"): float(each.get("value")) for each in tree}
        for tree in report.iter("initiating-event")
    }
    return {each.get("name"): float(each.get("probability")) for each in sums}, trees


def six_digits(expected):
    """SCRAM prints six, and takes complements from 1, so it knows nothing below 1e-15."""
    return pytest.approx(expected, rel=1e-5, abs=1e-15)
