"""Everything that a model's files define, and what a reference to it means."""

from collections.abc import Iterable
from dataclasses import dataclass

from yoyu.common.errors import InputError
from yoyu.common.i18n import mark, tr
from yoyu.common.numbers import shorten
from yoyu.common.specs import MAX_TEXT_LENGTH
from yoyu.risk.open_psa.reading.element import Element

_NOUNS = {
    "event": mark("gate or event"),
    "gate": mark("gate"),
    "basic-event": mark("basic event"),
    "house-event": mark("house event"),
    "parameter": mark("parameter"),
    "event-tree": mark("event tree"),
    "functional-event": mark("functional event"),
    "sequence": mark("sequence"),
    "branch": mark("branch"),
    "rule": mark("rule"),
}
_LOCAL_KINDS = ("component", "functional-event", "branch")  # Known only inside their container.
_EVENT_KINDS = ("gate", "basic-event", "house-event")


@dataclass(frozen=True, eq=False)
class Definition:
    kind: str  # Its tag without "define-".
    element: Element
    container: str  # The path of the fault tree, component or event tree that holds it.
    private: bool = False
    kept_name: str = ""  # The name that it had in Yoyu, if that wrote the file.

    @property
    def path(self) -> str:
        return f"{self.container}.{self.element.name}" if self.container else self.element.name

    @property
    def identifier(self) -> str:
        return self.path if self.private else self.element.name

    @property
    def given_name(self) -> str:
        return shorten(self.kept_name or self.identifier, MAX_TEXT_LENGTH)


class Definitions:
    def __init__(self, roots: Iterable[Element]) -> None:
        self.everything: list[Definition] = []
        self.members: dict[Definition, list[Definition]] = {}  # Of each common-cause group.
        self.gates: dict[Definition, list[Definition]] = {}  # Of each fault tree.
        self.columns: dict[str, list[Definition]] = {}  # The functional events, by their tree's name.
        self._by_identifier: dict[tuple[str, str], Definition] = {}
        self._by_path: dict[tuple[str, str], Definition] = {}
        for root in roots:
            self._collect(root, "", False, [])

    def of_kind(self, *kinds: str) -> list[Definition]:
        return [definition for definition in self.everything if definition.kind in kinds]

    def find(self, kind: str, name: str, container: str, user: Element) -> Definition:
        """In the container, then among public names and whole paths, then in the containers around it."""
        space = _name_space(kind)
        found = [self._by_path.get((space, f"{container}.{name}")), self._by_identifier.get((space, name))]
        found.append(self._by_path.get((space, name)))
        while container := container.rpartition(".")[0]:
            found.append(self._by_path.get((space, f"{container}.{name}")))
        if kind in _LOCAL_KINDS:
            del found[1:]
        for definition in filter(None, found):
            if kind in ("event", definition.kind):
                return definition
        raise self._undefined(kind, name, next(filter(None, found), None), user)

    def _collect(self, parent: Element, container: str, private: bool, gates: list[Definition]) -> None:
        for element in parent.children:
            if element.tag == "model-data":
                self._collect(element, container, private, gates)
            elif element.tag.startswith("define-"):
                self._define(element, container, _is_private(element, container, private), gates)

    def _define(self, element: Element, container: str, private: bool, gates: list[Definition]) -> None:
        kind = element.tag.removeprefix("define-")
        is_local = kind in _LOCAL_KINDS
        definition = self._add(
            Definition(kind, element, container, private or is_local, element.kept.get("name", ""))
        )
        if kind == "gate":
            gates.append(definition)
        elif kind == "functional-event":
            self.columns.setdefault(container, []).append(definition)
        elif kind == "CCF-group":  # It is the group that defines its members.
            kept = element.kept
            members = (
                Definition("basic-event", one, container, private, kept.get(f"member-{one.name}", ""))
                for one in element.one("members").some()
            )
            self.members[definition] = [self._add(member) for member in members]
        elif kind in ("fault-tree", "component", "event-tree"):
            inside = self.gates.setdefault(definition, []) if kind == "fault-tree" else gates
            self._collect(element, definition.path, private, inside)

    def _add(self, definition: Definition) -> Definition:
        space = _name_space(definition.kind)
        by_path = self._by_path.setdefault((space, definition.path), definition)
        by_identifier = self._by_identifier.setdefault((space, definition.identifier), definition)
        # Several event trees may each define a sequence of one name, which is then one end state.
        first = by_identifier if by_path is definition and space != "sequence" else by_path
        if first is not definition:
            problem = tr(
                "“{name}” is defined twice; the first is in {file}, line {line}",
                name=shorten(definition.identifier, 80),
                file=first.element.source,
                line=first.element.line,
            )
            raise definition.element.refuse(problem)
        self.everything.append(definition)
        return definition

    def _undefined(self, kind: str, name: str, other: Definition | None, user: Element) -> InputError:
        noun, shown = tr(_NOUNS[kind]), shorten(name, 80)
        if other is not None:
            actual = tr(_NOUNS[other.kind])
            return user.refuse(
                tr("“{name}” is a {actual}, not a {noun}", name=shown, actual=actual, noun=noun)
            )
        problem = tr("the {noun} “{name}” is not defined", noun=noun, name=shown)
        if kind in _LOCAL_KINDS:
            return user.refuse(problem)
        kinds = _EVENT_KINDS if kind == "event" else (kind,)
        if hidden := next((one for one in self.of_kind(*kinds) if one.element.name == name), None):
            return user.refuse(
                problem + tr("; a private one is called “{path}”", path=shorten(hidden.path, 80))
            )
        return user.refuse(problem + tr("; if another file defines it, give both files together"))


def _name_space(kind: str) -> str:
    return "event" if kind in _EVENT_KINDS else kind


def _is_private(element: Element, container: str, inherited: bool) -> bool:
    role = element.keys.get("role", "private" if inherited else "public")
    if role not in ("private", "public"):
        raise element.bad_value("role", tr("private or public"))
    return role == "private" and bool(container)
