"""The colours of the light and the dark theme. Widgets name a role, so that exports can always be light."""

from dataclasses import dataclass
from typing import Literal

Role = Literal[
    "window", "surface", "sunken", "border", "grid", "text", "muted", "accent", "on_accent",
    "good", "warning", "error", "grade_1", "grade_2", "grade_3", "no_grade",
    "blue", "orange", "green", "purple", "sky", "red", "grey",
]  # fmt: skip
SERIES: tuple[Role, ...] = ("blue", "orange", "green", "purple", "sky", "red", "grey")


@dataclass(frozen=True)
class Colours:
    dark: bool
    roles: dict[Role, str]

    def __getitem__(self, role: Role) -> str:
        return self.roles[role]


# Series follow Okabe and Ito's palette for colour-blind readers. Grades run from blue to red, also step in
# lightness, and are grounds for ordinary text.
_LIGHT_AND_DARK: dict[Role, tuple[str, str]] = {
    "window": ("#f3f5f8", "#1a1d23"),
    "surface": ("#ffffff", "#23272f"),
    "sunken": ("#e9edf2", "#15171c"),
    "border": ("#d0d6df", "#3b424e"),
    "grid": ("#e6eaef", "#313741"),
    "text": ("#1b2330", "#e7eaf0"),
    "muted": ("#5b6676", "#a0a9b8"),
    "accent": ("#0b63b8", "#62adf5"),
    "on_accent": ("#ffffff", "#0d1622"),
    "good": ("#0b7555", "#4fcba3"),
    "warning": ("#935700", "#f0b549"),
    "error": ("#b8321a", "#ff8a73"),
    "grade_1": ("#b5d8f3", "#1f4d73"),
    "grade_2": ("#e4f2ea", "#2c4842"),
    "grade_3": ("#fbe3a6", "#66521d"),
    "no_grade": ("#eeac97", "#783a2b"),
    "blue": ("#0072b2", "#56a9e8"),
    "orange": ("#d98a00", "#f0b03c"),
    "green": ("#009e73", "#35c79c"),
    "purple": ("#b85f93", "#dd94be"),
    "sky": ("#3fa7dd", "#9bd6f7"),
    "red": ("#d55e00", "#f5813f"),
    "grey": ("#7b8594", "#98a1b0"),
}
LIGHT = Colours(False, {role: pair[0] for role, pair in _LIGHT_AND_DARK.items()})
DARK = Colours(True, {role: pair[1] for role, pair in _LIGHT_AND_DARK.items()})
