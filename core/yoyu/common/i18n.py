"""The translation function. Every text that a user reads goes through it."""

from collections.abc import Iterable, Mapping

_catalogue: Mapping[str, str] = {}


def use_catalogue(catalogue: Mapping[str, str]) -> None:
    """From each English text to its translation. A text that it lacks stays English."""
    global _catalogue
    _catalogue = catalogue


def tr(text: str, /, **values: object) -> str:
    """Translate `text`, then fill in its `{placeholders}`. The values are never read as a template."""
    translated = _catalogue.get(text, text)
    return translated.format(**values) if values else translated


def tr_count(one: str, many: str, count: int, /, **values: object) -> str:
    """`count` fills the placeholder `{count}`. Japanese has no plural, so only `many` is translated."""
    return _catalogue.get(many, one if count == 1 else many).format(count=count, **values)


def tr_as(sense: str, text: str) -> str:
    """For a word that means something else elsewhere. Its key in a catalogue is `text [sense]`."""
    return _catalogue.get(f"{text} [{sense}]", text)


def mark(text: str) -> str:
    """Mark a text that is defined at import, and goes through `tr` when it is shown."""
    return text


def sentences(*parts: str) -> str:
    """As one paragraph, less the empty ones. No space follows a Japanese full stop."""
    return "".join(part if part.endswith("。") else f"{part} " for part in parts if part).removesuffix(" ")


def listed(items: Iterable[str]) -> str:
    return tr(", ").join(items)


def labelled(label: str, text: str) -> str:
    return tr("{label}: {text}", label=label, text=text)


def with_aside(text: str, aside: str) -> str:
    return tr("{text} ({aside})", text=text, aside=aside)


def with_full_stop(text: str) -> str:
    return tr("{text}.", text=text)
