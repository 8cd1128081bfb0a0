"""`yoyu airlock`"""

import argparse

import yoyu
from yoyu.cli.arguments import number
from yoyu.cli.output import show
from yoyu.common.i18n import mark, tr

HELP = mark("how cold an air lock gets as it is vented, and the heating that prevents it")
_FLAGS = (
    ("--volume", "volume_m3", "M3", mark("of the lock")),
    ("--from-kpa", "from_kpa", "P1", mark("the absolute pressure before venting")),
    ("--to-kpa", "to_kpa", "P2", mark("and after; the atmosphere is 101.325")),
    ("--minutes", "minutes", "T", mark("how long the venting takes")),
    ("--temperature", "temperature_c", "C", mark("before venting (default 20)")),
    ("--exponent", "exponent", "N", mark("polytropic; by default fitted to the paper's measurements")),
)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "study", nargs="?", default="", metavar="STUDY", help=tr("for a staged decompression")
    )
    for flag, key, metavar, text in _FLAGS:
        parser.add_argument(flag, dest=key, metavar=metavar, type=number, help=tr(text))


def run(options: argparse.Namespace) -> int:
    study = yoyu.load(options.study) if options.study else None
    result = yoyu.size_air_lock(study, **{key: getattr(options, key) for _, key, _, _ in _FLAGS})
    return show(result, options, [result.stage_table()], "\n".join(result.notes()))
