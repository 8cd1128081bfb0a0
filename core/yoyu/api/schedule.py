"""The public function for overhaul schedules."""

from yoyu.api import IsCancelled, Report
from yoyu.common.paths import changed
from yoyu.common.progress import Progress
from yoyu.maintenance.schedule import planning
from yoyu.maintenance.schedule.result import ScheduleResult
from yoyu.study.model import Study
from yoyu.study.sections import schedule_section


def plan_schedule(
    study: Study, *, time_limit_s: float | None = None, progress: Report = None, cancelled: IsCancelled = None
) -> ScheduleResult:
    """The cheapest plan that keeps every limit. `time_limit_s` replaces the study's."""
    schedule = schedule_section(study)
    if time_limit_s is not None:
        schedule = changed(schedule, {"time_limit_s": time_limit_s})
    return planning.plan_schedule(schedule, Progress(progress, cancelled))
