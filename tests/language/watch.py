"""The whole suite speaks English, and fails if the product asks for a text that has no Japanese."""

import ast
import re
import sys
from pathlib import Path

import pytest

from yoyu.common import i18n, languages

TESTS = Path(__file__).resolve().parents[1]


class WatchedCatalogue(dict):
    """Notes each text that is looked up, with the first place that asked for it."""

    def __init__(self, catalogue, asked):
        super().__init__(catalogue)
        self._asked = asked

    def get(self, text, default):
        if text not in self._asked:
            caller = sys._getframe(2)
            self._asked[text] = f"{caller.f_code.co_filename}:{caller.f_lineno}"
        return super().get(text, default)


def untranslated(asked):
    """Less the texts of the tests' own pages and inputs, and those that were translated already."""
    japanese = languages.read_catalogue("ja")
    unknown = {text for text in asked.keys() - japanese.keys() if re.search("[A-Za-z]{2}", text)}
    forms = [re.sub(r"\\\{.*?\}", ".+", re.escape(text)) for text in japanese if "{" in text]
    filled = re.compile(
        "|".join([*(form for form in forms if re.search("[a-z]{3}", form)), ".*[ぁ-鿿].*"]), re.S
    )
    unknown = {text for text in unknown if "{" in text or not filled.fullmatch(text)}
    if unknown:
        unknown -= _literals(TESTS) - _literals(TESTS.parent / "core") - _literals(TESTS.parent / "desktop")
    return sorted(f"{asked[text]}: {text!r}" for text in unknown)


def _literals(folder):
    nodes = (node for path in folder.rglob("*.py") for node in ast.walk(ast.parse(path.read_bytes())))
    return {node.value for node in nodes if isinstance(node, ast.Constant)}


@pytest.fixture(scope="session", autouse=True)
def _every_text_has_japanese():
    asked = {}
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(
            languages, "use_catalogue", lambda own: i18n.use_catalogue(WatchedCatalogue(own, asked))
        )
        languages.set_language("en")
        yield
    missing = untranslated(asked)
    assert not missing, "\n".join(["Give these texts to `mark`, and translate them:", *missing])


@pytest.fixture(autouse=True)
def _english_afterwards():
    yield
    if languages.language() != "en":
        languages.set_language("en")
