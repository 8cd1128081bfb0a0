import csv
import math

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from scipy import optimize, special, stats

import yoyu
from yoyu.common.paths import validate
from yoyu.maintenance.failures.fitting import constant_rate, fit_records, weibull_fits
from yoyu.maintenance.failures.inputs import FailureData
from yoyu.maintenance.failures.likelihood import has_maximum
from yoyu.maintenance.failures.plot import probability_plot
from yoyu.maintenance.failures.samples import Samples


def fitted(time, failed=(), method="mle", **more):
    return fit_records(
        validate(FailureData, {"method": method, "lifetimes": {"time": time, "failed": failed, **more}})
    )


def likelihood_by_scipy(time, failed, shape, scale):
    law = stats.weibull_min(shape, scale=scale)
    return np.where(failed, law.logpdf(time), law.logsf(time)).sum()


ROWS = st.lists(st.tuples(st.integers(1, 60), st.integers(0, 1), st.integers(1, 4)), min_size=2, max_size=12)


@pytest.mark.parametrize("factor", [1, 1e-9, 1e9])
def test_every_reference_fit_matches_at_any_scale(shared, factor):
    with (shared / "expected/weibull.csv").open() as file:
        expected = list(csv.DictReader(file))
    assert expected
    for row in expected:
        data = yoyu.fit_weibull(shared / "data/life" / row["file"]).data.lifetimes
        for method in ("mle", "hazard"):
            (group,) = fitted(np.array(data.time) * factor, data.failed, method).groups
            assert group.shape == pytest.approx(float(row[f"{method}_shape"]), rel=1e-6), row["file"]
            assert group.scale / factor == pytest.approx(float(row[f"{method}_scale"]), rel=1e-6), row["file"]
            if method == "mle":
                likelihood = group.log_likelihood + group.failures * math.log(factor)
                assert likelihood == pytest.approx(float(row["log_likelihood"]), abs=1e-5)


def test_one_failure_before_later_censorings_fits():
    (group,) = fitted([5, 9, 12, 20], [1, 0, 0, 0]).groups
    assert (group.shape, group.scale) == pytest.approx((1.04636, 43.4864), rel=1e-5)
    assert group.pattern == "too_few"


@settings(max_examples=40)
@given(ROWS, st.sampled_from([1e-9, 1, 1e9]))
def test_the_fit_is_the_top_of_scipys_likelihood(rows, factor):
    time, failed, count = map(np.array, zip(*rows, strict=True))
    (group,) = fitted(time * factor, failed, count=count).groups
    assert (group.fit is not None) == any(failed & (time < time.max()))
    assume(group.fit)
    each = np.repeat(time * factor, count), np.repeat(failed, count)
    assert group.log_likelihood == pytest.approx(likelihood_by_scipy(*each, group.shape, group.scale))
    for a, b in ((1.001, 1), (0.999, 1), (1, 1.001), (1, 0.999)):
        assert likelihood_by_scipy(*each, group.shape * a, group.scale * b) < group.log_likelihood
    assert group.fit.mtbf.value == pytest.approx(group.scale * special.gamma(1 + 1 / group.shape))
    assert stats.weibull_min.cdf(group.fit.b10.value, group.shape, scale=group.scale) == pytest.approx(0.1)


@settings(max_examples=40)
@given(st.lists(ROWS, min_size=1, max_size=4))
def test_the_hazard_lines_of_many_groups_match_a_plain_loop(groups):
    time, failed, count, name = zip(
        *((*row, str(n)) for n, rows in enumerate(groups) for row in rows), strict=True
    )
    for rows, group in zip(
        groups, fitted(time, failed, "hazard", count=count, group=name).groups, strict=True
    ):
        items = sorted((t, not f) for t, f, c in rows for _ in range(c))
        steps = [(t, 1 / (len(items) - rank)) for rank, (t, censored) in enumerate(items) if not censored]
        if len({t for t, _ in steps}) < 2:
            assert group.fit is None
            continue
        slope, height = np.polyfit(np.log([t for t, _ in steps]), np.log(np.cumsum([h for _, h in steps])), 1)
        assert (group.shape, group.scale) == pytest.approx((slope, math.exp(-height / slope)))


