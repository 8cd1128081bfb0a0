"""Inputs past each limit, and sound ones of any size."""

import io
import json
import zipfile

from tests.fuzz.targets import example_text
from tests.tables.workbooks import archive, workbook

SHEET, STYLES, TEXTS = "xl/worksheets/sheet1.xml", "xl/styles.xml", "xl/sharedStrings.xml"
_SPACE = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
_TEXTS_TYPE = (
    f'<Override PartName="/{TEXTS}" '
    'ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.sharedStrings+xml"/></Types>'
)


def book(rows, texts="<si><t>a</t></si>", before="", **more):
    """A workbook from the markup of its rows and shared texts."""
    with zipfile.ZipFile(io.BytesIO(workbook([[1]]))) as packed:
        parts = {name: packed.read(name).decode() for name in packed.namelist()}
    if TEXTS not in parts:
        parts["[Content_Types].xml"] = parts["[Content_Types].xml"].replace("</Types>", _TEXTS_TYPE)
    parts[SHEET] = f"<worksheet {_SPACE}>{before}<sheetData>{rows}</sheetData></worksheet>"
    return archive(parts | {TEXTS: f"<sst {_SPACE}>{texts}</sst>"} | more)


def number_rows(count, last=""):
    """`last` is more markup for the end of each row."""
    cell = '<c r="A{0}"><v>{0}</v></c>'
    return "".join(f'<row r="{line}">{(cell + last).format(line)}</row>' for line in range(1, count + 1))


def study(**sections):
    return json.dumps({"format": 1, **sections})


def example_with(name, key, count):
    """An example, with the items of one list repeated."""
    data = json.loads(example_text(f"example:{name}"))
    *parents, last = key.split(".")
    holder = data
    for parent in parents:
        holder = holder[parent]
    holder[last] = (holder[last] * count)[:count]
    return json.dumps(data)


def tree(levels, variants=0, name="T"):
    """It has 2 ** levels paths."""
    onward = {"end_state": "OK"}
    for level in reversed(range(levels)):
        onward = {"column": f"C{level}", "branches": [{"probability": 0.5, **onward}] * 2}
    columns, others = [f"C{level}" for level in range(levels)], [{"name": f"V{at}"} for at in range(variants)]
    return {"name": name, "columns": columns, "variants": others, "start": onward}


def trees(*event_trees, **more):
    return study(risk={"end_states": [{"name": "OK"}], "event_trees": event_trees, **more})


def parameters(count):
    return [{"name": f"p{at}", "value": 0.5} for at in range(count)]


def unknown_parameters(count):
    """So many events, each of which names a parameter that is not among as many others."""
    events = [{"name": f"e{at}", "probability": f"q{at}"} for at in range(count)]
    gates = [{"name": "top", "inputs": [event["name"] for event in events]}]
    return trees(
        parameters=parameters(count), basic_events=events, fault_trees=[{"name": "F", "gates": gates}]
    )


def model(gates):
    """In Open-PSA: any of so many pairs of events."""
    uses = "".join(f'<gate name="g{at}"/>' for at in range(gates))
    both = '<and><basic-event name="a{0}"/><basic-event name="b{0}"/></and>'
    pair = '<define-gate name="g{0}">' + both + "</define-gate>"
    event = '<define-basic-event name="{0}{1}"><float value="0.001"/></define-basic-event>'
    body = "\n".join(pair.format(at) + event.format("a", at) + event.format("b", at) for at in range(gates))
    top = f'<define-gate name="top"><or>{uses}</or></define-gate>'
    return f'<opsa-mef><define-fault-tree name="F">{top}{body}</define-fault-tree></opsa-mef>'


def _bomb():
    entities = "".join(f'<!ENTITY e{at + 1} "{f"&e{at};" * 10}">' for at in range(9))
    return f'<!DOCTYPE sst [<!ENTITY e0 "ha">{entities}]><sst {_SPACE}><si><t>&e9;</t></si></sst>'


def _wide(rows):
    return ",".join(f"h{at}" for at in range(999)) + ",hours\n" + rows


