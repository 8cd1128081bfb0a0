"""An XML element that knows where it stands, so that every refusal names its file and line."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from yoyu.common.errors import InputError
from yoyu.common.i18n import tr
from yoyu.common.numbers import shorten
from yoyu.common.paths import InputsT, validate
from yoyu.common.specs import MAX_TEXT_LENGTH
from yoyu.risk.open_psa.vocabulary import OWN_PREFIX, as_label, restored


@dataclass(slots=True, eq=False)
class Element:
    tag: str
    keys: dict[str, str]  # The XML attributes. The format has <attributes> too, and those are among `notes`.
    source: str
    line: int
    children: list["Element"] = field(default_factory=list)
    notes: tuple["Element", ...] = ()
    text: str = ""

    @property
    def name(self) -> str:
        return self.keys["name"]

    @property
    def label(self) -> str:
        label = " ".join(word for note in self.notes for word in note.text.split())
        kept = self.kept
        if "description" in kept and as_label(kept["description"]) == label:  # Unless it was edited since.
            return shorten(kept["description"], MAX_TEXT_LENGTH)
        # An export labels a thing that has no description with its name.
        return "" if label == as_label(kept.get("name", "")) else shorten(label, MAX_TEXT_LENGTH)

    @property
    def given_name(self) -> str:
        """The name that it had in Yoyu, or else its name in the file."""
        return self.kept.get("name", "")[:MAX_TEXT_LENGTH] or self.name

    @property
    def kept(self) -> dict[str, str]:
        """What Yoyu's export kept among the attributes."""
        items = (item for note in self.notes for item in note.children if item.name.startswith(OWN_PREFIX))
        return {item.name.removeprefix(OWN_PREFIX): restored(item.keys["value"]) for item in items}

    def levels(self) -> Iterator[list["Element"]]:
        """Itself, its children, theirs, and so on."""
        level = [self]
        while level:
            yield level
            level = [child for parent in level for child in parent.children]

    def all(self, tag: str) -> list["Element"]:
        return [child for child in self.children if child.tag == tag]

    def one(self, tag: str) -> "Element":
        if len(found := self.all(tag)) != 1:
            raise self.refuse(tr("<{tag}> needs exactly one <{child}>", tag=self.tag, child=tag))
        return found[0]

    def exactly(self, *counts: int) -> list["Element"]:
        if len(self.children) not in counts:
            problem = tr(
                "the number of elements in <{tag}> must be {wanted}, not {count}",
                tag=self.tag,
                wanted=tr(" or ").join(map(str, counts)),
                count=len(self.children),
            )
            raise self.refuse(problem)
        return self.children

    def some(self) -> list["Element"]:
        if not self.children:
            raise self.refuse(tr("<{tag}> must not be empty", tag=self.tag))
        return self.children

    def whole_number(self, key: str) -> int:
        if not ((text := self.keys[key].removeprefix("+")).isdecimal() and len(text) < 10):
            raise self.bad_value(key, tr("a whole number"))
        return int(text)

    def truth(self) -> bool:
        if (text := self.keys["value"].lower()) not in ("true", "false", "1", "0"):
            raise self.bad_value("value", tr("true or false"))
        return text in ("true", "1")

    def bad_value(self, key: str, wanted: str) -> InputError:
        problem = tr(
            "the {key} of <{tag}> must be {wanted}, not “{value}”",
            key=key,
            tag=self.tag,
            wanted=wanted,
            value=shorten(self.keys[key]),
        )
        return self.refuse(problem)

    def misplaced(self, parent: str) -> InputError:
        return self.refuse(tr("<{tag}> cannot stand in {parent}", tag=self.tag, parent=parent))

    def refuse(self, problem: str) -> InputError:
        return InputError(problem, place=tr("line {line}", line=self.line), source=self.source)

    def warn(self, text: str) -> str:
        return str(self.refuse(text))

    def built(self, model: type[InputsT], /, **values: object) -> InputsT:
        with self.blamed():
            return validate(model, values)

    @contextmanager
    def blamed(self) -> Iterator[None]:
        """Place here any error that has no file yet."""
        try:
            yield
        except InputError as error:
            raise (error if error.source else self.refuse(error.problem)) from None
