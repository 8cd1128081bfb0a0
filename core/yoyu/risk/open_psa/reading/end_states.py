"""Sequences as end states."""

import itertools

from yoyu.risk.inputs import EndState
from yoyu.risk.inputs.event_trees import COLOURS
from yoyu.risk.open_psa.reading.definitions import Definition
from yoyu.risk.open_psa.reading.walking import Stretch, ends_after

# A file does not say which end is good, so green and red come late.
_COLOURS = ("blue", "orange", "purple", "sky", "green", "red", "grey")


def end_states(sequences: list[Definition], starts: list[Stretch], extra: list[str]) -> list[EndState]:
    """From the top down, since trees are drawn with success upward. Yoyu's own export keeps its order."""
    if not any("colour" in sequence.element.kept for sequence in sequences):
        sequences = [*(end for end in ends_after(starts) if isinstance(end, Definition)), *sequences]
    states = {name: EndState(name=name) for name in extra}
    colours = itertools.cycle(_COLOURS)
    for sequence in sequences:
        if (name := sequence.given_name) not in states:
            kept = sequence.element.kept.get("colour")
            colour = kept if kept in COLOURS else next(colours)
            states[name] = sequence.element.built(EndState, name=name, colour=colour)
    return list(states.values())
