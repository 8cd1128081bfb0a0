"""`yoyu weibull`"""

import argparse
from dataclasses import replace

import yoyu
from yoyu.cli.arguments import number
from yoyu.cli.dates import add_date_order, suggesting_date_order
from yoyu.cli.output import NO_RESULT, progress_bar, show
from yoyu.common.errors import InputError
from yoyu.common.i18n import mark, sentences, tr

HELP = mark("Weibull fits to a log of defects, or to lifetimes")
_MOST_ROWS = 200
_COLUMNS = {
    "date": mark("a log's dates"),
    "unit": mark("a log's units"),
    "time": mark("the lifetimes"),
    "failed": mark("the status, where 1 is a failure"),
    "censored": mark("the status, where 1 is an item that has not failed"),
    "count": mark("how many items a row stands for"),
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "study", metavar="TABLE", help=tr("a CSV, TSV or xlsx file, a study, or example:NAME")
    )
    text = tr("maximum likelihood (the default), or the line through the cumulative hazard")
    parser.add_argument("--method", choices=("mle", "hazard"), help=text)
    text = tr("of the intervals, as a fraction (default: 0.95)")
    parser.add_argument("--confidence", type=number, metavar="LEVEL", help=text)
    text = tr(
        "pool by this column, or “all” for one fit (default: each unit of a log, each group of lifetimes)"
    )
    parser.add_argument("--group-by", metavar="COLUMN", help=text)
    parser.add_argument("--start", metavar="DATE", help=tr("of a log's record (default: its first date)"))
    parser.add_argument("--end", metavar="DATE", help=tr("of a log's record (default: its last date)"))
    text = tr("a unit that had no defect; may be given several times")
    parser.add_argument("--extra-unit", dest="extra_units", action="append", metavar="NAME", help=text)
    parser.add_argument("--sheet", metavar="NAME", help=tr("of a workbook"))
    add_date_order(parser)
    text = tr("“.” or “,”, where a number such as 1,234 can be read both ways")
    parser.add_argument("--decimal-mark", choices=(".", ","), metavar="MARK", help=text)
    for key, holds in _COLUMNS.items():
        text = tr("the heading or number of the column that holds {what}", what=tr(holds))
        parser.add_argument(f"--{key}-column", metavar="COLUMN", help=text)


def run(options: argparse.Namespace) -> int:
    from yoyu.maintenance.failures.tables import estimates_table
    from yoyu.tables.values import DecimalMarkError

    try:
        with suggesting_date_order(), progress_bar(tr("Fitting")) as progress:
            result = yoyu.fit_weibull(
                options.study,
                method=options.method,
                confidence=options.confidence,
                group_by=options.group_by,
                start=options.start,
                end=options.end,
                extra_units=options.extra_units or (),
                columns={key: name for key in _COLUMNS if (name := getattr(options, f"{key}_column"))},
                sheet=options.sheet,
                date_order=options.date_order,
                decimal_mark=options.decimal_mark,
                progress=progress,
            )
    except DecimalMarkError as error:
        problem = tr("{problem} (use {flags})", problem=error.problem, flags="--decimal-mark")
        raise InputError(problem, place=error.place, source=error.source) from None
    if result.reason:
        show(result, options, [])
        return NO_RESULT
    if len(result.groups) == 1:
        table, words = estimates_table(result.groups[0], result.unit_text), result.basis()
    else:
        table, words = result.brief_table(), result.span_words()
        words.append(tr("--json and --csv give confidence intervals too."))
    if len(table.rows) > _MOST_ROWS:
        words.insert(0, tr("Only the first {count} are shown here.", count=_MOST_ROWS))
    return show(result, options, [replace(table, rows=table.rows[:_MOST_ROWS])], sentences(*words))
