from itertools import count

import pytest

from tests.maintenance.schedule import cases
from yoyu.common.errors import Cancelled
from yoyu.common.paths import validate
from yoyu.common.progress import Progress
from yoyu.maintenance.schedule.inputs import Schedule
from yoyu.maintenance.schedule.planning import plan_schedule


@pytest.mark.parametrize("cap", [None, 12])
def test_a_cancelled_search_hands_over_its_plan_and_bound(cap):
    schedule = validate(Schedule, dict(cases.plant(time_limit_s=600)) | {"max_activities_per_period": cap})
    checks, shown, kept = count(), [], []
    with pytest.raises(Cancelled):
        plan_schedule(schedule, Progress(None, lambda: next(checks) > 1500), shown.append, kept.append)
    (result,) = kept
    assert result.best.holds and not result.proven_optimal and not result.is_interim
    assert 0 < result.lower_bound < result.cost <= shown[-1].cost