_LOG_ROW, _SHARED_CELL = "Pump,2024-04-01\n", '<row><c t="s"><v>0</v></c></row>'
_FAR_CELL = '<row r="300001"><c r="ALM300001"><v>1</v></c></row>'
_DEEP = [{"name": "p", "value": "(" * 4000 + "1" + ")" * 4000}]
# The command, what makes its file, and words of the refusal. These are small enough for the test suite.
SMALL = {
    "study: nesting": ("trees", lambda: "[" * 100_000, "160 levels"),
    "study: walls": ("cooling", lambda: example_with("telecom_room", "cooling.room.walls", 1001), "1,000"),
    "study: stages": ("airlock", lambda: example_with("air_lock", "air_lock.stages", 1001), "1,000 items"),
    "study: variants": ("trees", lambda: trees(tree(1, 101)), "variants: holds more than the limit of 100"),
    "study: paths × variants": ("trees", lambda: trees(tree(14, 61)), "paths × variants"),
    "study: parameters × variants": (
        "trees",
        lambda: trees(*(tree(1, 99, f"T{at}") for at in range(11)), parameters=parameters(5000)),
        "parameters × variants",
    ),
    "expression: nesting": (
        "trees",
        lambda: trees(tree(1) | {"frequency_per_h": "p"}, parameters=_DEEP),
        "50",
    ),
    "XML: nesting": ("trees", lambda: model(1).replace("<or>", "<or>" * 300_000), "200 levels"),
    "CSV: lines × columns": ("weibull", lambda: _wide("1\n" * 26_000), "25,000,000 cells"),
    "workbook: entities": ("weibull", lambda: book("", **{TEXTS: _bomb()}), "damaged"),
    "workbook: styles": ("weibull", lambda: book("", **{STYLES: "<a/>" * 600_000}), "500,000 elements"),
    "workbook: one rich text": ("weibull", lambda: book("", f"<si>{'<r/>' * 700_000}</si>"), "500,000"),
    "workbook: one row": ("weibull", lambda: book(f"<row>{'<c/>' * 100_000}</row>"), "1,000 columns"),
    "workbook: lines × columns": (
        "weibull",
        lambda: book(number_rows(26_000, '<c r="ALL{0}"><v>1</v></c>')),
        "25,000,000 cells",
    ),
}
LARGE = {
    "study: size": ("trees", lambda: study() + " " * 50_000_000, "50 MB"),
    "study: values": ("trees", lambda: study(name=[0] * 2_000_000), "2,000,000 values"),
    "study: paths": ("trees", lambda: trees(tree(17)), "100,000 paths"),
    "study: paths, a full file": ("trees", lambda: trees(tree(18)), "100,000 paths"),
    "study: events, a full file": ("trees", lambda: trees(basic_events=[{"name": "e"}] * 990_000), "200,000"),
    "study: a late list": (
        "trees",
        lambda: study(risk=json.loads(trees(tree(16)))["risk"], reservoir={"accidents": [{}] * 1001}),
        "1,000 items",
    ),
    "study: unknown names": ("trees", lambda: unknown_parameters(2000), "no parameter “q0”"),
    "XML: size": ("trees", lambda: model(1) + " " * 50_000_000, "50 MB"),
    "XML: elements": ("trees", lambda: model(1).replace("<or>", "<or>" + "<a/>" * 2_000_000), "2,000,000"),
    "CSV: size": ("weibull", lambda: _LOG_ROW * 6_300_000, "100 MB"),
    "CSV: lines": ("weibull", lambda: _LOG_ROW * 6_000_000, "2,000,000 lines"),
    "CSV: one row": ("weibull", lambda: _LOG_ROW * 1_000_000 + "1," * 20_000_000, "1,000 columns"),
    "CSV: one cell": ("weibull", lambda: _LOG_ROW + "a" * 90_000_000, "131,072 characters"),
    "CSV: units": ("inspect", lambda: "unit,shape,scale\n" + "Pump,1.5,200\n" * 1_900_000, "10,000"),
    "workbook: unpacked": ("weibull", lambda: book("", **{"xl/a": bytes(401_000_000)}), "400 MB"),
    "workbook: shared texts": ("weibull", lambda: book("", "<si><t>a</t></si>" * 20_000_000), "texts"),
    "workbook: one shared text": (
        "weibull",
        lambda: book("", f"<si><t>{'a' * 300_000_000}</t></si>"),
        "30 MB",
    ),
    "workbook: a text in every cell": (
        "weibull",
        lambda: book(_SHARED_CELL * 100_000, f"<si><t>{'a' * 1_000_000}</t></si>"),
        "400 MB",
    ),
    "workbook: rows": ("weibull", lambda: book(_SHARED_CELL * 10_000_000), "cells"),
    "workbook: empty cells": ("weibull", lambda: book(f"<row>{'<c/>' * 9000}</row>" * 9000), "cells"),
    "workbook: a late wide row": ("weibull", lambda: book(number_rows(300_000) + _FAR_CELL), "1,000 columns"),
}


def write(path, content):
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path