@pytest.mark.parametrize(
    ("time", "failed", "method", "words"),
    [
        ([3, 4], [0, 0], "mle", "no failure"),
        ([7], [1], "mle", "latest time"),
        ([7, 7, 7, 2], [1, 1, 0, 0], "mle", "latest time"),
        ([5, 5, 9], [1, 1, 0], "hazard", "two different times"),
        ([1e-100, 1e100], [1, 0], "mle", "too large"),
    ],
)
def test_data_with_no_finite_fit_say_why(time, failed, method, words):
    result = fitted(time, failed, method, count=[1000 if not each else 1 for each in failed])
    assert words in result.reason
    assert result.to_json()["groups"][0]["shape"] is None


def test_bounds_lie_where_a_numerical_profile_has_fallen_by_the_limit():
    time, failed = np.array([12, 30, 41, 55, 70, 90, 90, 130.0]), np.array([1, 1, 0, 1, 1, 1, 0, 1])
    (group,) = fitted(time, failed).groups
    scales = {
        "scale": lambda value, shape: value,
        "mtbf": lambda value, shape: value / special.gamma(1 + 1 / shape),
        "b10": lambda value, shape: value / (-math.log(0.9)) ** (1 / shape),
    }
    for key, scale_of in scales.items():
        for bound in getattr(group.fit, key)[1:]:
            best = optimize.minimize_scalar(
                lambda shape, b=bound, f=scale_of: -likelihood_by_scipy(time, failed, shape, f(b, shape)),
                bounds=(0.3, 6),
            )
            limit = stats.chi2.ppf(0.95, 1) * (1 + 2.2 / 6)
            assert 2 * (group.log_likelihood + best.fun) == pytest.approx(limit, rel=5e-3)


@pytest.mark.parametrize(
    ("items", "until"), [(3, math.inf), (5, math.inf), (30, math.inf), (12, 0.9), (100, 0.3)]
)
def test_intervals_cover_the_truth_as_often_as_they_claim(items, until):
    trials, shape = 1500, 1.7
    life = np.random.default_rng(items).weibull(shape, trials * items)
    group = np.repeat(np.arange(trials), items)
    samples = Samples.of(trials, group, np.minimum(life, until), life < until, np.ones(life.size))
    fits = list(weibull_fits(samples.only(has_maximum(samples)), "mle", 0.95))
    law = stats.weibull_min(shape)
    for key, truth in {"shape": shape, "scale": 1, "mtbf": law.mean(), "b10": law.ppf(0.1)}.items():
        share = np.mean([getattr(fit, key).low <= truth <= getattr(fit, key).high for fit in fits])
        assert 0.92 < share < (0.97 if until == math.inf else 0.99), key  # Censoring makes them cautious.


@pytest.mark.parametrize("defects", [0, 1, 3, 5000])
def test_a_constant_rate_has_the_exact_poisson_interval(defects):
    mean = constant_rate(defects, 100, 0.9).mtbf
    assert mean.low == pytest.approx(200 / stats.chi2.ppf(0.95, 2 * defects + 2))
    assert mean.high == pytest.approx(200 / stats.chi2.ppf(0.05, 2 * defects) if defects else math.inf)


@pytest.mark.parametrize(
    ("shape", "items", "pattern"),
    [(0.5, 40, "early"), (1, 40, "random"), (3, 40, "wear_out"), (1, 5, "too_few"), (9, 4, "too_few")],
)
def test_the_pattern_follows_the_interval(shape, items, pattern):
    assert fitted(stats.weibull_min.ppf((np.arange(items) + 0.5) / items, shape)).groups[0].pattern == pattern


def test_an_mtbf_far_beyond_the_record_is_warned_of():
    assert "far beyond" in fitted([1, 30, 100], [1, 1, 0], count=[1, 1, 5000]).warnings[0]
    assert not fitted([1, 30, 100], [1, 1, 0]).warnings


def test_the_plot_thins_many_points_and_its_band_holds_b10s_interval():
    result = fitted(np.random.default_rng(0).weibull(2, 5000))
    plot = probability_plot(result, 0)
    assert plot.point_times.size <= 800
    assert plot.point_times[[0, -1]].tolist() == [
        min(result.data.lifetimes.time),
        max(result.data.lifetimes.time),
    ]
    at_b10 = [
        np.exp(np.interp(np.log(-np.log(0.9)), np.log(plot.hazards), np.log(each))) for each in plot.times
    ]
    assert at_b10 == pytest.approx(result.groups[0].fit.b10, rel=1e-4)
