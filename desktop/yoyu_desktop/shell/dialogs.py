"""Every question that the shell asks and every message that it shows, always as plain text."""

import traceback
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QFileDialog, QInputDialog, QLabel, QMessageBox, QWidget

from yoyu.common.i18n import tr
from yoyu_desktop.shell.labels import describe_failure

Button = QMessageBox.StandardButton


def tell(parent: QWidget | None, summary: str, detail: str) -> None:
    run(_box(parent, QMessageBox.Icon.Warning, summary, detail))


def report_fault(parent: QWidget | None, error: BaseException) -> None:
    advice = tr("Your study is still open, and you can save it.")
    box = _box(parent, QMessageBox.Icon.Critical, describe_failure(error), advice)
    box.setDetailedText("".join(traceback.format_exception(error)))
    run(box)


def ask_to_save(parent: QWidget, name: str) -> Button:
    question = tr("Save the changes to “{name}”?", name=name)
    box = _box(parent, QMessageBox.Icon.Question, question, tr("They will be lost if you do not."))
    box.setStandardButtons(Button.Save | Button.Discard | Button.Cancel)
    box.setDefaultButton(Button.Save)
    _name_buttons(box, {Button.Save: tr("&Save"), Button.Discard: tr("&Discard")})
    return Button(run(box))


def ask_to_stop_export(parent: QWidget) -> bool:
    question = tr("An export is under way. Stop it?")
    box = _box(parent, QMessageBox.Icon.Question, question, tr("Its files will not be written."))
    box.setStandardButtons(Button.Abort | Button.Cancel)
    box.setDefaultButton(Button.Cancel)
    _name_buttons(box, {Button.Abort: tr("&Stop the export"), Button.Cancel: tr("&Keep exporting")})
    return run(box) == Button.Abort


def ask_to_replace(parent: QWidget, names: list[str]) -> bool:
    question = tr("Replace the files of these names that are in the folder?")
    box = _box(parent, QMessageBox.Icon.Question, question, ", ".join(names))
    box.setStandardButtons(Button.Yes | Button.Cancel)
    box.setDefaultButton(Button.Yes)
    _name_buttons(box, {Button.Yes: tr("&Replace")})
    return run(box) == Button.Yes


def ask_text(parent: QWidget, title: str, label: str, text: str) -> str | None:
    dialog = QInputDialog(parent)
    dialog.setWindowTitle(title)
    dialog.setLabelText(label)
    dialog.setTextValue(text)
    dialog.resize(440, dialog.sizeHint().height())
    return dialog.textValue() if run(dialog) else None


def ask_file_to_open(parent: QWidget, title: str, folder: Path, kind: str) -> Path | None:
    dialog = QFileDialog(parent, title, str(folder), f"{kind};;{tr('All files')} (*)")
    dialog.setFileMode(QFileDialog.FileMode.ExistingFile)
    return _chosen(dialog)


def ask_files_to_open(parent: QWidget, title: str, folder: Path, kind: str) -> list[Path]:
    dialog = QFileDialog(parent, title, str(folder), f"{kind};;{tr('All files')} (*)")
    dialog.setFileMode(QFileDialog.FileMode.ExistingFiles)
    return list(map(Path, dialog.selectedFiles())) if run(dialog) else []


def ask_file_to_save(parent: QWidget, title: str, suggestion: Path, kind: str) -> Path | None:
    dialog = QFileDialog(parent, title, str(suggestion.parent), f"{kind} (*{suggestion.suffix})")
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setDefaultSuffix(suggestion.suffix)
    dialog.selectFile(suggestion.name)
    return _chosen(dialog)


def ask_folder(parent: QWidget, title: str, folder: Path) -> Path | None:
    dialog = QFileDialog(parent, title, str(folder))
    dialog.setFileMode(QFileDialog.FileMode.Directory)
    dialog.setOption(QFileDialog.Option.ShowDirsOnly)
    return _chosen(dialog)


def _chosen(dialog: QFileDialog) -> Path | None:
    return Path(dialog.selectedFiles()[0]) if run(dialog) else None


def _box(parent: QWidget | None, icon: QMessageBox.Icon, summary: str, detail: str) -> QMessageBox:
    box = QMessageBox(icon, "Yoyu", summary, Button.Ok, parent)
    box.setInformativeText(detail)
    box.setTextFormat(Qt.TextFormat.PlainText)
    for label in box.findChildren(QLabel):  # Older Qt leaves the informative text guessing at markup.
        label.setTextFormat(Qt.TextFormat.PlainText)
    return box


def _name_buttons(box: QMessageBox, names: dict[Button, str]) -> None:
    """Qt's own names depend on the desktop, and most have no Alt key."""
    for button, name in ({Button.Cancel: tr("&Cancel")} | names).items():
        box.button(button).setText(name)


def run(dialog: QDialog) -> int:
    try:
        return dialog.exec()
    finally:
        dialog.deleteLater()
