"""Exporting a whole study without a window."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from yoyu.common.files import write_atomically, write_folder
from yoyu.common.progress import UNWATCHED
from yoyu.study.model import Study
from yoyu_desktop.shell.document import Document
from yoyu_desktop.shell.export.gathering import Gathering
from yoyu_desktop.shell.report.printing import print_report
from yoyu_desktop.shell.report.verbatim import as_typed
from yoyu_desktop.shell.subject import Subject


def export_study(study: Study, subjects: Sequence[Subject], folder: Path) -> list[Path]:
    """Write every page's pictures and tables into `folder`, once all of them exist. Returns their paths."""
    with _gathered(study, subjects) as gathering:
        files = {sheet.file_name: sheet.paint()() for sheet in gathering.sheets()}
    if files:
        write_folder(folder, files)
    return [folder / name for name in files]


def write_report(study: Study, subjects: Sequence[Subject], path: Path) -> list[Path]:
    """Returns `path`, unless the study has nothing to report."""
    if not any(subject.is_in(study) for subject in subjects):
        return []
    with _gathered(study, subjects, forgiving=True) as gathering:
        *_, make_pdf = print_report(study, list(as_typed(study, gathering.findings())))
    assert callable(make_pdf)
    write_atomically(path, make_pdf())
    return [path]


@contextmanager
def _gathered(study: Study, subjects: Sequence[Subject], *, forgiving: bool = False) -> Iterator[Gathering]:
    document = Document(study)
    pages = [(each, kind(document)) for each in subjects if each.is_in(study) for kind in each.pages]
    try:
        yield Gathering(study, pages, {}, forgiving=forgiving).compute(UNWATCHED)
    finally:
        for _, page in pages:
            page.deleteLater()
