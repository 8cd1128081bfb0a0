"""The Help menu's two dialogs."""

from collections.abc import Mapping

from PySide6.QtCore import qVersion
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QVBoxLayout, QWidget

import yoyu
from yoyu.common.i18n import sentences, tr
from yoyu_desktop.shell import dialogs
from yoyu_desktop.shell.labels import Label
from yoyu_desktop.shell.terms import pattern_terms, verdict_terms

_WIDTH = 600


def explain_numbers(parent: QWidget) -> None:
    unavailability, grade, margin = verdict_terms()
    limits = tr("They are not Uptime Institute tiers. The link in the banner says what a grade leaves out.")
    grade = grade._replace(meaning=sentences(grade.meaning, limits))
    terms = dict([unavailability, grade, margin, *pattern_terms()]) | {
        tr("Event tree"): tr(
            "What may follow one failure. A branch shows its probability given the path so far, and an end "
            "state adds up its paths. A ratio is a variant's total over the base's."
        ),
        tr("Fault tree and cut set"): tr(
            "How failures combine into a larger one. A cut set is a smallest group that causes it."
        ),
    }
    _show(parent, tr("What the numbers mean"), terms)


def about(parent: QWidget) -> None:
    terms = {
        tr("How much redundancy is enough"): tr(
            "From a room and its weather to unit counts and margins. Yoyū (余裕) is Japanese for margin."
        ),
        tr("Licence"): tr(
            "Free software under the MIT licence. It runs on Qt {version}, under the LGPL.",
            version=qVersion(),
        ),
    }
    _show(parent, f"Yoyu {yoyu.__version__}", terms)


def _show(parent: QWidget, title: str, terms: Mapping[str, str]) -> None:
    dialog = QDialog(parent)
    dialog.setWindowTitle(title)
    column = QVBoxLayout(dialog)
    column.setContentsMargins(24, 20, 24, 16)
    column.setSpacing(2)
    column.addWidget(Label(title, "title"))
    for term, meaning in terms.items():
        column.addSpacing(12)
        column.addWidget(Label(term, "heading"))
        column.addWidget(words := Label(meaning))
        words.setWordWrap(True)
    column.addSpacing(12)
    column.addWidget(buttons := QDialogButtonBox(QDialogButtonBox.StandardButton.Close))
    buttons.rejected.connect(dialog.reject)
    dialog.ensurePolished()
    dialog.setFixedSize(_WIDTH, dialog.heightForWidth(_WIDTH))
    dialogs.run(dialog)
