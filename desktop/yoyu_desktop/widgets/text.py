"""Plain text made safe for widgets that guess at markup."""

import html
import re

_SYMBOL = re.compile(r"(?<![A-Za-z0-9_])(U_T|T_d)(?![A-Za-z0-9_])")
_BEFORE_UNIT = re.compile(r"(?<=\d) (?=%|°C|(?:kW|h|min)(?![A-Za-z0-9_]))")  # A line must not break there.


def rich(text: str) -> str:
    """HTML that shows `text` as it is, except that U_T and T_d get real subscripts."""
    body = _SYMBOL.sub(lambda symbol: f"{symbol[0][0]}<sub>{symbol[0][2]}</sub>", html.escape(text))
    return "<span>" + _BEFORE_UNIT.sub("&nbsp;", body).replace("\n", "<br>") + "</span>"


def with_units_bound(text: str) -> str:
    return _BEFORE_UNIT.sub("\N{NO-BREAK SPACE}", text)


def has_symbol(text: str) -> bool:
    """Whether `rich` would set a subscript in it."""
    return _SYMBOL.search(text) is not None


def as_drawn(text: str) -> str:
    """The letters that show once U_T and T_d have their subscripts."""
    return text.replace("U_T", "UT").replace("T_d", "Td")


def menu_text(text: str) -> str:
    """Menus read & as a mnemonic and a tab as a shortcut. For a subscript they have only a small capital."""
    return " ".join(text.split()).replace("&", "&&").replace("U_T", "Uᴛ")
