"""Exporting a whole study without a window."""

from collections.abc import Sequence
from pathlib import Path

from yoyu.common.files import write_folder
from yoyu.common.progress import UNWATCHED
from yoyu.study.model import Study
from yoyu_desktop.shell.document import Document
from yoyu_desktop.shell.export.gathering import Gathering
from yoyu_desktop.shell.subject import Subject


def export_study(study: Study, subjects: Sequence[Subject], folder: Path) -> list[Path]:
    """Write every page's pictures and tables into `folder`, once all of them exist. Returns their paths."""
    document = Document(study)
    pages = [(each, kind(document)) for each in subjects if each.is_in(study) for kind in each.pages]
    try:
        sheets = Gathering(study, pages, {}).compute(UNWATCHED).sheets()
        files = {sheet.file_name: sheet.paint()() for sheet in sheets}
    finally:
        for _, page in pages:
            page.deleteLater()
    if files:
        write_folder(folder, files)
    return [folder / name for name in files]
