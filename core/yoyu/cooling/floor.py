"""The part of U_T that no choice of units can lower."""

from dataclasses import dataclass

from yoyu.common.i18n import tr
from yoyu.common.numbers import scientific
from yoyu.cooling.grades import target_name


@dataclass(frozen=True)
class Floor:
    unavailability: float
    has_other_causes: bool  # Those that stop every air conditioner, as a loss of power does.

    def __str__(self) -> str:
        if self.has_other_causes:
            text = tr("the power supply and the causes that stop all air conditioners give U_T = {least}")
        else:
            text = tr("the power supply alone gives U_T = {least}")
        return text.format(least=scientific(self.unavailability))

    def bars(self, level: float) -> str:
        """Why no design reaches `level`, or nothing if this is not in the way."""
        if self.unavailability < level:
            return ""
        return tr(
            "No design can reach {level}: {floor}, whatever the units. Make outages rarer or shorter, or "
            "give the room more time.",
            level=target_name(level),
            floor=self,
        )
