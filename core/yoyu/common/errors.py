"""The errors that Yoyu raises on purpose."""


class InputError(ValueError):
    """Bad input. `problem` says what would be right; `source` names the file and `place` the spot in it."""

    def __init__(self, problem: str, *, place: str = "", source: str = "") -> None:
        super().__init__(problem)
        self.problem = problem
        self.place = place
        self.source = source

    def __str__(self) -> str:
        return ": ".join(part for part in (self.source, self.place, self.problem) if part)

    def within(self, source: str) -> "InputError":
        """The same error, naming the file that it came from."""
        return InputError(self.problem, place=self.place, source=self.source or source)


class Cancelled(Exception):
    """A calculation stopped because its caller asked it to."""
