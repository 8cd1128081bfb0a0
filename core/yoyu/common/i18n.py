"""The translation function. Every text that a user reads goes through it."""

import gettext

_catalogue = gettext.NullTranslations()


def tr(text: str, /, **values: object) -> str:
    """Translate `text`, then fill in its `{placeholders}`. The values are never read as a template."""
    translated = _catalogue.gettext(text) if text else ""
    return translated.format(**values) if values else translated


def tr_count(one: str, many: str, count: int, /, **values: object) -> str:
    """Translate the form that suits `count`, which fills the placeholder `{count}`."""
    return _catalogue.ngettext(one, many, count).format(count=count, **values)


def mark(text: str) -> str:
    """Mark a text that is defined at import, and goes through `tr` when it is shown."""
    return text
