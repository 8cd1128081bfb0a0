"""From a file's bytes to its elements. Nothing outside the bytes is ever read."""

import codecs
import re
from xml.parsers import expat

from yoyu.common.decoding import decode_noting
from yoyu.common.errors import InputError
from yoyu.common.i18n import tr
from yoyu.common.numbers import shorten
from yoyu.common.progress import Progress
from yoyu.common.specs import MAX_TEXT_LENGTH
from yoyu.risk.open_psa.reading.element import Element
from yoyu.risk.open_psa.reading.grammar import ROOTS, RULES

MAX_MODEL_MB = 50
MAX_ELEMENTS = 2_000_000
MAX_NESTING = 200
_CHUNK = 1 << 20
_DECLARED = re.compile(rb"""\s*<\?xml[^>]{0,200}?encoding\s*=\s*["']([\w.:-]{1,40})["']""")
# Codecs that `decode` cannot tell from the bytes. Editors leave the commoner declarations stale.
_TRUSTED = re.compile(r"euc|iso2022|gb|big5|koi8|mac-|cp(?!932|1252)|iso8859-(?!1$)")
_NOT_A_TAG = re.compile(rb"<(?:!--.*?(?:-->|\Z)|!\[CDATA\[.*?(?:]]>|\Z)|\?.*?(?:\?>|\Z)|![^>]*)", re.DOTALL)
_BARE_AMPERSAND = re.compile(rb"&[\w.:\x80-\xff-]*\Z")  # Expat stops where the ; of an entity is due.
_XINCLUDE = "http://www.w3.org/2001/XInclude"


def parse_document(data: bytes, source: str, progress: Progress) -> tuple[Element, tuple[str, ...]]:
    """The root, and a warning if the encoding is a guess."""
    try:
        text, notes = _text(data)
        return _Parser(source).parse(text, progress), tuple(f"{source}: {note}" for note in notes)
    except InputError as error:
        raise error.within(source) from None


def _text(data: bytes) -> tuple[str, tuple[str, ...]]:
    if declared := _DECLARED.match(data):
        try:
            if _TRUSTED.match(codec := codecs.lookup(declared[1].decode()).name):
                return data.decode(codec), ()
        except LookupError:
            pass
        except UnicodeError:
            problem = tr("is not in {encoding}, as it says; save it as UTF-8", encoding=declared[1].decode())
            raise InputError(problem, place=tr("line {line}", line=1)) from None
    return decode_noting(data)


def _line_too_deep(data: bytes) -> int:
    """Or 0. Parsing a large file takes seconds to reach such a line, and counting its brackets does not."""
    import numpy as np

    tags = _NOT_A_TAG.sub(lambda found: b"\n" * found[0].count(b"\n"), data) + b" "
    codes = np.frombuffer(tags, np.uint8)
    steps = (codes == ord("<")).astype(np.int8)
    slashes = np.flatnonzero(codes == ord("/"))
    steps[slashes[codes[slashes + 1] == ord(">")]] = -1
    steps[slashes[codes[slashes - 1] == ord("<")] - 1] = -1
    places = np.flatnonzero(steps)
    too_deep = places[np.cumsum(steps[places]) > MAX_NESTING]
    return tags.count(b"\n", 0, too_deep[0]) + 1 if len(too_deep) else 0


def _too_deep(element: Element) -> InputError:
    return element.refuse(tr("is nested deeper than the limit of {limit} levels", limit=MAX_NESTING))


