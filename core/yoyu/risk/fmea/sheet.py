"""The FMEA as one table, from which its rows and its function tree can be read back."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from yoyu.common.i18n import mark, tr
from yoyu.common.numbers import plain
from yoyu.common.table import Cell, Column, Table
from yoyu.risk.fmea.functions import Chain, FunctionTree, chain_of
from yoyu.risk.inputs import FailureMode, Risk

NUMBER = "No."  # In every language.
RPN = mark("RPN")
_LEVELS = (mark("Mission"), mark("Main function"), mark("Sub-function"))
_KEYS = [*(key for key in FailureMode.model_fields if key != "function"), "rpn"]


def sheet_table(risk: Risk) -> Table:
    """A column for each level of function. A function that no row introduces has a line without a number."""
    tree = FunctionTree.of(risk.functions)
    places = tree.places(risk.failure_modes)
    places = [at or chain_of(row.function) for at, row in zip(places, risk.failure_modes, strict=True)]
    levels = max(len(_LEVELS), *map(len, [(), *tree.chains, *places]))
    lines: list[tuple[Cell, ...]] = []
    for chain, index in _lines(tree, places):
        cells = [None if index is None else getattr(risk.failure_modes[index], key) for key in _KEYS]
        lines.append((None if index is None else index + 1, *chain, *[""] * (levels - len(chain)), *cells))
    return Table("fmea", tr("FMEA"), sheet_columns(levels), tuple(lines))


def brief_table(risk: Risk) -> Table:
    """For paper: each failure mode with its function in one column, less a mission that all share."""
    sheet = sheet_table(risk)
    end, start = -len(_KEYS), 1 if len(risk.functions) > 1 else 2
    rows = tuple(
        (row[0], " › ".join(str(name) for name in row[start:end] if name) or row[1], *row[end:])
        for row in sheet.rows
        if row[0] is not None
    )
    return replace(sheet, columns=(sheet.columns[0], Column(tr("Function")), *sheet.columns[end:]), rows=rows)


def sheet_columns(levels: int) -> tuple[Column, ...]:
    names = [*map(tr, _LEVELS), *(f"{tr(_LEVELS[-1])} {level}" for level in range(2, levels - 1))]
    specs = FailureMode.specs()
    own = [
        Column(tr(specs[key].label), specs[key].unit, plain) if key in specs else Column(tr(RPN))
        for key in _KEYS
    ]
    return (Column(NUMBER), *map(Column, names), *own)


def _lines(tree: FunctionTree, places: Sequence[Chain]) -> Iterator[tuple[Chain, int | None]]:
    """Rows keep their order, and functions first appear in theirs."""
    order = {chain: rank for rank, chain in enumerate(tree.chains)}
    introduced = 0
    for index, place in enumerate(places):
        if (rank := order.get(place, -1)) >= introduced:
            passed = tree.chains[introduced:rank]
            yield from ((chain, None) for chain in passed if not tree.children[chain])
            introduced = rank + 1
        yield place, index
    yield from ((chain, None) for chain in tree.chains[introduced:] if not tree.children[chain])
