"""A design evaluated in full, new and aged, with what it costs."""

from collections.abc import Sequence
from dataclasses import dataclass

from yoyu.common.progress import Progress
from yoyu.cooling.case import Case
from yoyu.cooling.design import Design, Designs
from yoyu.cooling.inputs import Cooling
from yoyu.cooling.selection.options import Group, shops_of
from yoyu.cooling.unavailability import can_be_serviced, in_full


@dataclass(frozen=True)
class Proposal:
    """Margins are those to install."""

    air_conditioners: int
    air_conditioner_margin: float
    air_conditioner_kw: float
    air_conditioner_floor_m2: float
    towers: int
    tower_margin: float
    tower_kw: float
    tower_floor_m2: float
    unavailability_new: float
    unavailability_aged: float
    cost: float
    serviceable: bool  # When aged, it holds the room on every day with any one unit out.

    @property
    def unavailability(self) -> float:
        """The worse of new and aged."""
        return max(self.unavailability_new, self.unavailability_aged)

    @property
    def design(self) -> Design:
        return Design(self.air_conditioners, self.air_conditioner_margin, self.towers, self.tower_margin)

    def satisfies(self, cooling: Cooling) -> bool:
        """Whether it meets the target, and can be serviced if that is required."""
        return self.unavailability < cooling.target and (
            self.serviceable or cooling.selection.servicing != "required"
        )

    def to_json(self) -> dict[str, object]:
        return vars(self) | {"unavailability": self.unavailability}


def appraise(case: Case, designs: Sequence[Design], progress: Progress) -> list[Proposal]:
    ages = Designs.of([design.aged(loss) for loss in (0, case.degradation) for design in designs])
    new, aged = in_full(case, ages, progress.part(0, 0.9)).sum(axis=1).reshape(2, -1).tolist()
    serviceable = can_be_serviced(
        case, Designs.of(designs).aged(case.degradation), progress.part(0.9, 1)
    ).tolist()
    return [
        Proposal(
            first.count, first.margin, first.unit_kw, first.floor_m2,
            second.count, second.margin, second.unit_kw, second.floor_m2,
            new[index], aged[index], first.cost + second.cost, serviceable[index],
        )
        for index, (first, second) in enumerate(groups_of(case, design) for design in designs)
    ]  # fmt: skip


def groups_of(case: Case, design: Design) -> tuple[Group, Group]:
    first, second = shops_of(case)
    return (
        first.group(design.air_conditioners, design.air_conditioner_margin),
        second.group(design.towers, design.tower_margin),
    )


def changes_to_adopt(case: Case, design: Design) -> dict[str, object]:
    """For `Study.with_changes`. A group that stays as it is keeps its way of being given."""
    changes: dict[str, object] = {}
    keys = ("cooling.air_conditioners", "cooling.towers")
    for key, group, own in zip(keys, groups_of(case, design), groups_of(case, case.installed), strict=True):
        if group != own:
            size = {f"{key}.unit_kw": group.unit_kw} if group.on_sale else {f"{key}.margin": group.margin}
            changes |= {f"{key}.count": group.count, **size}
    return changes
