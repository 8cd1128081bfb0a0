"""A record of flows, to each day's balancing volume (1)."""

from dataclasses import dataclass
from statistics import NormalDist

import numpy as np
from numpy.typing import NDArray

from yoyu.common.arrays import Floats
from yoyu.common.errors import InputError
from yoyu.common.i18n import tr, tr_count

_HOUR_S, _DAY_S = 3600, 86_400


@dataclass(frozen=True, eq=False)
class Days:
    volumes_m3: Floats  # Of the complete days.
    mean_flow_m3_h: float  # Over those.
    with_gaps: int  # Days left out for lack of a reading, as when the clock goes forward,
    with_repeats: int  # and for two readings at one time, as when it goes back.

    @property
    def left_out(self) -> int:
        return self.with_gaps + self.with_repeats

    def describe_left_out(self) -> str:
        if not self.left_out:
            return ""
        return tr_count(
            "{count} day is left out: {gaps} with a gap, and {repeats} with a time that stands twice.",
            "{count:,} days are left out: {gaps:,} with gaps, and {repeats:,} with a time that stands twice. "
            "A change of the clock causes either.",
            self.left_out,
            gaps=self.with_gaps,
            repeats=self.with_repeats,
        )


def daily_volumes(moments: NDArray[np.datetime64], flows_m3_h: Floats) -> Days:
    """NaN is a gap. Readings may come in any order and more often than hourly, and a row may be repeated."""
    seconds = (moments.astype("datetime64[ms]").astype(np.int64) + 500) // 1000
    step_s = _step_s(seconds)
    known = np.isfinite(flows_m3_h)
    days_spanned = int(seconds.max() // _DAY_S - seconds.min() // _DAY_S) + 1
    # A logger's clock wanders, so each reading goes to the nearest step from the record's usual phase.
    phases, counts = np.unique(seconds % step_s, return_counts=True)
    slots = (seconds[known] - phases[counts.argmax()] + step_s // 2) // step_s
    readings = np.unique(np.column_stack([slots, flows_m3_h[known]]), axis=0)
    slots, per_day = readings[:, 0].astype(np.int64), _DAY_S // step_s
    days, filled = np.unique(slots // per_day, return_counts=True)
    repeated = np.unique(slots[1:][np.diff(slots) == 0] // per_day)
    complete = np.setdiff1d(days[filled == per_day], repeated)
    if len(complete) < 2:
        raise InputError(_too_few_days(len(complete), per_day))
    hourly = readings[np.isin(slots // per_day, complete), 1].reshape(len(complete), 24, -1).mean(axis=2)
    volumes = np.maximum(hourly - hourly.mean(axis=1, keepdims=True), 0).sum(axis=1)
    return Days(
        volumes, float(hourly.mean()), max(days_spanned - len(complete) - len(repeated), 0), len(repeated)
    )


def normal_scores(count: int) -> Floats:
    """Where sorted samples lie on a normal probability plot, by Blom's positions."""
    return np.array([NormalDist().inv_cdf((rank + 0.625) / (count + 0.25)) for rank in range(count)])


def _step_s(seconds: NDArray[np.int64]) -> int:
    gaps_s = np.diff(np.unique(seconds))
    if not gaps_s.size:
        raise InputError(_too_few_days(0, 24))
    usual_s = float(np.median(gaps_s.astype(float)))
    step_s = min(
        (step for step in range(1, _HOUR_S + 1) if _HOUR_S % step == 0), key=lambda step: abs(step - usual_s)
    )
    if abs(usual_s - step_s) > 0.05 * step_s:
        problem = tr(
            "the record has no complete day: its readings are {minutes:,.0f} minutes apart, and it takes one "
            "for every hour, or for equal parts of an hour",
            minutes=usual_s / 60,
        )
        raise InputError(problem)
    return step_s


def _too_few_days(count: int, per_day: int) -> str:
    found = tr("only one complete day") if count else tr("no complete day")
    return tr(
        "the record has {found}; it takes two or more, each with all of its {readings} readings",
        found=found,
        readings=per_day,
    )
