"""The Failure data page's place in the window."""

from yoyu.common.i18n import mark
from yoyu.maintenance.failures.inputs import FailureData
from yoyu_desktop.maintenance.failures.page import FailureDataPage
from yoyu_desktop.shell.subject import Subject

FAILURE_DATA = Subject(
    mark("Maintenance"),
    "failure_data",
    "example:sewage_plant",
    (FailureDataPage,),
    blank=FailureData,
    blank_text=mark("Use your own records"),
)
