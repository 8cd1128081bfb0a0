"""A study that has every section, and the same with awkward text wherever a user can write some."""

import yoyu
from yoyu.study.model import Study
from yoyu.study.own_words import reworded

EXAMPLES = ("telecom_room", "data_hall", "sewage_plant", "valve", "reservoir", "air_lock")
AWKWARD = (
    "<b>x</b> & <img src=x>",
    "=1+1",
    "a/b:c",
    "A?B*C",
    "../x",
    "CON",
    "con",
    "{name}",
    "%s %1",
    "[*] [/red]",
    "\x1b[2Jbell\x07",
    '"a", b;\tc',
    "-1",
    "@x\ny",
    "'=x",
    "冷却塔の余裕" * 166 + "です。。",
)


def whole_study():
    sections = {}
    for name in EXAMPLES:
        sections |= {key: value for key, value in yoyu.load(f"example:{name}") if value is not None}
    return Study(**sections | {"name": "Every section"})


def awkward_study(words):
    """Texts that were equal stay equal, and the others distinct, so that every reference still holds."""
    new = {}

    def renamed(text, field):
        if not text and field.endswith(".group"):
            return ""
        text = text or field
        if text not in new:
            lap, place = divmod(len(new), len(words))
            new[text] = f"{words[place][:990]} {lap}" if lap else words[place]
        return new[text]

    return reworded(whole_study(), renamed)
