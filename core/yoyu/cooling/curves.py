"""The air conditioners' performance against room and entering water temperature."""

from dataclasses import dataclass

import numpy as np

from yoyu.common.arrays import Floats

Quadratic = tuple[float, float, float]  # Highest power first.


def quadratic(coefficients: Quadratic, x: Floats) -> Floats:
    square, linear, constant = coefficients
    return (square * x + linear) * x + constant


def quadratic_slope(coefficients: Quadratic, x: Floats) -> Floats:
    square, linear, _ = coefficients
    return 2 * square * x + linear


@dataclass(frozen=True)
class Curves:
    capacity_a: Quadratic
    capacity_b: Quadratic
    cop_c: Quadratic
    min_water_c: float

    def controlled_c(self, water_c: Floats | float) -> Floats:
        """The water temperature that the curves see: head-pressure control raises colder water."""
        controlled: Floats = np.maximum(water_c, self.min_water_c)
        return controlled

    def capacity_at(self, room_c: float) -> Quadratic:
        """a·θ + b at one room temperature, as a quadratic in the water's."""
        square, linear, constant = (
            a * room_c + b for a, b in zip(self.capacity_a, self.capacity_b, strict=True)
        )
        return square, linear, constant

    def shape(self, room_c: Floats | float, water_c: Floats | float) -> Floats:
        """Capacity up to a constant factor (14)."""
        water_c = self.controlled_c(water_c)
        return np.maximum(
            quadratic(self.capacity_a, water_c) * room_c + quadratic(self.capacity_b, water_c), 0.0
        )

    def cop(self, water_c: Floats | float) -> Floats:
        """The coefficient of performance (16)."""
        return np.maximum(quadratic(self.cop_c, self.controlled_c(water_c)), 1.0)

    def rejection_ratio(self, water_c: Floats | float) -> Floats:
        """Heat into the water per unit of heat out of the room (17)."""
        return 1 + 1 / self.cop(water_c)
