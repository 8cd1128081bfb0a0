"""The time that a search may take, and the user's Cancel."""

import time
from collections.abc import Callable
from dataclasses import dataclass, replace

from yoyu.common.progress import Progress


@dataclass(frozen=True)
class Clock:
    progress: Progress
    started_s: float
    limit_s: float  # Of the whole search, which the progress is a share of.
    deadline_s: float
    is_moot: Callable[[], bool] = lambda: False

    @classmethod
    def start(cls, limit_s: float, progress: Progress) -> "Clock":
        now_s = time.monotonic()
        return cls(progress, now_s, limit_s, now_s + limit_s)

    @property
    def left_s(self) -> float:
        return max(0.0, self.deadline_s - time.monotonic())

    def share(self, share: float, most_s: float = float("inf")) -> "Clock":
        """A clock for a step that may take a `share` of the time that is left."""
        return replace(self, deadline_s=time.monotonic() + min(share * self.left_s, most_s))

    def is_up(self) -> bool:
        """Also reports progress, and raises `Cancelled`."""
        now_s = time.monotonic()
        self.progress.reach(min(1.0, (now_s - self.started_s) / self.limit_s))
        return now_s >= self.deadline_s or self.is_moot()
