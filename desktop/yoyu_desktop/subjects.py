"""The subjects that the window shows, in the order of its sidebar."""

from yoyu_desktop.cooling.subject import COOLING
from yoyu_desktop.maintenance.failures.subject import FAILURE_DATA
from yoyu_desktop.maintenance.inspection.subject import INSPECTION
from yoyu_desktop.maintenance.schedule.subject import SCHEDULE
from yoyu_desktop.risk.subject import RISK
from yoyu_desktop.shell.subject import Subject
from yoyu_desktop.utilities.subjects import AIR_LOCK, RESERVOIR

SUBJECTS: tuple[Subject, ...] = (COOLING, RISK, FAILURE_DATA, INSPECTION, SCHEDULE, RESERVOIR, AIR_LOCK)
