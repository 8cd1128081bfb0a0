"""The flags that settle how a table's dates are read."""

import argparse
import contextlib
from collections.abc import Iterator

from yoyu.common.errors import InputError
from yoyu.common.i18n import tr


def add_date_order(parser: argparse._ActionsContainer) -> None:
    orders = parser.add_mutually_exclusive_group()
    for order, example in (("day", "31/12/2024"), ("month", "12/31/2024"), ("year", "24/12/31")):
        text = tr("dates are like {example}", example=example)
        orders.add_argument(
            f"--{order}-first", dest="date_order", action="store_const", const=order, help=text
        )


@contextlib.contextmanager
def suggesting_date_order() -> Iterator[None]:
    """Names the flags where dates can be read in several ways."""
    from yoyu.tables.dates import DateOrderError

    try:
        yield
    except DateOrderError as error:
        flags = tr(" or ").join(f"--{order}-first" for order in error.orders)
        problem = tr("{problem} (use {flags})", problem=error.problem, flags=flags)
        raise InputError(problem, place=error.place, source=error.source) from None
