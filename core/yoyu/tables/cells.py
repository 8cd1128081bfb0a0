"""Text to rows of cells."""

import csv
import io
from collections.abc import Iterator

from yoyu.common.errors import InputError
from yoyu.common.i18n import tr
from yoyu.common.table import unguard_text


def split_rows(text: str) -> list[list[str]]:
    """Cells as a spreadsheet puts them on the clipboard. Empty rows at the end are left out."""
    try:
        rows = [cells or [""] for _, cells in delimited_rows(text, "\t")]
    except InputError:  # Not quoted by a spreadsheet, so its quotation marks are ordinary text.
        rows = [[unguard_text(cell) for cell in line.split("\t")] for line in text.splitlines()]
    while rows and not any(rows[-1]):
        rows.pop()
    return rows


def delimited_rows(text: str, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    """Each row's first line, counted from 1, and its cells. A quoted cell can hold several lines."""
    reader = csv.reader(io.StringIO(text, newline=None), delimiter=delimiter, strict=True)
    line = 1
    try:
        for cells in reader:
            yield line, [unguard_text(cell) for cell in cells]
            line = reader.line_num + 1
    except csv.Error as error:
        problem = tr("a cell that starts with a quotation mark must end with one")
        if "limit" in str(error):
            problem = tr(
                "a cell has more than the limit of {limit:,} characters", limit=csv.field_size_limit()
            )
        raise InputError(problem, place=tr("line {line}", line=line)) from None
