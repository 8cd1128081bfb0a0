"""What the FMEA page asks before it acts."""

from PySide6.QtWidgets import QWidget

from yoyu.common.i18n import tr, tr_count
from yoyu.common.numbers import shorten
from yoyu.risk.fmea.functions import Chain
from yoyu_desktop.shell import dialogs
from yoyu_desktop.shell.dialogs import Button


def ask_to_keep_rows(parent: QWidget, function: Chain, count: int) -> bool | None:
    """Of a function that is to be removed. None if it should stay after all."""
    question = tr_count(
        "“{name}” has {count} failure mode.",
        "“{name}” has {count:,} failure modes.",
        count,
        name=shorten(function[-1]),
    )
    outcome = tr("Rows that you keep will have no function.")
    if len(function) > 1:
        outcome = tr("Rows that you keep move to “{name}”.", name=shorten(function[-2]))
    names = {Button.Yes: tr("&Keep the rows"), Button.No: tr("&Remove them too")}
    return {Button.Yes: True, Button.No: False}.get(dialogs.ask(parent, question, outcome, names, Button.Yes))
