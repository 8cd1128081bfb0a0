"""What the simulated years say about one plan."""

import math
from dataclasses import dataclass
from statistics import NormalDist

import numpy as np

from yoyu.common.arrays import Floats
from yoyu.common.i18n import tr
from yoyu.common.numbers import json_number, plain
from yoyu.maintenance.inspection.calendars import interval_days

_Z_95 = NormalDist().inv_cdf(0.95)
_BARS = 40
_CLEAR_ERRORS = 2  # A difference of this many standard errors is more than chance.


@dataclass(frozen=True)
class Lognormal:
    """Fitted by maximum likelihood: the mean and standard deviation of the cost's logarithm."""

    mu: float
    sigma: float

    @property
    def p5(self) -> float:
        return math.exp(self.mu - _Z_95 * self.sigma)

    @property
    def p95(self) -> float:
        return math.exp(self.mu + _Z_95 * self.sigma)

    def share_between(self, low: float, high: float) -> float:
        normal = NormalDist(self.mu, self.sigma)
        return normal.cdf(math.log(high)) - (normal.cdf(math.log(low)) if low > 0 else 0)


@dataclass(frozen=True)
class Bar:
    low: float
    high: float
    share: float  # Of the years.


@dataclass(frozen=True)
class InspectionPlan:
    """Costs are the whole plant's for a year. With a single trial, standard errors are infinite."""

    per_month: float
    inspection_cost: float
    mean_failures: float
    mean_cost: float
    cost_p5: float
    cost_p95: float
    standard_error: float  # Of the mean cost.
    extra_cost: float  # Over the cheapest plan.
    extra_cost_standard_error: float  # Both plans meet the same defects, so it is taken year by year.
    lognormal: Lognormal | None  # None if every year costs the same.
    bars: tuple[Bar, ...]

    @property
    def is_clearly_dearer(self) -> bool:
        return self.extra_cost > _CLEAR_ERRORS * self.extra_cost_standard_error

    def to_json(self) -> dict[str, object]:
        fit = self.lognormal
        return {
            "per_month": self.per_month,
            "inspection_cost": self.inspection_cost,
            "mean_failures": self.mean_failures,
            "mean_cost": self.mean_cost,
            "cost_p5": self.cost_p5,
            "cost_p95": self.cost_p95,
            "standard_error": json_number(self.standard_error),
            "extra_cost": self.extra_cost,
            "extra_cost_standard_error": json_number(self.extra_cost_standard_error),
            "lognormal": fit and {"mu": fit.mu, "sigma": fit.sigma, "p5": fit.p5, "p95": fit.p95},
        }


def summarise_plans(
    per_month: Floats, inspection_costs: Floats, mean_failures: Floats, costs: Floats, step: float
) -> tuple[InspectionPlan, ...]:
    """`costs` are by plan and trial. Most of them lie a whole number of `step`s apart, unless that is 0."""
    means = costs.mean(axis=1)
    cheapest = int(means.argmin())
    width = float(np.ptp(costs, axis=1).max()) / _BARS or float(means.max()) / _BARS
    if step:  # Or some bars would take in more of the possible costs than their neighbours.
        width += -width % step
    return tuple(
        InspectionPlan(
            per_month=float(per_month[row]),
            inspection_cost=float(inspection_costs[row]),
            mean_failures=float(mean_failures[row]),
            mean_cost=float(means[row]),
            cost_p5=float(np.quantile(years, 0.05)),
            cost_p95=float(np.quantile(years, 0.95)),
            standard_error=_standard_error(years),
            extra_cost=float(means[row] - means[cheapest]),
            extra_cost_standard_error=_standard_error(years - costs[cheapest]),
            lognormal=_fit_lognormal(years),
            bars=_bars(years, float(years.min()) - step / 2, width),
        )
        for row, years in enumerate(costs)
    )


def describe_frequency(per_month: float) -> str:
    """As people say it, to follow “inspect”."""
    named = {1: tr("once a year"), 12: tr("once a month"), 24: tr("twice a month"), 365: tr("every day")}
    a_year, months = round(12 * per_month, 2), round(1 / per_month, 2)
    if a_year in named:
        return named[round(a_year)]
    if per_month < 1 and months.is_integer():
        return tr("every {months} months", months=plain(months))
    if per_month < 1 and a_year.is_integer():
        return tr("{count} times a year", count=plain(a_year))
    if per_month != round(per_month, 2) and (days := round(interval_days(per_month), 6)) == round(days, 1):
        return tr("every {days} days", days=plain(days))
    return tr("{count} times a month", count=plain(per_month, 4))


def _standard_error(values: Floats) -> float:
    return float(values.std(ddof=1)) / math.sqrt(len(values)) if len(values) > 1 else math.inf


def _fit_lognormal(costs: Floats) -> Lognormal | None:
    logs = np.log(costs)
    return Lognormal(float(logs.mean()), float(logs.std())) if np.ptp(logs) else None


def _bars(costs: Floats, start: float, width: float) -> tuple[Bar, ...]:
    shares = np.bincount(((costs - start) / width).astype(np.intp)) / len(costs)
    return tuple(
        Bar(start + at * width, start + (at + 1) * width, share) for at, share in enumerate(shares.tolist())
    )
