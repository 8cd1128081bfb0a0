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
    at_most: int | None = None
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
        return self._gates(formula, name := self.names[definition], name, definition.element.label)

    def new_gates(self, formula: Formula, stem: str, element: Element) -> list[Gate]:
        self.elements[name := self._names.new(stem)] = element
        return self._gates(formula, name, name)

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
        if tag in ("xor", "iff", "atleast", "cardinality"):  # They count, so no input may stand twice.
            pairs = zip(element.children, inputs, strict=True)
            inputs = tuple(
                Formula("or", (term,)) if child.tag == "constant" else term for child, term in pairs
            )
        if tag in _NEGATIONS:
            return negated(Formula(_NEGATIONS[tag], inputs, element=element))
        if tag == "imply":
            return Formula("or", (negated(inputs[0]), inputs[1]))
        if tag not in ("atleast", "cardinality"):
            return Formula(tag, inputs, element=element)
        if (least := element.whole_number("min")) > len(inputs):
            raise element.bad_value("min", tr("at most its {count} inputs", count=len(inputs)))
        if tag == "cardinality" and (most := element.whole_number("max")) < len(inputs):
            if most < least:
                raise element.bad_value("max", tr("at least its min"))
            too_many = Formula("at_least", inputs, most + 1, element=element)
            return Formula("at_least", inputs, least, most, element) if least else negated(too_many)
        if not least:
            return Formula("or", (self.constant(True), *inputs))
        return Formula("at_least", inputs, least, element=element)

    def _gates(self, formula: Formula, name: str, stem: str, description: str = "") -> list[Gate]:
        inputs, inner = [], []
        for term in formula.inputs:
            if isinstance(term, Formula):
                self.elements[own := self._names.new(stem)] = term.element or self.elements[name]
                inner += self._gates(term, own, stem)
            inputs.append(term if isinstance(term, str) else own)
        if formula.at_most is not None:  # Over the inputs' names, so that none is written out twice.
            bounds = (formula.at_least, formula.at_most + 1)
            enough, too_many = (Formula("at_least", tuple(inputs), bound) for bound in bounds)
            return self._gates(Formula("and", (enough, negated(too_many))), name, stem, description) + inner
        keys = {"kind": formula.kind, "at_least": formula.at_least, "inputs": inputs}
        return [self.elements[name].built(Gate, name=name, description=description, **keys), *inner]
