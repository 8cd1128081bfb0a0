"""Where records or units come from, as it is shown."""

from yoyu.common.i18n import mark, tr

_OF_EXAMPLES = (
    mark("Simulated from 12 of the plant's units; not a real log"),
    mark("An approximate reading of the appendix of Nakane's paper, which lists no prices"),
)


def source_text(source: str) -> str:
    """An example's is translated. A user's own stays as it was typed."""
    return tr(source) if source in _OF_EXAMPLES else source
