"""R2 as an engineer would first compute it: one adaptive integral for each accident and capacity."""

import math

from scipy.integrate import quad
from scipy.special import ndtr


def emergency_reliability(reservoir, capacity_m3):
    demand, cv = reservoir.mean_demand_m3_h, reservoir.demand_cv
    total = 0.0
    for accident in reservoir.accidents:
        mean, sd, deficit = accident.repair_log_mean, accident.repair_log_sd, demand - accident.supply_m3_h

        def holds(z, mean=mean, sd=sd, deficit=deficit):
            hours = math.exp(mean + sd * z)
            spread = max(demand * hours * cv.initial * math.exp(-cv.decay_per_h * hours), 1e-200)
            return ndtr((capacity_m3 - deficit * hours) / spread) * math.exp(-z * z / 2)

        step = (math.log(capacity_m3 / deficit) - mean) / sd if min(capacity_m3, deficit) > 0 else 0
        points = [point for point in (step - 0.01, step, step + 0.01, -2, 0, 2) if abs(point) < 8]
        total += accident.weight * quad(holds, -8, 8, points=points, limit=500, epsabs=1e-9)[0]
    return total / math.sqrt(2 * math.pi) / sum(accident.weight for accident in reservoir.accidents)
