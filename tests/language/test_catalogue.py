import json
import re
from collections import Counter
from string import Formatter

import pytest

from tests.language.texts import source_texts
from yoyu.common.languages import TRANSLATIONS, read_catalogue

JAPANESE = read_catalogue("ja")


def placeholders(text):
    return {(name, form, conversion) for _, name, form, conversion in Formatter().parse(text) if name}


def test_every_text_has_a_translation():
    assert [text for text in source_texts() if not JAPANESE.get(text)] == []


def test_every_translation_has_a_text():
    assert [text for text in JAPANESE if text not in source_texts()] == []


def test_no_text_is_translated_twice():
    files = (json.loads(path.read_bytes(), object_pairs_hook=list) for path in TRANSLATIONS.glob("ja/*.json"))
    counts = Counter(text for pairs in files for text, _ in pairs)
    assert [text for text, count in counts.items() if count > 1] == []


def test_a_translation_keeps_its_placeholders():
    filled = [text for text in JAPANESE if re.search(r"\{\w+[:!}]", text)]
    assert [text for text in filled if placeholders(text) != placeholders(JAPANESE[text])] == []


def test_no_phrase_is_left_in_english():
    phrases = [text for text in JAPANESE if re.search(r"[a-z]{3} [a-z]{3}", re.sub(r"\{.*?\}", "", text))]
    assert [text for text in phrases if not re.search("[ぁ-鿿]", JAPANESE[text])] == []


@pytest.mark.parametrize(
    ("english", "term"),
    [
        ("unavailability", "不稼働率"),
        ("margin", "余裕率"),
        ("unit counts", "分割数"),
        ("allowable repair time", "許容修復時間"),
        ("iso-u_t chart", "等U_T線図"),
    ],
)
def test_the_papers_own_terms_are_used(english, term):
    titles = [text for text in JAPANESE if english in text.lower() and len(text) < len(english) + 8]
    assert titles
    assert [text for text in titles if term not in JAPANESE[text]] == []
