"""Breaking a cell's text into lines."""

from functools import lru_cache

from PySide6.QtGui import QFont, QTextLayout, QTextOption

MOST_LINES = 10


@lru_cache(maxsize=8192)
def wrapped(text: str, font: QFont, width: int) -> tuple[str, ...]:
    """The last line holds all that is left, for the painter to cut short."""
    text = text.replace("\n", "\N{LINE SEPARATOR}").replace("\t", " ")
    option = QTextOption()
    option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
    layout = QTextLayout(text, font)
    layout.setTextOption(option)
    layout.beginLayout()
    starts: list[int] = []
    while len(starts) < MOST_LINES and (line := layout.createLine()).isValid():
        line.setLineWidth(width)
        starts.append(2 * line.textStart())
    layout.endLayout()
    units = text.encode("utf-16-le")  # Qt counts in these.
    lines = (
        units[start:end].decode("utf-16-le") for start, end in zip(starts, [*starts[1:], None], strict=True)
    )
    return tuple(line.replace("\N{LINE SEPARATOR}", " ").rstrip() for line in lines)