class _Parser:
    def __init__(self, source: str) -> None:
        self._source = source
        self._open: list[Element] = []
        self._root: Element | None = None
        self._expat = expat.ParserCreate("utf-8", namespace_separator=" ")
        self._blank_lines = 0

    def parse(self, text: str, progress: Progress) -> Element:
        data = text.lstrip().encode(errors="replace")
        if not data:
            raise InputError(tr("is empty; an Open-PSA file is XML that starts with <opsa-mef>"))
        if not data.startswith(b"<"):
            raise InputError(tr("this is not an Open-PSA file, which is XML that starts with <opsa-mef>"))
        self._blank_lines = text.count("\n", 0, text.index("<"))
        if len(data) > _CHUNK and (line := _line_too_deep(data)):
            raise _too_deep(Element("", {}, self._source, line + self._blank_lines))
        self._expat.StartElementHandler = self._start
        self._expat.EndElementHandler = self._end
        self._expat.CharacterDataHandler = self._characters
        self._expat.StartDoctypeDeclHandler = self._doctype
        try:
            for start in range(0, len(data), _CHUNK):
                progress.reach(start / len(data))
                self._expat.Parse(data[start : start + _CHUNK], start + _CHUNK >= len(data))
        except expat.ExpatError as error:
            line = error.lineno + self._blank_lines
            place = tr("line {line}, column {column}", line=line, column=error.offset + 1)
            problem = tr("the XML is damaged or cut off ({cause})", cause=expat.ErrorString(error.code))
            if _BARE_AMPERSAND.search(data[: self._expat.ErrorByteIndex][-MAX_TEXT_LENGTH:]):
                problem = tr("XML cannot hold a bare &; write it as &amp;")
            raise InputError(problem, place=place) from None
        assert self._root is not None
        return self._root

    def _here(self, tag: str = "") -> Element:
        return Element(tag, {}, self._source, self._expat.CurrentLineNumber + self._blank_lines)

    def _doctype(self, name: str, system: str | None, public: str | None, has_subset: bool) -> None:
        if system or public or has_subset:
            problem = tr("a DOCTYPE with entities or a DTD is not supported, and is never read; remove it")
            raise self._here().refuse(problem)

    def _start(self, qualified: str, keys: dict[str, str]) -> None:
        namespace, _, tag = qualified.rpartition(" ")
        element = self._here(tag)
        if namespace == _XINCLUDE:
            problem = tr("XInclude (<xi:include>) is not supported; remove it, and give all files together")
            raise element.refuse(problem)
        self._place(element)
        rule = RULES[tag]
        # A key with a namespace, such as xsi:schemaLocation, is about the file and not the model.
        element.keys = {key: value.strip() for key, value in keys.items() if " " not in key}
        for key, value in element.keys.items():
            if key not in rule.allowed:
                raise element.refuse(tr("“{key}” on <{tag}> is not supported", key=shorten(key), tag=tag))
            if len(value) > MAX_TEXT_LENGTH and tag != "attribute":
                raise element.bad_value(key, tr("at most {length:,} characters", length=MAX_TEXT_LENGTH))
        for key in rule.required:
            if not element.keys.get(key) and not (tag == "attribute" and key in element.keys):
                raise element.refuse(tr("<{tag}> needs its “{key}”", tag=tag, key=key))
        self._open.append(element)

    def _place(self, element: Element) -> None:
        tag = shorten(element.tag)
        if not self._open:
            if tag not in ROOTS:
                problem = tr("this is not an Open-PSA file: it starts with <{tag}>, not <opsa-mef>", tag=tag)
                raise element.refuse(problem)
            self._root = element
            return
        parent = self._open[-1]
        if len(self._open) >= MAX_NESTING:
            raise _too_deep(element)
        if tag not in RULES:
            raise element.refuse(tr("<{tag}> is not supported", tag=tag))
        if tag not in RULES[parent.tag].children:
            raise element.misplaced(f"<{parent.tag}>")
        if tag in ("label", "attributes"):
            parent.notes += (element,)
            if len(parent.notes) > 2:
                raise element.refuse(tr("<{tag}> has one <label> and one <attributes>", tag=parent.tag))
        else:
            parent.children.append(element)

    def _end(self, qualified: str) -> None:
        self._open.pop()

    def _characters(self, text: str) -> None:
        element = self._open[-1]
        if element.tag == "label":
            if len(element.text) < 10 * MAX_TEXT_LENGTH:
                element.text += text
        elif not text.isspace():
            problem = tr(
                "the text “{text}” cannot stand in <{tag}>", text=shorten(text.strip()), tag=element.tag
            )
            raise self._here().refuse(problem)
