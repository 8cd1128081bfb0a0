"""Other causes that most plants have. Their numbers are assumptions, for the user to replace."""

from yoyu.common.i18n import tr
from yoyu.cooling.inputs import Cooling
from yoyu.cooling.inputs.causes import ALL, ExtraCause

_SHARE_IN_COMMON = 0.02  # Of a unit's failures: a low beta factor.


def cause_templates(cooling: Cooling) -> dict[str, ExtraCause]:
    """Each under a sentence that says what it assumes."""
    units, towers = cooling.air_conditioners, cooling.towers
    return {
        tr("The duty pump fails, and the standby does not take over in 1 case of 100."): ExtraCause(
            name=tr("Cooling-water pumps stop"),
            failure_rate_per_h=3e-5,
            mttr_h=12,
            failed_air_conditioners=ALL,
            failed_towers=ALL,
            protection_fails=0.01,
        ),
        tr("The water supply fails once in ten years, and a tank holds 12 hours."): ExtraCause(
            name=tr("Make-up water runs out"),
            failure_rate_per_h=1.1e-5,
            mttr_h=8,
            failed_towers=ALL,
            delay_h=12,
        ),
        tr("The mains fail once a year, and the generator does not start in 1 case of 100."): ExtraCause(
            name=tr("The generator fails to start"),
            failure_rate_per_h=1.1e-4,
            mttr_h=2,
            failed_air_conditioners=ALL,
            failed_towers=ALL,
            protection_fails=0.01,
        ),
        tr("1 in 50 of one air conditioner's failures takes them all."): ExtraCause(
            name=tr("All air conditioners fail together"),
            failure_rate_per_h=float(f"{_SHARE_IN_COMMON * units.failure_rate_per_h:.3g}"),
            mttr_h=max(units.mttr_h, 0.001),
            failed_air_conditioners=ALL,
        ),
        tr("1 in 50 of one tower's failures takes them all."): ExtraCause(
            name=tr("All towers fail together"),
            failure_rate_per_h=float(f"{_SHARE_IN_COMMON * towers.failure_rate_per_h:.3g}"),
            mttr_h=max(towers.mttr_h, 0.001),
            failed_towers=ALL,
        ),
    }
