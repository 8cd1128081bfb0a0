"""`yoyu schedule`"""

import argparse

import yoyu
from yoyu.cli.arguments import number
from yoyu.cli.output import NO_RESULT, progress_bar, show
from yoyu.common.i18n import mark, tr

HELP = mark("the cheapest plan of overhauls and replacements that keeps every limit")
_MOST_ROWS_PRINTED = 500


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("study", metavar="STUDY", help=tr("a .yoyu file, or example:NAME"))
    text = tr("search for at most so many seconds (default: the study's, or 30)")
    parser.add_argument("--time-limit", dest="time_limit_s", metavar="S", type=number, help=text)


def run(options: argparse.Namespace) -> int:
    study = yoyu.load(options.study)
    with progress_bar(tr("Searching")) as progress:
        result = yoyu.plan_schedule(study, time_limit_s=options.time_limit_s, progress=progress)
    if len(result.plan) > _MOST_ROWS_PRINTED:
        show(result, options, [], tr("The plan is too long to print; --csv and --json give all of it."))
    else:
        show(result, options, result.plan_tables()[:1] if result.plan else [])
    return 0 if result.reason is None else NO_RESULT
