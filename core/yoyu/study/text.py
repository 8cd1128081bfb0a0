"""A study as the text of its file, and back."""

import json
import re
from collections import Counter
from itertools import accumulate, takewhile

from yoyu.common.collector import collector_paused
from yoyu.common.errors import InputError
from yoyu.common.fields import REPEATED
from yoyu.common.i18n import mark, tr
from yoyu.common.numbers import shorten
from yoyu.common.paths import check_lengths, validate
from yoyu.study.model import Study

MAX_DEPTH = 160
MAX_VALUES = 2_000_000
_STRING = re.compile(rb'"[^"\n]*+"?')
_STEPS = dict(zip(b"[{]}", (1, 1, -1, -1), strict=True))
_NOT_STRUCTURE = bytes(code for code in range(256) if code not in b'[{]}"\n')
_JSON_CAUSES = (  # In the words of the json module.
    mark("Expecting value"),
    mark("Expecting ',' delimiter"),
    mark("Expecting ':' delimiter"),
    mark("Expecting property name enclosed in double quotes"),
    mark("Invalid control character at"),
    mark("Invalid \\escape"),
)
_TYPESET = dict(zip("“”„＂，、：｛｝［］−－", '"""",,:{}[]--', strict=True))  # From word processors and IMEs.
_ITEMS_PER_LINE = 10
_DEEP = 12  # Of indent. Below it a group takes one line, which keeps a large tree small and legible.


def parse_study(text: str) -> Study:
    with collector_paused():  # Parsing makes no cycles, and looking for them would take most of its time.
        try:
            return _parsed(text)
        except InputError as error:
            refusal = error.within("")  # A copy, with no traceback that would keep what was parsed.
    raise refusal


def _parsed(text: str) -> Study:
    if not text.strip():
        raise InputError(tr("is empty; a study is JSON text that starts with {"))
    _check_count(text)
    _check_depth(text)
    try:
        data = json.loads(text, object_pairs_hook=_group, parse_int=_whole_number)
    except json.JSONDecodeError as error:
        place = tr("line {line}, column {column}", line=error.lineno, column=error.colno)
        raise InputError(_syntax_problem(error), place=place) from None
    check_lengths(Study, data)
    return validate(Study, data)


def format_study(study: Study) -> str:
    """Indented JSON in the order of the declarations, so that it diffs well."""
    text = _formatted(study.model_dump(), "") + "\n"
    _check_count(text)  # Or the file could not be opened again.
    return text


def _formatted(value: object, indent: str) -> str:
    inner = indent + "  "
    if isinstance(value, dict) and len(indent) >= _DEEP:
        return (
            "{" + ", ".join(f"{_json(key)}: {_formatted(item, indent)}" for key, item in value.items()) + "}"
        )
    if isinstance(value, dict) and value:
        lines = [f"{_json(key)}: {_formatted(item, inner)}" for key, item in value.items()]
        brackets = "{}"
    elif isinstance(value, tuple) and value and isinstance(value[0], dict | tuple):
        lines, brackets = [_formatted(item, inner) for item in value], "[]"
    elif isinstance(value, tuple) and len(value) > _ITEMS_PER_LINE:  # A year of weather stays short.
        starts = range(0, len(value), _ITEMS_PER_LINE)
        lines, brackets = [_json(value[start : start + _ITEMS_PER_LINE])[1:-1] for start in starts], "[]"
    else:
        return _json(value)
    return f"{brackets[0]}\n" + ",\n".join(inner + line for line in lines) + f"\n{indent}{brackets[1]}"


def _json(value: object) -> str:
    return json.dumps(value, ensure_ascii=False, allow_nan=False)


def _check_count(text: str) -> None:
    """Each value follows a comma or an opening bracket, and those are quick to count."""
    if sum(map(text.count, ",[{")) > MAX_VALUES:
        raise InputError(tr("holds more than the limit of {limit:,} values", limit=MAX_VALUES))


def _check_depth(text: str) -> None:
    unescaped = text.encode(errors="ignore").replace(b"\\\\", b"").replace(b'\\"', b"")
    structure = unescaped.translate(None, _NOT_STRUCTURE).replace(b'""', b"")  # Most strings hold no bracket.
    brackets = _STRING.sub(b"", structure).replace(b"\n", b"")
    depths = takewhile(bool, accumulate(map(_STEPS.__getitem__, brackets)))  # The parser stops at 0 too.
    if max(depths, default=0) > MAX_DEPTH:
        raise InputError(tr("is nested deeper than the limit of {limit} levels", limit=MAX_DEPTH))


def _group(pairs: list[tuple[str, object]]) -> dict[str, object]:
    """The parser does not say where a group stands, so a repeated key is left for validation to place."""
    group = dict(pairs)
    if len(group) < len(pairs):
        group |= {key: REPEATED for key, count in Counter(key for key, _ in pairs).items() if count > 1}
    return group


def _whole_number(digits: str) -> int | float:
    """Python refuses integers of thousands of digits; as floats they reach the field's own message."""
    return int(digits) if len(digits) < 20 else float(digits)


def _syntax_problem(error: json.JSONDecodeError) -> str:
    before, rest = error.doc[: error.pos].rstrip(), error.doc[error.pos :].strip()
    if rest.startswith(("//", "/*", "#")) and "{" in error.doc:
        return tr("a study cannot hold comments; remove this one")
    if not before:
        return tr("this is not a study; a study is JSON text that starts with {")
    if error.msg == "Extra data":
        return tr("there is more text after the study's closing }; remove it")
    if "\n" not in rest and not rest.endswith("}"):
        return tr("the file is cut off before the study's closing }; use a whole copy")
    if (before.endswith(",") and rest[0] in "]}") or "trailing comma" in error.msg:
        return tr("there is a comma after the last item; remove it")
    if (stray := error.doc[error.pos]).isspace() and not stray.isascii():
        return tr("this is a full-width or non-breaking space; type an ordinary one")
    if stray in _TYPESET:
        return tr("{stray} is not JSON; type the plain {plain}", stray=stray, plain=_TYPESET[stray])
    cause = tr(error.msg) if error.msg in _JSON_CAUSES else error.msg
    return tr("the JSON is damaged ({cause}) at “{text}”", cause=cause, text=shorten(rest.split("\n")[0]))
