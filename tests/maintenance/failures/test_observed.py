from datetime import date, timedelta

import pytest

from yoyu.study.failure_links import inspection_caveats


def clustered_log():
    """Over 360 days, each of 10 units leaks about every 60, and one of them also trips 13 times."""
    rows = [(unit, 60 * step + unit * (step % 2), "leak") for unit in range(10) for step in range(7)]
    rows += [(0, 29 * step + step % 3, "trip") for step in range(13)]
    lines = (f"P{unit},{date(2020, 1, 1) + timedelta(day)},{kind}" for unit, day, kind in rows)
    return "|".join(["unit,date,fault", *lines])


def test_a_fit_that_misses_the_sound_units_is_not_ranked_or_sent_silently(fit_text):
    result = fit_text(clustered_log(), group_by="fault")
    leak, trip = result.groups
    assert (leak.observed_mtbf, trip.observed_mtbf) == pytest.approx((3600 / 70, 3600 / 13))
    assert trip.fit.mtbf.value < leak.fit.mtbf.value and trip.is_at_odds and not leak.is_at_odds
    assert "most frequent for “leak”: one per unit in 51.4 days" in result.sentence()
    (warning,) = result.warnings
    assert "“trip”" in warning and "against 277" in warning and warning in inspection_caveats(result)
    assert result.brief_table().rows[1][-1] == result.to_json()["groups"][1]["observed_mtbf"]


def test_a_single_fit_at_odds_leads_with_the_observed_rate(fit_text):
    rows = [row for row in clustered_log().split("|") if "leak" not in row]
    result = fit_text("|".join(rows), group_by="all", extra_units=["B", "C", "D"], end="2020-12-26")
    assert "one defect per unit in 111 days" in result.sentence()
