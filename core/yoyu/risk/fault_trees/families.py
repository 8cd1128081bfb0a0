"""Families of sets as a zero-suppressed diagram, with the removal of supersets that oxidd's lack."""

from collections.abc import Generator
from typing import Any

from yoyu.common.progress import Progress
from yoyu.risk.fault_trees.diagram import NO, YES

_Pair = tuple[int, int]
_STEPS_BETWEEN_CHECKS = 4096


class Families:
    """No set of a family holds another. NO has no set, and YES only the empty one."""

    def __init__(self, most_steps: int, progress: Progress) -> None:
        self.nodes = [(0, NO, NO), (0, YES, YES)]  # Height, high and low.
        self._numbers: dict[tuple[int, int, int], int] = {}
        self._known: dict[_Pair, int] = {}
        self._most_steps, self._progress = most_steps, progress

    def node(self, height: int, high: int, low: int) -> int:
        if high == NO:
            return low
        node = (height, high, low)
        if (number := self._numbers.setdefault(node, len(self.nodes))) == len(self.nodes):
            self.nodes.append(node)
        return number

    def without_supersets(self, sets: int, others: int) -> int:
        """Those of `sets` that hold none of `others`. It keeps its own stack, since diagrams may be deep."""
        trail: list[Generator[_Pair, Any, int]] = []
        answer = self._at_once(sets, others)
        while answer is None or trail:
            if answer is None:
                trail.append(self._work_out(sets, others))
            try:
                sets, others = trail[-1].send(answer)
                answer = self._at_once(sets, others)
            except StopIteration as done:
                trail.pop()
                answer = done.value
        return answer

    def _at_once(self, sets: int, others: int) -> int | None:
        if sets == NO or others in (YES, sets):
            return NO
        return sets if sets == YES or others == NO else self._known.get((sets, others))

    def _work_out(self, sets: int, others: int) -> Generator[_Pair, int, int]:
        """Yields each smaller question, and is sent its answer."""
        height, high, low = self.nodes[sets]
        other_height, other_high, other_low = self.nodes[others]
        if other_height > height:
            answer = yield sets, other_low
        elif other_height < height:
            answer = self.node(height, (yield high, others), (yield low, others))
        else:
            high = yield high, other_high
            answer = self.node(height, (yield high, other_low), (yield low, other_low))
        self._known[sets, others] = answer
        if len(self._known) % _STEPS_BETWEEN_CHECKS == 0:
            self._progress.check()
            if len(self._known) > self._most_steps:
                raise MemoryError
        return answer
