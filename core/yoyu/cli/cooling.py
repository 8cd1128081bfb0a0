"""`yoyu cooling`"""

import argparse

import yoyu
from yoyu.cli.arguments import add_cooling_study
from yoyu.cli.output import progress_bar, show
from yoyu.common.i18n import mark, tr
from yoyu.common.numbers import scientific

HELP = mark("U_T of a design, with its grade and failure patterns")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_cooling_study(parser)


def run(options: argparse.Namespace) -> int:
    from yoyu.cooling.grades import grade_caveat

    study = yoyu.load(options.study)
    with progress_bar(tr("Evaluating")) as progress:
        result = yoyu.evaluate_cooling(study, weather=options.weather, progress=progress)
    notes = [grade_caveat()]
    if result.remainder:
        notes.insert(
            0, tr("The patterns not listed add at most {part}.", part=scientific(result.remainder, 2))
        )
    return show(result, options, result.tables()[1:], "\n".join(notes))
