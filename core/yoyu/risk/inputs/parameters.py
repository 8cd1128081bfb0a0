"""Named values that expressions use."""

from typing import Self

from pydantic import model_validator

from yoyu.common.errors import InputError
from yoyu.common.fields import Inputs
from yoyu.common.i18n import tr
from yoyu.common.numbers import shorten
from yoyu.risk.expressions.scope import Quantity
from yoyu.risk.expressions.syntax import RESERVED, is_name
from yoyu.risk.inputs.kinds import own_name, quantity, words


class Parameter(Inputs):
    name: str = own_name("What expressions call it: letters, digits and _, with no digit first.")
    value: Quantity = quantity("Value", "", "A number, or an expression over other parameters.")
    description: str = words("Description", "What it stands for, and where the value comes from.")

    @model_validator(mode="after")
    def _check_name(self) -> Self:
        if self.name in RESERVED:
            raise InputError(tr("“{name}” has a meaning of its own in a tree", name=self.name), place="name")
        if not is_name(self.name):
            problem = tr(
                "“{name}” cannot name a parameter; use letters, digits and _, with no digit first",
                name=shorten(self.name),
            )
            raise InputError(problem, place="name")
        return self
