"""Reading, changing and validating nested inputs by key path, such as `cooling.room.walls.0.area_m2`."""

from collections.abc import Mapping
from functools import cache
from typing import Any, TypeVar, get_origin

from pydantic import ValidationError

from yoyu.common.errors import InputError
from yoyu.common.fields import Inputs
from yoyu.common.i18n import tr
from yoyu.common.quoting import quote
from yoyu.common.specs import Spec

InputsT = TypeVar("InputsT", bound=Inputs)


def validate(model: type[InputsT], data: object) -> InputsT:
    """Build `model` from plain data, or raise an `InputError` for the first fault, with its key path."""
    try:
        return model.model_validate(data)
    except ValidationError as failure:
        first = failure.errors()[0]
        keys = [str(key) for key in first["loc"]]
        cause = first.get("ctx", {}).get("error")
        if isinstance(cause, BaseException):
            cause.__traceback__ = None  # It leads back here, and that cycle would keep all of `data`.
        if isinstance(cause, InputError):
            raise InputError(cause.problem, place=".".join(filter(None, [*keys, cause.place]))) from None
        wanted = tr("a list in […]") if first["type"] == "tuple_type" else tr("text")
        problem = tr("must be {expected}, not {value}", expected=wanted, value=quote(first["input"]))
        raise InputError(problem, place=".".join(keys)) from None


def check_lengths(model: type[Inputs], data: object, path: str = "") -> None:
    """Refuse a list that is too long at once, where validation would first work through all before it."""
    if not isinstance(data, dict):
        return
    for key, spec, inner in _lists_and_groups(model):
        value = data.get(key)
        try:
            spec.check_length(value)
        except InputError as error:
            raise InputError(error.problem, place=path + key) from None
        if inner and isinstance(value, list):
            for index, item in enumerate(value):
                check_lengths(inner, item, f"{path}{key}.{index}.")
        elif inner:
            check_lengths(inner, value, f"{path}{key}.")


@cache
def _lists_and_groups(model: type[Inputs]) -> list[tuple[str, Spec, type[Inputs] | None]]:
    """With the group to look into, if it has lists of its own. One that nests in itself is left out."""
    found = []
    for key, spec in model.specs().items():
        inner = model_inside(model, key)
        found.append(
            (key, spec, inner if inner and inner is not model and _lists_and_groups(inner) else None)
        )
    return [(key, spec, inner) for key, spec, inner in found if spec.max_items or inner]


def value_at(root: Inputs, path: str) -> Any:
    """The value at `path`, or None where a part or a list's item on the way is absent."""
    value: Any = root
    for key in path.split("."):
        if value is None or (key.isdigit() and int(key) >= len(value)):
            return None
        value = value[int(key)] if key.isdigit() else getattr(value, key)
    return value


def spec_at(model: type[Inputs], path: str) -> Spec:
    """The declaration of the field at `path`."""
    *parents, last = (key for key in path.split(".") if not key.isdigit())
    return model_at(model, ".".join(parents)).specs()[last]


def labels_along(model: type[Inputs], path: str) -> list[str]:
    """What the window calls each step of `path`; nothing if it is no path of `model`."""
    labels: list[str] = []
    holder: type[Inputs] | None = model
    for key in path.split("."):
        if key.isdecimal() and labels:
            labels.append(tr("row {row}", row=int(key) + 1))
        elif holder is not None and key in holder.specs():
            labels.append(tr(holder.specs()[key].label))
            holder = model_inside(holder, key)
        else:
            return []
    return labels


def model_at(model: type[Inputs], path: str) -> type[Inputs]:
    """The group of inputs at `path`, or that of the items of the list there."""
    for key in path.split("."):
        if key and not key.isdigit():
            inner = model_inside(model, key)
            assert inner is not None, path
            model = inner
    return model


def holds_list(model: type[Inputs], key: str) -> bool:
    """Whether a field is a list of groups of inputs."""
    return get_origin(model.model_fields[key].annotation) is tuple and model_inside(model, key) is not None


def model_inside(model: type[Inputs], key: str) -> type[Inputs] | None:
    """The group of inputs that a field holds, whether alone, as an option or in a list."""
    annotation = model.model_fields[key].annotation
    for candidate in (annotation, *getattr(annotation, "__args__", ())):
        if isinstance(candidate, type) and issubclass(candidate, Inputs):
            return candidate
    return None


def changed(root: InputsT, changes: Mapping[str, object]) -> InputsT:
    """A copy of `root` with new values. They are validated together, so linked values can move at once."""
    data = dict(root)
    for path, value in changes.items():
        holder: Any = data
        *parents, last = path.split(".")
        for depth, key in enumerate(parents):
            slot = _slot(holder, key, parents[:depth])
            holder[slot] = holder = _opened(holder[slot], ".".join(parents[: depth + 1]))
        holder[_slot(holder, last, parents)] = value
    return validate(type(root), data)


def _slot(holder: dict[str, Any] | list[Any], key: str, parents: list[str]) -> str | int:
    if isinstance(holder, dict):
        holder.setdefault(key, None)  # Validation names a key that is unknown.
        return key
    if not (key.isdecimal() and int(key) < len(holder)):
        problem = tr("there is no such item; the list has {count}, counted from 0", count=len(holder))
        raise InputError(problem, place=".".join([*parents, key]))
    return int(key)


def _opened(value: object, path: str) -> dict[str, Any] | list[Any]:
    if value is None:
        return {}
    if isinstance(value, Inputs | dict):
        return dict(value)
    if isinstance(value, tuple | list):
        return list(value)
    raise InputError(tr("is a single value and has no keys inside it"), place=path)
