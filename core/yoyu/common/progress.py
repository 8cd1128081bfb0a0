"""How a long calculation reports its progress and learns that it is no longer wanted."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from yoyu.common.errors import Cancelled


@dataclass(frozen=True)
class Progress:
    """Optional callbacks: `report` gets the share done, and `cancelled` returns True to stop the work."""

    report: Callable[[float], None] | None = None
    cancelled: Callable[[], bool] | None = None
    start: float = 0.0
    end: float = 1.0

    def check(self) -> None:
        """Raise `Cancelled` if the caller has asked to stop."""
        if self.cancelled is not None and self.cancelled():
            raise Cancelled

    def reach(self, share: float) -> None:
        """Report that `share` of this piece of work is done."""
        self.check()
        if self.report is not None:
            self.report(self._overall(share))

    def part(self, start: float, end: float) -> "Progress":
        """The progress of a step that takes this piece of work from `start` to `end`."""
        return replace(self, start=self._overall(start), end=self._overall(end))

    def _overall(self, share: float) -> float:
        return self.start + share * (self.end - self.start)


UNWATCHED = Progress()
