"""Ditto marks, which stand for the cell above."""

from collections.abc import Iterable
from dataclasses import replace

from yoyu.common.i18n import tr, tr_count
from yoyu.tables.raw import CellError, RawTable
from yoyu.tables.rows import Row, Rows

_MARKS = ("〃", "同上", "仝", "々", "同", "上に同じ", "↑", '"', "''", "″", "”", "“", "＂")
_WORDS = ("ditto", "ditto.", "do.", "same as above", "as above")
DITTOS = frozenset((*_MARKS, *_WORDS, *map(str.capitalize, _WORDS), *map(str.upper, _WORDS)))


def spelt_out(cells: Iterable[str]) -> list[str]:
    """A mark with nothing above it stays."""
    filled: list[str] = []
    for cell in cells:
        filled.append(filled[-1] if filled and cell in DITTOS else cell)
    return filled


def without_dittos(table: RawTable, columns: Iterable[int]) -> RawTable:
    marked = [at for at in columns if not DITTOS.isdisjoint(table.column(at))]
    if not marked:
        return table
    cells, count = [table.column(at) for at in range(len(table.headings))], 0
    for at in marked:
        if cells[at][0] in DITTOS:
            problem = tr("“{text}” means the cell above, but there is none", text=cells[at][0])
            raise CellError(problem, table.lines[0], at, table.source)
        count += sum(cell in DITTOS for cell in cells[at])
        cells[at] = spelt_out(cells[at])
    rows = Rows(len(cells))
    rows.add(list(map(Row, table.lines, zip(*cells, strict=True))))
    note = tr_count(
        "{count} ditto mark is read as the cell above.",
        "{count:,} ditto marks are read as the cell above.",
        count,
    )
    return replace(table, rows=rows, notes=(*table.notes, note))
