"""A study's title as it is shown."""

from yoyu.common.i18n import mark, tr
from yoyu.study.model import Study

_OF_EXAMPLES = (
    mark("Telecom equipment room, Tokyo"),
    mark("Ageing towers, after the published case"),
    mark("Caisson air lock (assumed stages)"),
    mark("Complete data hall (assumed values)"),
    mark("Compressed-air supply (Sato and others)"),
    mark("Data hall, loss of mains power (assumed values)"),
    mark("Published case (Sekiguchi et al.), fitted constants"),
    mark("Service reservoir, Tokushima 1988"),
    mark("Sewage plant: how often to inspect 158 units"),
    mark("Motor-operated valve, 50 years"),
)


def title_of(study: Study) -> str:
    """An example's is translated. A user's own stays as it was typed."""
    return tr(study.name) if study.name in _OF_EXAMPLES else study.name
