"""The probability that a part is unavailable at a time, by the models of the Open-PSA format.

Rates are per hour and times in hours. Each raises ValueError for arguments that it has no value for.
"""

import math
from dataclasses import dataclass

_MAX_TESTS = 100_000


def exponential(rate: float, time: float) -> float:
    """The probability of a failure within `time`."""
    _require(rate >= 0 and time >= 0)
    return -math.expm1(-rate * time)


def glm(on_demand: float, rate: float, repair_rate: float, time: float) -> float:
    """A repairable part that may also fail to start."""
    _require(0 <= on_demand <= 1 and rate >= 0 and repair_rate >= 0)
    settled = exponential(rate + repair_rate, time)
    steady = rate / (rate + repair_rate) if rate else 0.0
    return steady * settled + on_demand * math.exp(-(rate + repair_rate) * time)


def weibull(scale: float, shape: float, shift: float, time: float) -> float:
    _require(scale > 0 and shape > 0 and shift >= 0 and time >= 0)
    return -math.expm1(-math.pow(max(time - shift, 0) / scale, shape))


def periodic_test(*values: float) -> float:
    """A standby part whose failures only a test reveals. The format gives it 4, 5 or 11 values."""
    _require(len(values) in (4, 5, 11) and min(values) >= 0)
    if len(values) == 4:
        return _repaired_at_once(*values)
    if len(values) == 5:
        rate, repair_rate, interval, first, time = values
        return _Tested(rate, 0, repair_rate, interval, first, 0, 0, 1, 1, 0).unavailability(time)
    return _Tested(*values[:-1]).unavailability(values[-1])


def _repaired_at_once(rate: float, interval: float, first: float, time: float) -> float:
    """At the very time of a test, the value is that just before it."""
    _require(interval > 0)
    return exponential(rate, time if time <= first else (time - first) % interval or interval)


@dataclass(frozen=True)
class _Tested:
    """The part works, has a hidden failure, or is under repair. Its state is the chances of the last two."""

    rate: float
    rate_in_test: float
    repair_rate: float
    interval: float
    first: float
    fails_by_test: float
    duration: float
    available_in_test: float
    detection: float
    bad_restart: float

    def unavailability(self, time: float) -> float:
        _require(self.interval > 0 and self.duration <= self.interval)
        _require(max(self.fails_by_test, self.detection, self.bad_restart) <= 1)
        if time <= self.first:
            return exponential(self.rate, time)
        tests, since = divmod(time - self.first, self.interval)
        _require(tests <= _MAX_TESTS)
        hidden, in_repair = exponential(self.rate, self.first), 0.0
        for _ in range(int(tests)):
            hidden, in_repair = self._after(hidden, in_repair, self.interval)
        if since <= self.duration and not self.available_in_test:
            # Only a part that missed the test, being under repair, can be in service.
            return 1 - in_repair * self._repair(since)[0]
        return sum(self._after(hidden, in_repair, since))

    def _after(self, hidden: float, in_repair: float, time: float) -> tuple[float, float]:
        """The state at `time` after the start of a test."""
        testing = min(time, self.duration)
        fails = self.fails_by_test + (1 - self.fails_by_test) * exponential(self.rate_in_test, testing)
        failed = hidden + (1 - hidden - in_repair) * fails
        _, failed_again, unrepaired = self._repair(testing)
        hidden = (1 - self.detection) * failed + in_repair * failed_again
        in_repair = self.detection * failed + in_repair * unrepaired
        _, failed_again, unrepaired = self._repair(time - testing)
        hidden += (1 - hidden - in_repair) * exponential(self.rate, time - testing) + in_repair * failed_again
        return hidden, in_repair * unrepaired

    def _repair(self, time: float) -> tuple[float, float, float]:
        """The chances that a part under repair works after `time`, has failed anew, or is still there."""
        slower, gap = min(self.rate, self.repair_rate), abs(self.rate - self.repair_rate)
        window = exponential(gap, time) / gap if gap else time
        works = (1 - self.bad_restart) * self.repair_rate * math.exp(-slower * time) * window
        return (
            works,
            max(exponential(self.repair_rate, time) - works, 0.0),
            math.exp(-self.repair_rate * time),
        )


def _require(condition: bool) -> None:
    if not condition:
        raise ValueError
