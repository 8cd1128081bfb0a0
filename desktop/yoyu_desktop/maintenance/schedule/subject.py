"""The Schedule page's place in the sidebar."""

from yoyu.common.i18n import mark
from yoyu_desktop.maintenance.schedule.page import SchedulePage
from yoyu_desktop.shell.subject import Subject

SCHEDULE = Subject(mark("Maintenance"), "schedule", "example:valve", (SchedulePage,))
