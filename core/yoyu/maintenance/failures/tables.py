"""The tables of the fits."""

from collections.abc import Sequence

import numpy as np

from yoyu.common.i18n import mark, tr
from yoyu.common.table import Cell, Column, Table
from yoyu.maintenance.failures.fit import PATTERN_NAMES, Estimate, Fit, Group
from yoyu.maintenance.failures.hazard import hazard_points
from yoyu.maintenance.failures.samples import Samples
from yoyu.maintenance.failures.wording import bounds_text, figure_text

_QUANTITIES = (mark("Shape"), mark("Scale"), mark("MTBF"), mark("B10"))
_OBSERVED = mark("Observed MTBF")


def brief_table(groups: Sequence[Group], unit: str, by_unit: bool) -> Table:
    is_log = groups[0].defects is not None
    columns = (
        _name_column(by_unit),
        Column(tr("Defects") if is_log else tr("Failures")),
        Column(tr("Pattern")),
        *(Column(*titled, show=figure_text) for titled in _titles(unit)),
        *[_observed_column(unit)] * is_log,
    )
    rows = tuple(
        (
            group.name,
            group.defects if is_log else group.failures,
            _pattern_text(group),
            *([estimate.value for estimate in _estimates(group.fit)] if group.fit else [None] * 4),
            *[group.observed_mtbf] * is_log,
        )
        for group in groups
    )
    return Table("weibull_fits", tr("Fits"), columns, rows)


def estimates_table(group: Group, unit: str) -> Table:
    """One group's figures with their intervals."""
    rows: list[tuple[Cell, ...]] = []
    for titled, estimate in zip(_titles(unit), _estimates(group.fit), strict=True) if group.fit else ():
        rows.append((Column(*titled).heading, estimate.value, bounds_text(estimate)))
    if group.fit and group.observed_mtbf:
        rows.append((_observed_column(unit).heading, group.observed_mtbf, ""))
    columns = (Column(tr("Figure")), Column(tr("Value"), show=figure_text), Column(tr("Range")))
    return Table("weibull_estimates", group.name, columns, tuple(rows))


def full_table(groups: Sequence[Group], unit: str, by_unit: bool) -> Table:
    columns = [_name_column(by_unit)]
    for title, own_unit in _titles(unit):
        bounded = (title, tr("{title}, low", title=title), tr("{title}, high", title=title))
        columns += [Column(each, own_unit) for each in bounded]
    titles = (tr("Log-likelihood"), tr("Failures"), tr("Censored"), tr("Defects"), tr("Pattern"), tr("Note"))
    rows = []
    for group in groups:
        fit = group.fit
        figures = [*sum(_estimates(fit), ()), fit.log_likelihood] if fit else [None] * 13
        counts = (group.failures, group.censored, group.defects)
        rows.append((group.name, *figures, *counts, _pattern_text(group), group.reason, group.observed_mtbf))
    return Table(
        "weibull_fits", tr("Fits"), (*columns, *map(Column, titles), Column(tr(_OBSERVED), unit)), tuple(rows)
    )


def times_table(groups: Sequence[Group], samples: Samples, unit: str, by_unit: bool) -> Table:
    """What was fitted, in a form that can be imported again as lifetimes."""
    points, hazard = hazard_points(samples)
    reached = np.zeros(samples.time.size)
    np.maximum.at(reached, points, hazard)
    cells = (samples.group, samples.time, samples.failed, samples.count, reached)
    rows = tuple(
        (groups[group].name, time, int(failed), int(count), hazard if failed else None)
        for group, time, failed, count, hazard in zip(*(column.tolist() for column in cells), strict=True)
    )
    columns = (
        _name_column(by_unit),
        Column(tr("Time"), unit),
        *map(Column, (tr("Failed"), tr("Count"), tr("Cumulative hazard"))),
    )
    return Table("weibull_times", tr("Fitted times"), columns, rows)


def _name_column(by_unit: bool) -> Column:
    return Column(tr("Unit") if by_unit else tr("Group"))


def _observed_column(unit: str) -> Column:
    return Column(tr(_OBSERVED), unit, show=figure_text)


def _titles(unit: str) -> list[tuple[str, str]]:
    return [(tr(title), unit if index else "") for index, title in enumerate(_QUANTITIES)]


def _estimates(fit: Fit) -> tuple[Estimate, ...]:
    return fit.shape, fit.scale, fit.mtbf, fit.b10


def _pattern_text(group: Group) -> str:
    if group.fit and group.fit.model == "exponential":
        return tr("Too few: constant rate assumed")
    return tr(PATTERN_NAMES[group.pattern]) if group.pattern else tr("No finite fit")
