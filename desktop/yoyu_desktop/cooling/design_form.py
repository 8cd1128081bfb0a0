"""The inputs that stand beside every cooling result: unit counts, sizes and the target."""

from yoyu.common.i18n import tr
from yoyu.study.model import Study
from yoyu.study.sections import cooling_case
from yoyu_desktop.shell.forms import Form
from yoyu_desktop.shell.forms.bindings import Derived

AIR_CONDITIONERS = "cooling.air_conditioners"
TOWERS = "cooling.towers"


def _air_conditioner_kw(study: Study) -> float:
    case = cooling_case(study)
    return case.installed.air_conditioner_kw(case.plant)


def _tower_kw(study: Study) -> float:
    case = cooling_case(study)
    return case.installed.tower_kw(case.plant)


# A group stores its margin or its unit size, and the form shows the other too.
DERIVED_SIZES: dict[str, dict[str, Derived]] = {
    AIR_CONDITIONERS: {
        "margin": lambda study: cooling_case(study).installed.air_conditioner_margin,
        "unit_kw": _air_conditioner_kw,
    },
    TOWERS: {"margin": lambda study: cooling_case(study).installed.tower_margin, "unit_kw": _tower_kw},
}


def add_design(form: Form, *, ageing: bool = True) -> None:
    for group, heading in ((AIR_CONDITIONERS, tr("Air conditioners")), (TOWERS, tr("Cooling towers"))):
        form.add_heading(heading)
        form.add_field(f"{group}.count")
        for key, derived in DERIVED_SIZES[group].items():
            form.add_field(f"{group}.{key}", derived=derived)
    if ageing:
        form.add_field(f"{TOWERS}.degradation")
    add_target(form)


def add_target(form: Form) -> None:
    form.add_heading(tr("Target"))
    form.add_field("cooling.target", label=tr("U_T below"))
