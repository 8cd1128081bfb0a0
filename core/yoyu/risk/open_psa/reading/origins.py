"""Where each thing of an imported model is defined, so that a problem found later names its line."""

from dataclasses import dataclass, field

from yoyu.risk.open_psa.reading.element import Element
from yoyu.risk.open_psa.reading.walking import Stretch


@dataclass(frozen=True)
class Origins:
    """By the names that things have in the study."""

    root: Element
    nodes: dict[str, Element]
    parameters: dict[str, Element]
    groups: dict[str, Element] = field(default_factory=dict)
    trees: dict[str, tuple[Element, Stretch]] = field(default_factory=dict)
