"""What the cooling figures mean, in the words that Help and the report share."""

from typing import NamedTuple

from yoyu.common.i18n import labelled, tr


class Term(NamedTuple):
    name: str
    meaning: str

    def __str__(self) -> str:
        return labelled(self.name, self.meaning)


def verdict_terms() -> tuple[Term, Term, Term]:
    unavailability = tr(
        "The share of time that the room is above its temperature limit. 1e-5 is about 5 minutes a year "
        "on average. A fault that is mended before the room overheats does not count."
    )
    grade = tr("Grade 1 is U_T below 1e-5, grade 2 below 1e-4 and grade 3 below 1e-3.")
    margin = tr(
        "The capacity of all units together beyond what the load needs. N+1 is one spare unit, such as "
        "four units with a margin of 33 %."
    )
    return (
        Term(tr("U_T, unavailability"), unavailability),
        Term(tr("Grade"), grade),
        Term(tr("Margin"), margin),
    )


def pattern_terms() -> tuple[Term, Term]:
    allowed = tr(
        "How long the room takes to reach its limit after a failure. It depends on the day's weather."
    )
    repair = tr("MTTR is the mean time to repair. P is the chance that a repair takes longer than T_d.")
    return Term(tr("T_d, allowable repair time"), allowed), Term(tr("MTTR and P"), repair)
