"""`yoyu examples`"""

import argparse
from dataclasses import dataclass
from typing import TYPE_CHECKING

import yoyu
from yoyu.cli.output import show
from yoyu.common.i18n import mark, tr

if TYPE_CHECKING:
    from yoyu.common.table import Table

HELP = mark("the studies that come with Yoyu")


@dataclass(frozen=True)
class _Examples:
    titles: dict[str, str]
    warnings: tuple[str, ...] = ()

    def sentence(self) -> str:
        return tr("Give one of these names wherever a command takes STUDY.")

    def tables(self) -> tuple["Table", ...]:
        from yoyu.common.table import Column, Table

        columns = (Column(tr("Name")), Column(tr("Title")))
        return (Table("examples", tr("Examples"), columns, tuple(self.titles.items())),)

    def to_json(self) -> dict[str, object]:
        return {"examples": [{"name": name, "title": title} for name, title in self.titles.items()]}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """It takes none of its own."""


def run(options: argparse.Namespace) -> int:
    result = _Examples(yoyu.list_examples())
    return show(result, options, result.tables())
