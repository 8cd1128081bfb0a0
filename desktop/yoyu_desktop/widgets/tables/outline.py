"""A table's rows as a tree. A flat table is a tree of one level."""

from collections import defaultdict
from collections.abc import Container

from yoyu.common.table import Table
from yoyu_desktop.widgets.tables.ordering import sorted_rows

ROOT = -1
# The first-column text of a row and of its ancestors, each with a count that tells namesakes apart.
RowKey = tuple[tuple[str, int], ...]


class Outline:
    def __init__(self, table: Table) -> None:
        self.table = table
        self.parents: list[int] = []
        self.children: dict[int, list[int]] = {ROOT: []}
        self.keys: list[RowKey] = []  # What a row is known by in the next table.
        namesakes: dict[tuple[int, str], int] = defaultdict(int)
        ancestors: list[int] = []
        for row, cells in enumerate(table.rows):
            del ancestors[table.depths[row] if table.depths else 0 :]
            parent = ancestors[-1] if ancestors else ROOT
            name = table.columns[0].text(cells[0])
            namesakes[parent, name] += 1
            self.keys.append((*(self.keys[parent] if ancestors else ()), (name, namesakes[parent, name])))
            self.parents.append(parent)
            self.children.setdefault(parent, []).append(row)
            ancestors.append(row)

    @property
    def is_tree(self) -> bool:
        return len(self.children) > 1

    def depth(self, row: int) -> int:
        return len(self.keys[row]) - 1

    def listed(self, column: int, descending: bool, collapsed: Container[RowKey] = ()) -> list[int]:
        """The rows from top to bottom, sorted within each parent. Column -1 keeps the given order."""
        cells = [cells[column] for cells in self.table.rows] if column >= 0 else []

        def children_last_first(parent: int) -> list[int]:
            rows = self.children[parent]
            return (sorted_rows(rows, cells, descending) if cells else rows)[::-1]

        listed, waiting = [], children_last_first(ROOT)
        while waiting:
            listed.append(row := waiting.pop())
            if row in self.children and self.keys[row] not in collapsed:
                waiting += children_last_first(row)
        return listed
