"""Arguments that several commands take."""

import argparse

from yoyu.common.errors import InputError
from yoyu.common.numbers import parse_number


def number(text: str) -> float:
    try:
        value = parse_number(text)
    except InputError as error:
        raise argparse.ArgumentTypeError(error.problem) from None
    return int(value) if value.is_integer() and abs(value) < 1e15 else value
