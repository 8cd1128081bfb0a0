"""Random risk sections without a problem, with every awkward thing that an export must carry."""

from hypothesis import strategies as st

from yoyu.common.paths import validate
from yoyu.risk.inputs import Risk
from yoyu.risk.inputs.event_trees import COLOURS

AWKWARD = (
    "Pump A",
    "Pump-A",
    "Pump  A",
    "ポンプ停止",
    "ー",
    "1st",
    "<b>&\"'",
    " edge ",
    "a.b",
    "F.a",
    "F",
    "a",
    "%41",
    "x\ny\x01",
    "😀",
    "é",
)
SHARED = [
    {"name": "p", "value": 0.3},
    {"name": "率", "value": "p / 1000"},
    {"name": "q", "value": "p ^ 2"},
    {"name": "blank"},
]
PROBABILITIES = (
    0.0,
    1.0,
    0.25,
    1e-7,
    "p",
    "q",
    "1 - p * q",
    "ratio(q, p)",
    "ratio(p, q - q)",
    "-p + 2 * p - q",
    "exponential(率, mission_time) / 2",
    "if(less(p, 0.2), q, sin(p))",
    "min(p, 10 / mission_time)",
)
EVENTS = (
    *({"probability": each} for each in PROBABILITIES),
    {"probability": "weibull(1e4, 1 + p, 0, mission_time)"},
    {"probability": "glm(q, 0, 0.001, 10)"},
    {"probability": "periodic_test(率, 0.1, 720, 100, mission_time)"},
    {"failure_rate_per_h": "率"},
    {"failure_rate_per_h": 1e-3, "mission_time_h": 24},
    {"failure_rate_per_h": 1e-15},
    {"failure_rate_per_h": "率", "mttr_h": 48},
)
FACTORS = {"beta": ["q"], "mgl": ["p", 0.4], "alpha": [0.9, "q / 10", 0.02], "phi": ["1 - p", "p", 0]}


@st.composite
def risks(draw, kinds=("and", "or", "at_least", "not", "xor")):
    def one(choices):
        return draw(st.sampled_from(list(choices)))

    def names(count):
        return draw(st.permutations(AWKWARD))[:count]

    def gate(name, known):
        kind, inputs = one(kinds), draw(st.lists(st.sampled_from(known), min_size=1, max_size=5))
        inputs = {"not": inputs[:1], "and": inputs, "or": inputs}.get(kind, list(dict.fromkeys(inputs)))
        least = one(range(1, len(inputs) + 1)) if kind == "at_least" else None
        return {
            "name": name,
            "kind": kind,
            "inputs": inputs,
            "at_least": least,
            "description": one(("", "A <b>\n")),
        }

    def onward(columns):
        if not columns or not one(range(4)):
            return {"end_state": one(states)}
        value, link = one(PROBABILITIES), one(nodes)
        ways = one(
            (
                [{"probability": value}, {"probability": "rest"}],
                [{"probability": "rest"}, {"probability": "own"}],
                [{"probability": f"({value}) / 2"}, {"probability": "rest"}, {"probability": 0.5}],
                [{"probability": 0.9999999999999}, {"probability": "rest"}],
                [{"probability": "rest"}],
                [{"probability": 1}, {"probability": 0}],
                *([[{"probability": "rest"}, {"gate": link}]] * 3 if has_links else []),
            )
        )
        branches = [{"name": one(("Yes", "Yes", "", "は い")), **way, **onward(columns[1:])} for way in ways]
        if branches[-1].get("probability") == 0 and len(columns) > 1:
            blanks = [{"probability": each, "end_state": one(states)} for each in ("", "blank")]
            branches[-1] = {"probability": 0, "column": columns[1], "branches": blanks}
        return {"column": columns[0], "branches": branches}

    nodes, states, trees = names(12), names(3), []
    members = one(EVENTS)
    gates = [gate(nodes[index], nodes[:index]) for index in range(7, 12)]
    for name in names(one(range(3))):
        has_links, columns = draw(st.booleans()), names(3)
        own = [{"name": "own", "value": "q / 2"}, *one(([], [{"name": "p", "value": 0.45}]))]
        changes = [{"name": each, "value": value} for each, value in (("p", 0.1), ("own", 0.5), ("q", 0.05))]
        variants = [{"name": each, "parameters": [one(changes)]} for each in names(one(range(3)))]
        frequency = one(("", 1e-4, "率"))
        trees.append(
            {
                "name": name,
                "frequency_per_h": frequency,
                "columns": columns,
                "parameters": own,
                "variants": variants,
                "start": onward(columns),
            }
        )
    model = one(FACTORS)
    group = {"name": one(AWKWARD), "model": model, "members": nodes[:3], "factors": FACTORS[model]}
    data = {
        "mission_time_h": one((8760, 100)),
        "parameters": SHARED,
        "end_states": [{"name": name, "colour": one(COLOURS)} for name in states],
        "event_trees": trees,
        "fault_trees": [
            {"name": "F", "gates": gates[:3]},
            {"name": "故障 の木", "gates": gates[3:]},
            {"name": "Empty"},
        ],
        "basic_events": [
            {"name": name, **(members if name in nodes[:3] else one(EVENTS))} for name in nodes[:6]
        ],
        "house_events": [{"name": nodes[6], "state": one(("on", "off"))}],
        "common_causes": one(([], [group])),
    }
    return validate(Risk, data)
