"""The cooling pages, and the verdict above them."""

from yoyu.common.i18n import mark
from yoyu.common.progress import Progress
from yoyu.cooling.design_table import describe_case
from yoyu.cooling.evaluation import evaluate
from yoyu.cooling.grades import grade_caveat, grade_name
from yoyu.study.cooling_links import linked_case
from yoyu.study.model import Study
from yoyu.study.storage import OPENING_EXAMPLE
from yoyu_desktop.cooling.ageing.page import AgeingPage
from yoyu_desktop.cooling.counts.page import CountsPage
from yoyu_desktop.cooling.hourly.page import HourlyPage
from yoyu_desktop.cooling.iso.page import IsoPage
from yoyu_desktop.cooling.looks import GRADE_ROLES
from yoyu_desktop.cooling.patterns.page import PatternsPage
from yoyu_desktop.cooling.room.page import RoomPage
from yoyu_desktop.cooling.sensitivity.page import SensitivityPage
from yoyu_desktop.shell.subject import Subject, Verdict


def _summarise(study: Study, progress: Progress) -> Verdict:
    result = evaluate(linked_case(study, progress), progress)
    return Verdict(
        headline=result.headline(),
        detail=result.cause_text(),
        badge=grade_name(result.grade),
        badge_role=GRADE_ROLES[result.grade],
        met=result.meets_target,
        target_text=result.target_text(),
        warnings=result.warnings,
        caveat=grade_caveat(result.case.cooling),
        basis=describe_case(result.case),
    )


COOLING = Subject(
    mark("Cooling"),
    "cooling",
    OPENING_EXAMPLE,
    (RoomPage, PatternsPage, IsoPage, CountsPage, AgeingPage, HourlyPage, SensitivityPage),
    _summarise,
)
