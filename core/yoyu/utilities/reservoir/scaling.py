"""The changes, for `Study.with_changes`, that carry a reservoir over to another mean demand."""

from yoyu.utilities.reservoir.inputs import MOST_M3, Reservoir


def scaled_tank(reservoir: Reservoir, demand_m3_h: float) -> dict[str, object]:
    """The tank and the accidents' supplies keep their share of the demand, in round figures."""
    return _scaled(_tank(reservoir), demand_m3_h / reservoir.mean_demand_m3_h, 3)


def scaled_volumes(reservoir: Reservoir, demand_m3_h: float) -> dict[str, object]:
    """So does the balancing volume, all with digits enough that many small steps do not drift."""
    balancing = {f"balancing.{key}": volume for key, volume in reservoir.balancing}
    return _scaled(_tank(reservoir) | balancing, demand_m3_h / reservoir.mean_demand_m3_h, 5)


def stored(value: float, digits: int = 6) -> float:
    return float(f"{value:.{digits}g}")


def _tank(reservoir: Reservoir) -> dict[str, float]:
    supplies = {
        f"accidents.{at}.supply_m3_h": each.supply_m3_h for at, each in enumerate(reservoir.accidents)
    }
    return {"capacity_m3": reservoir.capacity_m3, **supplies}


def _scaled(values: dict[str, float], factor: float, digits: int) -> dict[str, object]:
    return {f"reservoir.{key}": stored(min(factor * value, MOST_M3), digits) for key, value in values.items()}
