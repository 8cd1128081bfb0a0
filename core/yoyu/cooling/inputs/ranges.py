"""A user's own range for an input of the sensitivity study."""

from typing import Self

from pydantic import model_validator

from yoyu.common.errors import InputError
from yoyu.common.fields import Inputs, number, text
from yoyu.common.i18n import tr


class Range(Inputs):
    input: str = text("Input", "Its key, as `yoyu sensitivity --json` gives it.")
    low: float = number(
        "Low", "", "The least plausible value, in the input's own unit.", least=-1e9, most=1e9
    )
    high: float = number("High", "", "The greatest plausible value.", least=-1e9, most=1e9)

    @model_validator(mode="after")
    def _check_order(self) -> Self:
        if self.low > self.high:
            raise InputError(tr("the low end must not be above the high one"), place="low")
        return self
