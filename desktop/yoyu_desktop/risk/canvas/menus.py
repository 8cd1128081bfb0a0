"""Commands as a menu, and as keys."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import QKeyCombination, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QMenu

from yoyu.common.numbers import shorten
from yoyu_desktop.risk.canvas.actions import Command, Menu
from yoyu_desktop.widgets.text import menu_text

_SAME_KEYS = {
    Qt.Key.Key_Enter: Qt.Key.Key_Return,
    Qt.Key.Key_Backspace: Qt.Key.Key_Delete,
    Qt.Key.Key_Equal: Qt.Key.Key_Plus,
}


def fill_menu(menu: QMenu, commands: Menu, run: Callable[[Command], None]) -> None:
    for command in commands:
        if command is None:
            menu.addSeparator()
            continue
        text = menu_text(shorten(command.text, 70))
        if command.key:
            text += "\t" + QKeySequence(command.key).toString(QKeySequence.SequenceFormat.NativeText)
        if isinstance(command.action, Sequence):
            inner = menu.addMenu(text)
            inner.setEnabled(bool(command.action))
            fill_menu(inner, command.action, run)
        else:
            action = menu.addAction(text, partial(run, command))
            action.setEnabled(command.action is not None)
            action.setCheckable(command.checked is not None)
            action.setChecked(bool(command.checked))


def command_for(event: QKeyEvent, commands: Menu) -> Command | None:
    key = Qt.Key(event.key())
    modifiers = event.modifiers() & ~Qt.KeyboardModifier.KeypadModifier
    if event.text().isprintable() and event.text().strip() and not event.text().isalpha():
        modifiers &= ~Qt.KeyboardModifier.ShiftModifier  # Many keyboards need it for + or for digits.
    return command_with(QKeySequence(QKeyCombination(modifiers, _SAME_KEYS.get(key, key))), commands)


def command_with(keys: QKeySequence, commands: Menu) -> Command | None:
    for command in filter(None, commands):
        if command.key and QKeySequence(command.key) == keys:
            return command
        if isinstance(command.action, Sequence) and (found := command_with(keys, command.action)):
            return found
    return None
