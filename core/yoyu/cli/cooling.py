"""`yoyu cooling`"""

import argparse

import yoyu
from yoyu.cli.dates import suggesting_date_order
from yoyu.cli.output import progress_bar, show
from yoyu.cli.weather_flags import add_cooling_study, chosen_weather
from yoyu.common.i18n import mark, tr
from yoyu.common.numbers import scientific

HELP = mark("U_T of a design, with its grade and failure patterns")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_cooling_study(parser)
    parser.add_argument("--hourly", action="store_true", help=tr("let the weather change hour by hour"))


def run(options: argparse.Namespace) -> int:
    from yoyu.cooling.grades import grade_caveat

    study = yoyu.load(options.study)
    with suggesting_date_order(), progress_bar(tr("Evaluating")) as progress:
        result = yoyu.evaluate_cooling(
            study,
            hourly=options.hourly,
            weather=chosen_weather(options),
            warming_k=options.warming_k,
            progress=progress,
        )
    notes = [grade_caveat(result.case.cooling)]
    if result.remainder:
        notes.insert(
            0, tr("The patterns not listed add at most {part}.", part=scientific(result.remainder, 2))
        )
    return show(result, options, result.tables()[1:4], "\n".join(notes))
