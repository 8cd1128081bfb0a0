"""`yoyu chart`"""

import argparse

import yoyu
from yoyu.cli.arguments import number
from yoyu.cli.dates import suggesting_date_order
from yoyu.cli.output import progress_bar, show
from yoyu.cli.weather_flags import add_cooling_study, chosen_weather
from yoyu.common.i18n import mark, tr

HELP = mark("U_T over a grid of air-conditioner and tower margins")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_cooling_study(parser)
    text = tr("where both axes end, as a fraction (default 1.0)")
    parser.add_argument("--max-margin", metavar="M", type=number, default=1.0, help=text)
    parser.add_argument(
        "--steps", metavar="N", type=number, default=21, help=tr("points per axis (default 21)")
    )


def run(options: argparse.Namespace) -> int:
    from yoyu.cooling.grades import grade_caveat
    from yoyu.study.sections import cooling_case

    study = yoyu.load(options.study)
    with suggesting_date_order(), progress_bar(tr("Computing chart")) as progress:
        result = yoyu.compute_chart(
            study,
            max_margin=options.max_margin,
            steps=options.steps,
            weather=chosen_weather(options),
            warming_k=options.warming_k,
            progress=progress,
        )
    return show(
        result,
        options,
        [result.overview_table()],
        "\n".join(
            [tr("The columns are effective tower margins."), grade_caveat(cooling_case(study).cooling)]
        ),
    )
