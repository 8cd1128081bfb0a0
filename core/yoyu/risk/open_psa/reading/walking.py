"""Following an event tree through its named branches, rules and links. Each is followed only once."""

from dataclasses import dataclass, replace

from yoyu.common.i18n import tr
from yoyu.common.numbers import shorten
from yoyu.risk.inputs.work import MAX_PATHS
from yoyu.risk.open_psa.reading.definitions import Definition, Definitions
from yoyu.risk.open_psa.reading.document import MAX_ELEMENTS
from yoyu.risk.open_psa.reading.element import Element

MAX_STEPS = 200  # Of forks, blocks, rules and links on one path.
MAX_COLLECTED = 1000  # Between two forks.
_ENDINGS = ("fork", "sequence", "branch")


@dataclass(frozen=True, eq=False)
class Fork:
    element: Element
    column: Definition
    ways: tuple["Stretch", ...]  # One for each child of the element.
    paths: int


@dataclass(frozen=True)
class Stretch:
    """What a path collects on its way to the next fork, or to its sequence."""

    collected: tuple[Element, ...] = ()
    end: Fork | Definition | None = None
    size: int = 0  # The number of elements in `collected`, to the last level.

    @property
    def paths(self) -> int:
        return self.end.paths if isinstance(self.end, Fork) else 1


class Walker:
    def __init__(self, definitions: Definitions) -> None:
        self._definitions = definitions
        self._known: dict[Definition, Stretch] = {}
        self._trail: list[Definition] = []
        self._size = 0
        self.linked: set[Definition] = set()

    def follow(self, definition: Definition, steps: int = 0) -> Stretch:
        element = definition.element
        if definition in self._trail:
            cycle = [*self._trail[self._trail.index(definition) :], definition]
            path = shorten(" → ".join(one.element.name for one in cycle), 200)
            raise element.refuse(tr("these form a cycle: {path}", path=path))
        if definition not in self._known:
            self._trail.append(definition)
            if definition.kind == "event-tree":
                stretch = self._branch(element.one("initial-state"), definition.path, steps)
            elif definition.kind == "branch":
                stretch = self._branch(element, definition.container, steps)
            else:
                stretch = self._instructions(element.children, steps)
            if definition.kind == "sequence" and stretch.end is None:
                stretch = replace(stretch, end=definition)
            self._known[self._trail.pop()] = stretch
        return self._known[definition]

    def _branch(self, element: Element, tree: str, steps: int) -> Stretch:
        *instructions, last = element.some()
        if last.tag not in _ENDINGS:
            raise last.refuse(tr("<{tag}> must end in a <fork>, <sequence> or <branch>", tag=element.tag))
        _check_steps(last, steps)
        before = self._instructions(instructions, steps)
        if before.end is not None:
            raise element.refuse(tr("a link to an <event-tree> can stand only in <define-sequence>"))
        if last.tag == "fork":
            return replace(before, end=self._fork(last, tree, steps + 1))
        after = self.follow(self._definitions.find(last.tag, last.name, tree, last), steps + 1)
        return _joined(before, after, last)

    def _fork(self, element: Element, tree: str, steps: int) -> Fork:
        column = self._definitions.find("functional-event", element.keys["functional-event"], tree, element)
        ways = tuple([self._branch(path, tree, steps) for path in element.some()])
        if (paths := sum(way.paths for way in ways)) > MAX_PATHS:
            raise element.refuse(tr("an event tree has at most {limit:,} paths", limit=MAX_PATHS))
        self._size += sum(way.size for way in ways)
        if self._size > MAX_ELEMENTS:
            problem = tr(
                "with its rules written out, a model has at most {limit:,} elements", limit=MAX_ELEMENTS
            )
            raise element.refuse(problem)
        return Fork(element, column, ways, paths)

    def _instructions(self, elements: list[Element], steps: int) -> Stretch:
        stretch = Stretch()
        for element in elements:
            _check_steps(element, steps)
            if stretch.end is not None or element.tag in _ENDINGS:
                raise element.refuse(tr("a <fork>, <sequence>, <branch> or <event-tree> must come last"))
            if element.tag == "block":
                after = self._instructions(element.children, steps + 1)
            elif element.tag in ("rule", "event-tree"):
                target = self._definitions.find(element.tag, element.name, "", element)
                self.linked.add(target)
                after = self.follow(target, steps + 1)
            else:
                after = Stretch((element,), size=sum(map(len, element.levels())))
            stretch = _joined(stretch, after, element)
        return stretch


def ends_after(starts: list[Stretch]) -> list[Fork | Definition]:
    """Each fork and sequence once, as a reader meets them from the top down."""
    found: dict[Fork | Definition, None] = {}
    waiting = starts[::-1]
    while waiting:
        if (end := waiting.pop().end) is not None and end not in found:
            found[end] = None
            waiting += end.ways[::-1] if isinstance(end, Fork) else ()
    return list(found)


def _joined(before: Stretch, after: Stretch, element: Element) -> Stretch:
    if len(before.collected) + len(after.collected) > MAX_COLLECTED:
        problem = tr("a path collects at most {limit:,} things between two forks", limit=MAX_COLLECTED)
        raise element.refuse(problem)
    return Stretch(before.collected + after.collected, after.end, before.size + after.size)


def _check_steps(element: Element, steps: int) -> None:
    if steps > MAX_STEPS:
        raise element.refuse(tr("is nested deeper than the limit of {limit} levels", limit=MAX_STEPS))
