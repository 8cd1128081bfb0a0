"""Rows for a spreadsheet to paste."""

import csv
import io
from collections.abc import Iterable, Sequence

from PySide6.QtGui import QGuiApplication

from yoyu.common.table import Cell, guard_text
from yoyu_desktop.widgets.fields.notation import localised


def copy_rows(rows: Iterable[Sequence[Cell]]) -> None:
    """Text stays text. Numbers keep every digit, and take the decimal mark that the spreadsheet expects."""
    buffer = io.StringIO()
    csv.writer(buffer, delimiter="\t").writerows(map(_written, row) for row in rows)
    text = buffer.getvalue()  # With lines that end in a line feed alone, csv would not quote a return.
    QGuiApplication.clipboard().setText(text.replace("\r\n", "\n"))  # Qt gives each system its own line end.


def _written(cell: Cell) -> str:
    if cell is None:
        return ""
    return guard_text(cell) if isinstance(cell, str) else localised(str(cell))
