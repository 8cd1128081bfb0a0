"""Keeping a user's words as typed, where they hold what would be set as a symbol with a subscript."""

from collections.abc import Generator, Iterator
from contextlib import closing
from typing import TypeVar

from yoyu.common.fields import Inputs
from yoyu.study.model import Study
from yoyu_desktop.widgets.charts.typesetting import subscripts
from yoyu_desktop.widgets.text import has_symbol

Step = TypeVar("Step")


def as_typed(study: Study, steps: Generator[Step, None, None]) -> Generator[Step, None, None]:
    """Sentences quote a user's words, so if those hold U_T or T_d, nothing in `steps` gets a subscript."""
    wanted = not any(map(has_symbol, _words_in(study)))
    with closing(steps):
        while True:
            with subscripts(wanted):  # Only during a step, since the window paints between them.
                step = next(steps, None)
            if step is None:
                return
            yield step


def _words_in(study: Study) -> Iterator[str]:
    waiting: list[object] = [study]
    while waiting:
        value = waiting.pop()
        if isinstance(value, str):
            yield value
        elif isinstance(value, Inputs):
            waiting += vars(value).values()
        elif isinstance(value, tuple | dict) and value:
            first = next(iter(value))
            if isinstance(first, Inputs):
                waiting += value
            elif isinstance(first, str):
                waiting += set(value)  # A long log repeats a few names.
