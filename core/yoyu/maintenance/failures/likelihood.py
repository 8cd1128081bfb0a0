"""Maximum likelihood for the Weibull distribution, by the profile equation in the shape (Cohen, 1965)."""

import numpy as np

from yoyu.common.arrays import Bools, Floats
from yoyu.maintenance.failures.roots import rising_root
from yoyu.maintenance.failures.samples import Samples


def has_maximum(samples: Samples) -> Bools:
    """Without a failure before the latest time, the likelihood grows for ever with the shape or scale."""
    return samples.log_first_failure < samples.log_latest


def log_likelihood(samples: Samples, shape: Floats, log_scale: Floats) -> Floats:
    log_hazard = shape[samples.group] * (samples.log_time - log_scale[samples.group])
    with np.errstate(over="ignore"):
        rows = samples.failed * (log_hazard - samples.log_time) - np.exp(log_hazard)
        return samples.failures * np.log(shape) + samples.total(samples.count * rows)


class Profile:
    """The likelihood at the best scale for each shape, for groups that all have a maximum.

    Times enter only as the logarithm of their ratio to the latest, so no power overflows and their unit
    cancels.
    """

    def __init__(self, samples: Samples) -> None:
        self.samples = samples
        self._log_ratio = samples.log_time - samples.log_latest[samples.group]
        self._lead = -samples.total(samples.count * samples.failed * self._log_ratio) / samples.failures

    def best_shape(self) -> Floats:
        # The mean in the score lies between -items / shape and 0, which brackets the root.
        low = -np.log(self._lead)
        high = low + np.log1p(self.samples.failures + self.samples.censored)
        return np.exp(rising_root(self._falling_score, low, high, low + 0.3))

    def log_scale(self, shape: Floats) -> Floats:
        return self.samples.log_latest + self._log_exposure(self._weights(shape)) / shape

    def height_and_slope(self, shape: Floats) -> tuple[Floats, Floats]:
        """The log-likelihood per failure, less a constant, and its slope against the shape's logarithm."""
        weights = self._weights(shape)
        height = np.log(shape) - shape * self._lead - self._log_exposure(weights)
        return height, 1 - shape * (self._lead + self._mean(self._log_ratio, weights))

    def _falling_score(self, log_shape: Floats) -> tuple[Floats, Floats]:
        shape = np.exp(log_shape)
        weights = self._weights(shape)
        mean = self._mean(self._log_ratio, weights)
        variance = self._mean(self._log_ratio**2, weights) - mean**2
        return self._lead + mean - 1 / shape, shape * variance + 1 / shape

    def _weights(self, shape: Floats) -> Floats:
        return self.samples.count * np.exp(shape[self.samples.group] * self._log_ratio)

    def _mean(self, values: Floats, weights: Floats) -> Floats:
        return self.samples.total(weights * values) / self.samples.total(weights)

    def _log_exposure(self, weights: Floats) -> Floats:
        return np.log(self.samples.total(weights) / self.samples.failures)
