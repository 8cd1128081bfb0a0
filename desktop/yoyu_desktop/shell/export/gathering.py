"""Bringing pages and their verdicts up to date, so that an export never mixes two states of a study."""

import unicodedata
from collections.abc import Mapping, Sequence
from typing import Any

from yoyu.common.files import safe_file_name
from yoyu.common.progress import Progress
from yoyu.study.model import Study
from yoyu_desktop.shell.export.sheets import Sheet, formats_of, subtitle_of
from yoyu_desktop.shell.page import Answer, Page
from yoyu_desktop.shell.subject import Subject, Verdict


class Gathering:
    """Made and read in the GUI thread; only `compute` may run in a worker."""

    def __init__(
        self, study: Study, pages: Sequence[tuple[Subject, Page[Any]]], verdicts: Mapping[Subject, Verdict]
    ) -> None:
        self._study = study
        self._pages = pages
        self._verdicts = dict(verdicts)
        self._unjudged = list({subject: None for subject, _ in pages if subject not in verdicts})
        self._requests = [(page, request) for _, page in pages if (request := page.outstanding())]
        self._answers: list[Answer[Any]] = []

    @property
    def needs_computing(self) -> bool:
        return bool(self._requests or self._unjudged)

    def compute(self, progress: Progress) -> "Gathering":
        count = len(self._requests) + len(self._unjudged)
        steps = (progress.part(index / count, (index + 1) / count) for index in range(count))
        for subject in self._unjudged:
            self._verdicts[subject] = subject.verdict(self._study, next(steps))
        for _, request in self._requests:
            progress.check()
            self._answers.append(request.answer(next(steps)))
        return self

    def sheets(self) -> list[Sheet]:
        for (page, request), answer in zip(self._requests, self._answers, strict=True):
            page.adopt(request, answer)
        sheets: dict[str, Sheet] = {}
        for subject, page in self._pages:
            for exhibit in [] if page.result is None else page.exhibits(page.result):
                subtitle = subtitle_of(
                    self._study, page.own_verdict() or self._verdicts[subject], exhibit.note
                )
                for format in formats_of(exhibit):
                    sheet = Sheet(stem := safe_file_name(exhibit.name), format, exhibit, subtitle)
                    copies = 1
                    while _identity(sheet) in sheets:
                        copies += 1
                        sheet = Sheet(f"{stem}_{copies}", format, exhibit, subtitle)
                    sheets[_identity(sheet)] = sheet
        return list(sheets.values())


def _identity(sheet: Sheet) -> str:
    """Some file systems ignore case, and take ガ for カ with a separate mark."""
    return unicodedata.normalize("NFD", sheet.file_name.upper().casefold())
