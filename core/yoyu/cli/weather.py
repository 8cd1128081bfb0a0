"""`yoyu weather`"""

import argparse

import yoyu
from yoyu.cli.output import show
from yoyu.common.i18n import mark, tr

HELP = mark("what Yoyu reads from a weather file")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help=tr("an EPW file, or a zip that holds one"))


def run(options: argparse.Namespace) -> int:
    result = yoyu.summarise_weather(options.file)
    return show(result, options, result.tables()[:1])
