"""The toolbar's menus: what can be done with the tree on show, and with its variants."""

from collections.abc import Callable

from PySide6.QtWidgets import QWidget

from yoyu.common.i18n import tr
from yoyu.risk.event_trees import catalogue, parameters
from yoyu.risk.inputs import EventTree, Risk
from yoyu.risk.naming import unused_name
from yoyu_desktop.risk.canvas.actions import Command, Menu, Step
from yoyu_desktop.risk.event_trees.editor import EventTreeEditor
from yoyu_desktop.shell import dialogs


class TreeMenus:
    def __init__(self, editor: EventTreeEditor, parent: QWidget) -> None:
        self._editor, self._parent = editor, parent

    def of_tree(self) -> Menu:
        editor, tree, index = self._editor, self._editor.tree, self._editor.index
        if tree is None:
            return editor.new_trees()
        rename = self._asking(
            tr("Rename the tree"),
            tr("The initiating event:"),
            tree.name,
            lambda risk, name: catalogue.rename_tree(risk, index, name),
        )
        return [
            *editor.new_trees(),
            None,
            Command(tr("Rename…"), rename),
            Command(
                tr("Duplicate"), Step(tr("Duplicate the tree"), lambda risk: catalogue.add_tree(risk, tree))
            ),
            Command(
                tr("Delete"), Step(tr("Delete the tree"), lambda risk: catalogue.remove_tree(risk, index))
            ),
        ]

    def of_variant(self) -> Menu:
        editor, tree, variant = self._editor, self._editor.tree, self._editor.variant
        if tree is None:
            return ()

        def add(risk: Risk, name: str) -> Risk:
            risk = self._with(risk, parameters.add_variant(tree, name, like=variant))
            editor.show_variant(len(tree.variant_names))
            return risk

        def rename(risk: Risk, name: str) -> Risk:
            return self._with(risk, parameters.rename_variant(tree, variant, name))

        label = tr("What is different, such as “Without the alarm”:")
        delete = editor.steps.of_tree(
            tr("Delete the variant"), lambda tree: parameters.remove_variant(tree, variant)
        )
        return [
            Command(
                tr("New variant…"),
                self._asking(
                    tr("New variant"), label, unused_name(tr("Without the device"), tree.variant_names), add
                ),
            ),
            Command(
                tr("Rename…"),
                self._asking(tr("Rename the variant"), tr("Name:"), tree.variant_names[variant], rename),
            ),
            Command(tr("Delete"), delete if variant else None),
        ]

    def _with(self, risk: Risk, tree: EventTree) -> Risk:
        return catalogue.with_tree(risk, self._editor.index, tree)

    def _asking(
        self, title: str, label: str, text: str, edit: Callable[[Risk, str], Risk]
    ) -> Callable[[], Step | None]:
        def ask() -> Step | None:
            name = dialogs.ask_text(self._parent, title, label, text)
            return None if name is None else Step(title, lambda risk: edit(risk, name.strip()))

        return ask
