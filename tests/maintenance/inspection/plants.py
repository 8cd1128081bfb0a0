"""Small plants for the tests."""

from yoyu.common.paths import validate
from yoyu.maintenance.inspection.comparison import compare_plans
from yoyu.maintenance.inspection.inputs import Inspection

MIXED = ((0.5, 60.0, 40.0), (1.0, 45.0, 136.0), (2.5, 30.0, 9.0))
RULES = ("recurrent", "first_interval", "delay_time")


def plant(units=MIXED, **keys):
    """Each unit is its shape, its scale and perhaps its failure cost."""
    units = [dict(zip(("shape", "scale_days", "failure_cost"), unit, strict=False)) for unit in units]
    return validate(Inspection, {"units": units, "trials": 2000} | keys)


def compare(units=MIXED, **keys):
    return compare_plans(plant(units, **keys))
