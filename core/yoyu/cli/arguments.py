"""Arguments that several commands take."""

import argparse

from yoyu.common.errors import InputError
from yoyu.common.i18n import tr
from yoyu.common.numbers import parse_number


def add_cooling_study(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("study", metavar="STUDY", help=tr("a .yoyu file, or example:NAME"))
    parser.add_argument("--weather", metavar="FILE", help=tr("use this weather file as the study's climate"))


def number(text: str) -> float:
    try:
        value = parse_number(text)
    except InputError as error:
        raise argparse.ArgumentTypeError(error.problem) from None
    return int(value) if value.is_integer() and abs(value) < 1e15 else value
