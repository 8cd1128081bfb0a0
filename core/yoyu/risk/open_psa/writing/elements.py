"""XML elements, and the format's names for things."""

import re
from collections.abc import Mapping
from xml.etree.ElementTree import Element

from yoyu.common.specs import MAX_TEXT_LENGTH
from yoyu.risk.inputs.kinds import quantity_text
from yoyu.risk.open_psa.names import Names
from yoyu.risk.open_psa.vocabulary import OWN_PREFIX, as_label, kept_exactly

# Letters that every edition of XML allows in a name: Latin, kana and kanji.
_LETTERS = "A-Za-z_À-ÖØ-öø-ÿぁ-ゔァ-ヺ一-龥"
_WORD = re.compile(f"[{_LETTERS}0-9ー]+")


def identifier(text: str) -> str:
    """Words joined by single hyphens, with a letter first."""
    name = "-".join(_WORD.findall(text))
    return (name if re.match(f"[{_LETTERS}]", name) else f"_{name}")[:MAX_TEXT_LENGTH].rstrip("-")


def identifiers() -> Names:
    return Names("-", identifier)


def element(tag: str, *children: Element, **keys: str) -> Element:
    made = Element(tag, {key.replace("_", "-"): value for key, value in keys.items()})
    made.extend(children)
    return made


def number(value: float) -> Element:
    return element("float", value=quantity_text(value))


def constant(state: bool) -> Element:
    return element("constant", value="true" if state else "false")


def definition(
    kind: str, name: str, original: str, description: str = "", kept: Mapping[str, str] | None = None
) -> Element:
    """`<define-kind>` with its notes. `original` is the name that an import should restore."""
    made = element(f"define-{kind}", name=name)
    kept = {**({"name": original} if original != name else {}), **(kept or {})}
    if as_label(description) != description:
        kept["description"] = description
    if text := as_label(description or kept.get("name", "")):
        made.append(label := element("label"))
        label.text = text
    if kept:
        items = (
            element("attribute", name=OWN_PREFIX + key, value=kept_exactly(value))
            for key, value in kept.items()
        )
        made.append(element("attributes", *items))
    return made
