"""Every question that the shell asks and every message that it shows, always as plain text."""

import re
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QDialog, QFileDialog, QInputDialog, QLabel, QMessageBox, QWidget

from yoyu.common.i18n import tr
from yoyu_desktop.shell.labels import describe_failure

Button = QMessageBox.StandardButton
_SUFFIX = re.compile(r"\.[A-Za-z]{3,4}")
_MOST_LETTERS = 400  # A longer message could push the buttons off the screen.


def tell(parent: QWidget | None, summary: str, detail: str) -> None:
    run(_box(parent, QMessageBox.Icon.Warning, summary, detail))


def report_fault(parent: QWidget | None, error: BaseException, details: str, log: Path | None) -> None:
    advice = tr("Your study is still open, and you can save it.")
    if log is not None:
        advice += "\n\n" + tr("The details are also in {path}", path=log)
    box = _box(parent, QMessageBox.Icon.Critical, describe_failure(error)[:_MOST_LETTERS], advice)
    box.setDetailedText(details)
    copy = box.addButton(tr("&Copy Details"), QMessageBox.ButtonRole.ActionRole)
    copy.clicked.disconnect()  # Or it would close the box.
    copy.clicked.connect(lambda: QApplication.clipboard().setText(details))
    box.setDefaultButton(Button.Ok)
    box.setEscapeButton(Button.Ok)
    run(box)


def ask_to_save(parent: QWidget, name: str) -> Button:
    question = tr("Save the changes to “{name}”?", name=name)
    names = {Button.Save: tr("&Save"), Button.Discard: tr("&Discard")}
    return ask(parent, question, tr("They will be lost if you do not."), names, Button.Save)


def ask_to_overwrite(parent: QWidget, name: str) -> Button:
    """Yes overwrites, and Save asks for another name."""
    question = tr("“{name}” has changed on disk since you opened or saved it.", name=name)
    detail = tr("Overwriting it loses those changes. Save As keeps both versions.")
    names = {Button.Save: tr("Save &As…"), Button.Yes: tr("&Overwrite")}
    return ask(parent, question, detail, names, Button.Save)


def ask_to_recover(parent: QWidget, name: str, detail: str) -> Button:
    question = tr("Recover the unsaved work on “{name}”?", name=name)
    names = {Button.Yes: tr("&Recover"), Button.Discard: tr("&Discard"), Button.Cancel: tr("&Later")}
    return ask(parent, question, detail, names, Button.Yes)


def ask_to_delete_unreadable(parent: QWidget, cause: str) -> bool:
    question = tr("Unsaved work was found, but it cannot be read. Keep its file?")
    names = {Button.Discard: tr("&Delete"), Button.Cancel: tr("&Keep")}
    return ask(parent, question, cause, names, Button.Cancel) is Button.Discard


def ask_to_stop_export(parent: QWidget) -> bool:
    question = tr("An export is under way. Stop it?")
    names = {Button.Abort: tr("&Stop the export"), Button.Cancel: tr("&Keep exporting")}
    return ask(parent, question, tr("It will write no more files."), names, Button.Cancel) is Button.Abort


def ask_to_replace(parent: QWidget, names: list[str]) -> bool:
    question = tr("Replace the files of these names that are in the folder?")
    return ask(parent, question, ", ".join(names), {Button.Yes: tr("&Replace")}, Button.Yes) is Button.Yes


def ask_text(parent: QWidget, title: str, label: str, text: str) -> str | None:
    dialog = QInputDialog(parent)
    dialog.setWindowTitle(title)
    dialog.setLabelText(label)
    dialog.setTextValue(text)
    dialog.resize(440, dialog.sizeHint().height())
    return dialog.textValue() if run(dialog) else None


def ask_file_to_open(parent: QWidget, title: str, folder: Path, kind: str) -> Path | None:
    dialog = _file_dialog(parent, title, str(folder), f"{kind};;{tr('All files')} (*)")
    dialog.setFileMode(QFileDialog.FileMode.ExistingFile)
    return _chosen(dialog)


def ask_files_to_open(parent: QWidget, title: str, folder: Path, kind: str) -> list[Path]:
    dialog = _file_dialog(parent, title, str(folder), f"{kind};;{tr('All files')} (*)")
    dialog.setFileMode(QFileDialog.FileMode.ExistingFiles)
    return list(map(Path, dialog.selectedFiles())) if run(dialog) else []


def ask_file_to_save(parent: QWidget, title: str, suggestion: Path, kind: str) -> Path | None:
    dialog = _file_dialog(parent, title, str(suggestion.parent), f"{kind} (*{suggestion.suffix})")
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setDefaultSuffix(suggestion.suffix)
    dialog.selectFile(suggestion.name)
    path = _chosen(dialog)
    if path is None or _SUFFIX.fullmatch(path.suffix):
        return path
    path = path.with_name(path.name + suggestion.suffix)  # Qt takes the end of “rev1.2” for a suffix.
    return path if not path.exists() or ask_to_replace(parent, [path.name]) else None


def ask_folder(parent: QWidget, title: str, folder: Path) -> Path | None:
    dialog = _file_dialog(parent, title, str(folder))
    dialog.setFileMode(QFileDialog.FileMode.Directory)
    dialog.setOption(QFileDialog.Option.ShowDirsOnly)
    return _chosen(dialog)


def _file_dialog(parent: QWidget, title: str, folder: str, kinds: str = "") -> QFileDialog:
    """Qt's Japanese lacks two of the labels."""
    dialog = QFileDialog(parent, title, folder, kinds)
    dialog.setLabelText(QFileDialog.DialogLabel.LookIn, tr("&Look in:"))
    dialog.setLabelText(QFileDialog.DialogLabel.FileType, tr("Files of &type:"))
    return dialog


def _chosen(dialog: QFileDialog) -> Path | None:
    return Path(dialog.selectedFiles()[0]) if run(dialog) else None


def _box(parent: QWidget | None, icon: QMessageBox.Icon, summary: str, detail: str) -> QMessageBox:
    box = QMessageBox(icon, "Yoyu", summary, Button.Ok, parent)
    box.setInformativeText(detail)
    box.setTextFormat(Qt.TextFormat.PlainText)
    for label in box.findChildren(QLabel):  # Older Qt leaves the informative text guessing at markup.
        label.setTextFormat(Qt.TextFormat.PlainText)
    return box


def ask(parent: QWidget, question: str, detail: str, names: dict[Button, str], default: Button) -> Button:
    """With Cancel too. Qt's own names for buttons depend on the desktop, and most have no Alt key."""
    box = _box(parent, QMessageBox.Icon.Question, question, detail)
    box.setStandardButtons(Button.NoButton)
    for button, name in ({Button.Cancel: tr("&Cancel")} | names).items():
        added = box.addButton(button)
        added.setText(name)
        added.ensurePolished()  # The style sheet's least width would let a short question squeeze the text.
        added.setMinimumWidth(added.sizeHint().width())
    box.setDefaultButton(default)
    return Button(run(box))


def run(dialog: QDialog) -> int:
    try:
        return dialog.exec()
    finally:
        dialog.deleteLater()
