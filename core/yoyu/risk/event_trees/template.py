"""The man-machine map of Sato, Kondoo, Sugimoto and Fukaya, with its values left to be filled in."""

from collections.abc import Sequence

from yoyu.common.i18n import tr
from yoyu.risk.expressions.syntax import REST
from yoyu.risk.inputs import Branch, EndState, EventTree, Parameter


def man_machine_states(known: Sequence[EndState] = ()) -> tuple[EndState, ...]:
    """One of `known` with the same code and colour serves, so that a map in another language shares it."""
    states = (
        EndState(name=tr("S1 No stop, quick repair"), colour="green"),
        EndState(name=tr("S2 No stop, slow repair"), colour="sky"),
        EndState(name=tr("S3 Short stop, quick repair"), colour="purple"),
        EndState(name=tr("S4 Short stop, slow repair"), colour="orange"),
        EndState(name=tr("S5 Long stop"), colour="red"),
    )
    by_mark = {(state.name.split()[0], state.colour): state for state in known}
    return tuple(by_mark.get((state.name.split()[0], state.colour), state) for state in states)


def man_machine_tree(name: str, known: Sequence[EndState] = ()) -> EventTree:
    columns = {
        "h": tr("H Noticed"),
        "i": tr("I Emergency function works"),
        "j": tr("J Main function continues"),
        "k": tr("K Main function recovers quickly"),
        "l": tr("L Malfunction is mended quickly"),
    }
    s1, s2, s3, s4, s5 = (Branch(end_state=state.name) for state in man_machine_states(known))

    def fork(parameter: str, yes: Branch, no: Branch) -> Branch:
        ways = (
            yes.model_copy(update={"name": tr("Yes"), "probability": parameter}),
            no.model_copy(update={"name": tr("No"), "probability": REST}),
        )
        return Branch(column=columns[parameter[0]], branches=ways)

    def outcome(z: int) -> Branch:
        stopped = fork(f"k{z}", fork(f"l{2 * z}", s3, s4), s5)
        return fork(f"j{z}", fork(f"l{2 * z - 1}", s1, s2), stopped)

    start = fork("h", fork("i", outcome(1), outcome(2)), fork("i", outcome(3), outcome(4)))
    counts = {"j": 4, "k": 4, "l": 8}
    names = ["h", "i", *(f"{letter}{z + 1}" for letter, count in counts.items() for z in range(count))]
    parameters = tuple(Parameter(name=name) for name in names)
    return EventTree(
        name=name,
        columns=tuple(columns.values()),
        parameters=parameters,
        base_variant=tr("As designed"),
        start=start,
    )
