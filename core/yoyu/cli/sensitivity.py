"""`yoyu sensitivity`"""

import argparse

import yoyu
from yoyu.cli.dates import suggesting_date_order
from yoyu.cli.output import progress_bar, show
from yoyu.cli.weather_flags import add_cooling_study, chosen_weather
from yoyu.common.i18n import mark, tr

HELP = mark("how far each uncertain input can move U_T, and whether the grade holds")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_cooling_study(parser)


def run(options: argparse.Namespace) -> int:
    study = yoyu.load(options.study)
    with suggesting_date_order(), progress_bar(tr("Varying the inputs")) as progress:
        result = yoyu.vary_inputs(
            study, weather=chosen_weather(options), warming_k=options.warming_k, progress=progress
        )
    return show(
        result, options, result.tables(), tr("The ranges are assumptions, unless the study gives its own.")
    )
