"""A system's functions, and the ways in which they fail."""

from yoyu.common.fields import Inputs, number, part
from yoyu.risk.inputs.kinds import own_name, words


class Function(Inputs):
    name: str = own_name("What the system, or a part of it, must do.")
    functions: tuple["Function", ...] = part("Functions", "What that takes.", ())


class FailureMode(Inputs):
    function: str = words("Function", "The function that fails.")
    name: str = words("Failure mode", "How it fails.")
    rate_per_h: float | None = number(
        "Rate", "1/h", "How often it happens.", None, least=0, most=1000, optional=True
    )
    event_tree: str = words("Event tree", "The tree that follows this failure.")
