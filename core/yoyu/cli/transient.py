"""`yoyu transient`"""

import argparse
from dataclasses import replace

import yoyu
from yoyu.cli.arguments import number
from yoyu.cli.dates import suggesting_date_order
from yoyu.cli.output import show
from yoyu.cli.weather_flags import add_cooling_study, chosen_weather
from yoyu.common.i18n import mark, tr

HELP = mark("the temperatures after one failure in one weather, and T_d")
_ROWS_PRINTED = 12


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_cooling_study(parser)
    for flag, key, metavar, text in (
        (
            "--failed-air-conditioners",
            "failed_air_conditioners",
            "I",
            tr("air conditioners down (default 0)"),
        ),
        ("--failed-towers", "failed_towers", "J", tr("towers down (default 0)")),
    ):
        parser.add_argument(flag, dest=key, metavar=metavar, type=number, default=0, help=text)
    for flag, key, metavar, text in (
        ("--dry-bulb", "dry_bulb_c", "C", tr("outdoor dry bulb in °C")),
        ("--wet-bulb", "wet_bulb_c", "C", tr("outdoor wet bulb in °C")),
        ("--solar", "solar_w_m2", "W_M2", tr("global horizontal irradiance in W/m²")),
    ):
        parser.add_argument(flag, dest=key, metavar=metavar, type=number, required=True, help=text)


def run(options: argparse.Namespace) -> int:
    with suggesting_date_order():
        result = yoyu.simulate_transient(
            yoyu.load(options.study),
            failed_air_conditioners=options.failed_air_conditioners,
            failed_towers=options.failed_towers,
            dry_bulb_c=options.dry_bulb_c,
            wet_bulb_c=options.wet_bulb_c,
            solar_w_m2=options.solar_w_m2,
            weather=chosen_weather(options),
            warming_k=options.warming_k,
        )
    (table,) = result.tables()
    times_h = [result.time_h[-1] * row / _ROWS_PRINTED for row in range(_ROWS_PRINTED + 1)]
    nearest = sorted({int(abs(result.time_h - time_h).argmin()) for time_h in times_h})
    return show(result, options, [replace(table, rows=tuple(table.rows[row] for row in nearest))])
