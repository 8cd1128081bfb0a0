"""From the format's formulas to gates. A formula inside another becomes a gate of its own."""

from dataclasses import dataclass, field

from yoyu.common.i18n import tr
from yoyu.risk.inputs import Gate, HouseEvent
from yoyu.risk.open_psa.names import Names
from yoyu.risk.open_psa.reading.definitions import Definition, Definitions
from yoyu.risk.open_psa.reading.element import Element
from yoyu.risk.open_psa.reading.grammar import CONNECTIVES, EVENTS

_EVENTS = EVENTS.split()
_COUNTS = {"not": 1, "iff": 2, "imply": 2}
_NEGATIONS = {"nand": "and", "nor": "or", "iff": "xor"}


@dataclass(frozen=True)
class Formula:
    kind: str  # That of a gate.
    inputs: tuple["Formula | str", ...]
    at_least: int | None = None
    element: Element | None = field(default=None, compare=False)


Term = Formula | str  # A string is the name of a gate or an event.


def negated(term: Term) -> Term:
    return term.inputs[0] if isinstance(term, Formula) and term.kind == "not" else Formula("not", (term,))


class Formulas:
    def __init__(self, definitions: Definitions) -> None:
        self._definitions = definitions
        self._names = Names()
        nodes = definitions.of_kind("gate", "basic-event", "house-event")
        self.names = self._names.for_all({node: node.given_name for node in nodes})
        self.elements = {name: node.element for node, name in self.names.items()}
        self.constants: dict[bool, HouseEvent] = {}

    def gates(self, definition: Definition) -> list[Gate]:
        """The gate, and after it those of its inner formulas."""
        term = self.term(definition.element.exactly(1)[0], definition.container)
        formula = Formula("or", (term,)) if isinstance(term, str) else term
        return self._gates(formula, self.names[definition], definition.element.label, {})

    def new_gates(self, formula: Formula, stem: str, element: Element) -> list[Gate]:
        self.elements[name := self._names.new(stem)] = element
        return self._gates(formula, name, "", {})

    def constant(self, state: bool) -> str:
        if state not in self.constants:
            name = self._names.new(tr("Always") if state else tr("Never"))
            self.constants[state] = HouseEvent(name=name, state="on" if state else "off")
        return self.constants[state].name

    def term(self, element: Element, container: str) -> Term:
        tag = element.tag
        if tag in _EVENTS:
            if (kind := element.keys.get("type", tag)) not in _EVENTS:
                raise element.bad_value("type", tr(" or ").join(_EVENTS[1:]))
            return self.names[self._definitions.find(kind, element.name, container, element)]
        if tag == "constant":
            return self.constant(element.truth())
        if tag not in CONNECTIVES.split():
            raise element.misplaced(tr("a formula"))
        children = element.exactly(_COUNTS[tag]) if tag in _COUNTS else element.some()
        return self._connected(element, tuple([self.term(child, container) for child in children]))

    def _connected(self, element: Element, inputs: tuple[Term, ...]) -> Term:
        tag = element.tag
        if tag in _NEGATIONS:
            return negated(Formula(_NEGATIONS[tag], inputs))
        if tag == "imply":
            return Formula("or", (negated(inputs[0]), inputs[1]))
        if tag not in ("atleast", "cardinality"):
            return Formula(tag, inputs, element=element)
        if (least := element.whole_number("min")) > len(inputs):
            raise element.bad_value("min", tr("at most its {count} inputs", count=len(inputs)))
        enough = (
            Formula("at_least", inputs, least, element)
            if least
            else Formula("or", (self.constant(True), *inputs))
        )
        if tag == "atleast" or (most := element.whole_number("max")) >= len(inputs):
            return enough
        if most < least:
            raise element.bad_value("max", tr("at least its min"))
        not_too_many = negated(Formula("at_least", inputs, most + 1))
        return Formula("and", (enough, not_too_many)) if least else not_too_many

    def _gates(
        self, formula: Formula, name: str, description: str, made: dict[int, str], stem: str = ""
    ) -> list[Gate]:
        """`made` keeps a cardinality, which uses its inputs twice, from doubling at each level."""
        inputs, inner, stem = [], [], stem or name
        for term in formula.inputs:
            if isinstance(term, Formula) and id(term) not in made:
                made[id(term)] = self._names.new(stem)
                self.elements[made[id(term)]] = term.element or self.elements[name]
                inner += self._gates(term, made[id(term)], "", made, stem)
            inputs.append(term if isinstance(term, str) else made[id(term)])
        keys = {"kind": formula.kind, "at_least": formula.at_least, "inputs": inputs}
        return [self.elements[name].built(Gate, name=name, description=description, **keys), *inner]
