"""The names and notes inside the examples, in another language."""

import json
import re
from collections.abc import Mapping
from functools import cache

import yoyu_resources
from yoyu.study.model import Study
from yoyu.study.own_words import reworded

_NUMBERED = re.compile(r"(.* )(\d+)")


def translated_example(example: Study, code: str) -> Study:
    return reworded(example, lambda text, _: example_text(text, code)) if glossary(code) else example


def example_text(text: str, code: str) -> str:
    """A series such as Unit 1, Unit 2 and so on has one entry, `Unit {number}`."""
    key, number = glossary_key(text)
    return glossary(code)[key].replace("{number}", number) if key in glossary(code) else text


def glossary_key(text: str) -> tuple[str, str]:
    """With the number that ends the text, if one does."""
    match = _NUMBERED.fullmatch(text)
    return (match[1] + "{number}", match[2]) if match else (text, "")


@cache
def glossary(code: str) -> Mapping[str, str]:
    """Apart from the catalogues, since a word such as Floor means something else there."""
    path = yoyu_resources.FOLDER / "examples" / f"{code}.json"
    return dict(json.loads(path.read_bytes())) if path.is_file() else {}
