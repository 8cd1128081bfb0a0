"""Edits of common-cause groups. A group always has as many factors as its model and size call for."""

from yoyu.common.errors import InputError
from yoyu.common.i18n import tr
from yoyu.common.numbers import shorten
from yoyu.common.paths import changed
from yoyu.risk.expressions.scope import Quantity
from yoyu.risk.fault_trees.editing.draft import Draft
from yoyu.risk.fault_trees.editing.properties import RIVALS, refuse_wrong
from yoyu.risk.inputs import CommonCause, Risk
from yoyu.risk.naming import unused_name


def factor_count(group: CommonCause) -> int:
    size = len(group.members)
    return {"beta": 1, "mgl": max(size - 1, 1)}.get(group.model, size)


def new_group(risk: Risk, event: str) -> Risk:
    name = unused_name(tr("Common cause"), [group.name for group in risk.common_causes])
    return join(changed(risk, {"common_causes": (*risk.common_causes, CommonCause(name=name))}), event, name)


def join(risk: Risk, event: str, name: str) -> Risk:
    """It leaves any other group. If it has no values yet, it takes those of the first member."""
    if event in risk.common_causes[_index(risk, name)].members:
        return risk
    draft = Draft(risk := leave(risk, event))
    if event not in draft.basic_events:
        raise InputError(tr("“{member}” is not a basic event", member=shorten(event)))
    group, own = draft.groups[index := _index(risk, name)], draft.basic_events[event]
    first = draft.basic_events.get(group.members[0]) if group.members else None
    if first is not None and all(getattr(own, key) == "" for key in RIVALS):
        draft.basic_events[event] = changed(own, {key: getattr(first, key) for key in RIVALS})
    draft.groups[index] = _refitted(changed(group, {"members": (*group.members, event)}))
    return draft.done()


def leave(risk: Risk, event: str) -> Risk:
    """A group goes with its last member."""
    groups = []
    for group in risk.common_causes:
        if event not in group.members:
            groups.append(group)
        elif others := [member for member in group.members if member != event]:
            groups.append(_refitted(changed(group, {"members": others})))
    return changed(risk, {"common_causes": tuple(groups)})


def dissolve(risk: Risk, name: str) -> Risk:
    return changed(risk, {"common_causes": tuple(each for each in risk.common_causes if each.name != name)})


def rename_group(risk: Risk, old: str, new: str) -> Risk:
    return changed(risk, {f"common_causes.{_index(risk, old)}.name": new})


def set_model(risk: Risk, name: str, model: str) -> Risk:
    """Only beta means the same in two models, so other factors are to be entered anew."""
    group = risk.common_causes[index := _index(risk, name)]
    if model == group.model:
        return risk
    kept = group.factors[:1] if {model, group.model} == {"beta", "mgl"} else ()
    group = _refitted(changed(group, {"model": model, "factors": kept}))
    return changed(risk, {f"common_causes.{index}": group})


def set_factor(risk: Risk, name: str, position: int, value: Quantity) -> Risk:
    refuse_wrong(risk, value, is_probability=True)
    group = _refitted(risk.common_causes[index := _index(risk, name)])
    return changed(risk, {f"common_causes.{index}": changed(group, {f"factors.{position}": value})})


def _index(risk: Risk, name: str) -> int:
    return [group.name for group in risk.common_causes].index(name)


def _refitted(group: CommonCause) -> CommonCause:
    count = factor_count(group)
    return changed(group, {"factors": (*group.factors, *[""] * count)[:count]})
