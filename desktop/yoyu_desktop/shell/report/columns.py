"""How wide a table's columns are, and which of them stand side by side."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from operator import attrgetter

from yoyu.common.table import Table
from yoyu_desktop.shell.report.headings import HEADING_LINES, KATAKANA_WORD
from yoyu_desktop.shell.report.paper import SIDEWAYS, UPRIGHT
from yoyu_desktop.widgets.charts.painting import text_size

PADDING = 5
_INDENT, _DEEPEST = 10, 14
_SIZE, _SMALL_SIZE = 10, 9
_FEW_ROWS = 12  # Too few to be worth a leaf of their own, turned sideways.
_FEW_COLUMNS, _WORDY = 6, 1200  # More columns, whose words are wider than this, are cramped upright.
_WIDEST_WORD, _WIDEST_COLUMN = 110, 320
_USUAL_LINES, _MOST_LINES = 4, 26
_WORD = re.compile(r"[!-~¡-ӿ]+|\S{1,3}")  # Japanese may break anywhere, but is unreadable in slivers.
_NUMBER = re.compile(r"[-+−<>× ]*[\d∞–][-+\d.,e %]*")
_MEASURED = 8  # Of a column's cells: those with the most characters.


@dataclass(frozen=True)
class Band:
    """Columns that fit across a leaf."""

    widths: dict[int, float]  # By the column's index.
    size: int
    width: float


@dataclass(frozen=True)
class _Need:
    """Widths: the least, that at which no cell is broken, and that at which the heading is whole too."""

    least: float
    cells: float
    most: float


def bands_of(table: Table, *, turn_freely: bool) -> list[Band]:
    """Upright if it can be, else sideways. What is still too wide goes on below, with the first column."""
    filled = [index for index in range(len(table.columns)) if any(_texts(table, index))]
    filled = filled or [0]
    for size in (_SIZE, _SMALL_SIZE):
        needs = {index: _need(table, index, size) for index in filled}
        least = sum(need.least for need in needs.values())
        is_wordy = len(needs) > _FEW_COLUMNS and sum(need.cells for need in needs.values()) > _WORDY
        if least <= UPRIGHT.width() and not is_wordy:
            return [_band(needs, size, UPRIGHT.width())]
    width = (SIDEWAYS if turn_freely or is_wordy or len(table.rows) > _FEW_ROWS else UPRIGHT).width()
    return [_band(part, _SMALL_SIZE, width) for part in _parted(needs, width)]


def holds_numbers(table: Table, index: int) -> bool:
    cells = [row[index] for row in table.rows if row[index] not in (None, "")]
    numbers = sum(not isinstance(cell, str) or bool(_NUMBER.fullmatch(cell)) for cell in cells)
    return index > 0 and 2 * numbers > len(cells)


def _texts(table: Table, index: int) -> list[str]:
    return [table.columns[index].text(row[index]) for row in table.rows]


def _widest(texts: Sequence[str], size: int, *, bold: bool) -> float:
    longest = sorted(set(texts), key=lambda text: (len(text.encode()), text))[-_MEASURED:]
    return max((text_size(text, size=size, bold=bold).width() for text in longest), default=0)


def _need(table: Table, index: int, size: int) -> _Need:
    texts, heading = _texts(table, index), table.columns[index].heading
    cell, word = (
        _widest(each, size, bold=bool(table.depths)) for each in (texts, _WORD.findall(" ".join(texts)))
    )
    title_words = [*_WORD.findall(heading), *KATAKANA_WORD.findall(heading)]
    title, title_word = (_widest(each, size, bold=True) for each in ([heading], title_words))
    least = max(
        min(max(word, title_word, title / HEADING_LINES), _WIDEST_WORD),
        min(cell if holds_numbers(table, index) else max(cell / _USUAL_LINES, min(cell, 60)), _WIDEST_WORD),
        cell / _MOST_LINES,
    )
    extra = 2 * PADDING + 2 + inset_of(table, index, max(table.depths, default=0))
    least = min(least + extra, _WIDEST_COLUMN)
    cells = max(least, cell + extra)
    return _Need(least, cells, max(cells, min(title, _WIDEST_WORD) + extra))


def inset_of(table: Table, index: int, depth: int) -> int:
    """The first column shows a row's depth. Words keep their distance from the numbers before them."""
    if index == 0:
        return _INDENT * min(depth, _DEEPEST)
    return _INDENT if holds_numbers(table, index - 1) and not holds_numbers(table, index) else 0


def _parted(needs: dict[int, _Need], width: float) -> list[dict[int, _Need]]:
    (first, key), *rest = needs.items()
    room, total = width - key.least, sum(need.least for _, need in rest)
    even_share = total / -(-total // room)
    parts, used = [{first: key}], 0.0
    for index, need in rest:
        if used and (used >= even_share or used + need.least > room):
            parts.append({first: key})
            used = 0.0
        parts[-1][index] = need
        used += need.least
    return parts


def _band(needs: dict[int, _Need], size: int, width: float) -> Band:
    """Spare room goes to cells, then to headings, then to all alike; first where a little is enough."""
    widths = {index: need.least for index, need in needs.items()}
    for aim in (attrgetter("cells"), attrgetter("most")):
        wants = sorted((aim(need) - widths[index], index) for index, need in needs.items())
        for place, (want, index) in enumerate(wants):
            widths[index] += min(want, (width - sum(widths.values())) / (len(wants) - place))
    share = (width - sum(widths.values())) / len(widths)
    return Band({index: own + share for index, own in widths.items()}, size, width)
