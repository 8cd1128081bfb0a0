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


# A size and a loss can each be given in two ways. The study stores one, and the form shows the other too.
DERIVED: dict[str, dict[str, Derived]] = {
    AIR_CONDITIONERS: {
        "margin": lambda study: cooling_case(study).installed.air_conditioner_margin,
        "unit_kw": _air_conditioner_kw,
    },
    TOWERS: {
        "margin": lambda study: cooling_case(study).installed.tower_margin,
        "unit_kw": _tower_kw,
        "degradation": lambda study: cooling_case(study).degradation,
        "loss_per_year": lambda study: cooling_case(study).cooling.towers.yearly_loss,
    },
}


def add_design(form: Form) -> None:
    add_units(form)
    add_given_or_derived(form, TOWERS, "degradation")
    add_target(form)


def add_units(form: Form) -> None:
    for group, heading in ((AIR_CONDITIONERS, tr("Air conditioners")), (TOWERS, tr("Cooling towers"))):
        form.add_heading(heading)
        form.add_field(f"{group}.count")
        add_given_or_derived(form, group, "margin", "unit_kw")


def add_given_or_derived(form: Form, group: str, *keys: str) -> None:
    for key in keys:
        form.add_field(f"{group}.{key}", derived=DERIVED[group][key])


def add_target(form: Form) -> None:
    form.add_heading(tr("Target"))
    form.add_field("cooling.target", label=tr("U_T below"))
