"""What must hold once work has settled: nothing stale is on show, and nothing piles up."""

import ctypes
import gc
import os
import threading
from collections import Counter
from pathlib import Path

from PySide6.QtCore import QEvent, QObject
from PySide6.QtWidgets import QApplication, QLabel, QTableView
from shiboken6 import createdByPython

from yoyu.common.errors import InputError
from yoyu.common.i18n import tr
from yoyu.common.progress import UNWATCHED
from yoyu_desktop.shell.document import Document
from yoyu_desktop.shell.jobs import State
from yoyu_desktop.widgets.charts import painting, typesetting
from yoyu_desktop.widgets.tables import wrapping


def stale_parts(window):
    """Differences between what is on show and a fresh calculation of the open study."""
    workspace, study = window.workspace, window.document.study
    if (page := workspace.current_page) is None:
        return
    subject, kind = workspace.places[workspace.key]
    banner = workspace.banner
    if banner.isVisible() and not banner.retry.isVisible():
        try:
            verdict = subject.verdict(study, UNWATCHED)
            fresh = verdict.headline, verdict.detail, verdict.badge
        except InputError as error:
            fresh = tr("No result"), str(error), ""
        shown = banner.headline.plain_text, banner.detail.plain_text, banner.badge.plain_text
        if shown != fresh:
            yield f"the banner shows {shown}, not {fresh}"
    if page.job.state is State.CANCELLED:
        if not (page.frame.looks_stale and page.frame.notice.isVisible()):
            yield "a cancelled page does not say so"
    elif page.shows_kept_result:
        if not page.frame.notice.isVisible() or page.outstanding() is not None:
            yield "a result kept after Cancel does not say so, or answers another study"
    else:
        twin = kind(Document(study))
        yield from _stale_on(page, twin, study)
        twin.deleteLater()


def _stale_on(page, twin, study):
    """The twin has no earlier result to reuse. It cannot stand in where the page's view options matter."""
    try:
        if (request := page.request(study)) is None:
            return
        own = twin.outstanding()
        answer = (own if own is not None and own.key == request.key else request).answer(UNWATCHED)
    except InputError as error:
        if page.job.state is not State.FAILED or page.frame.problem.plain_text != str(error):
            yield f"the page does not show the refusal: {error}"
        return
    if not page.is_current or page.frame.looks_stale:
        yield f"the page never caught up, and is {page.job.state.name}"
    shown = _words_on(page)
    page.adopt(request, answer)
    fresh = _words_on(page)
    if shown != fresh:
        yield f"the page shows {sorted(shown - fresh)[:3]}, not {sorted(fresh - shown)[:3]}"


def _words_on(page):
    words = Counter(label.text() for label in page.findChildren(QLabel) if label.isVisible())
    for model in (view.model() for view in page.findChildren(QTableView) if view.isVisible()):
        for row in range(min(40, model.rowCount()) if model else 0):
            words[str([model.index(row, column).data() for column in range(model.columnCount())])] += 1
    return words


def left_running():
    children = Path("/proc/self/task").glob("*/children")  # Only Linux lists them.
    processes = [f"process {number}" for each in children for number in each.read_text().split()]
    return [*threading.enumerate()[1:], *processes]


def _wrappers_from_searches(window):
    """`findChildren` wraps Qt's own objects for these tests, and PySide never learns that they have gone."""
    searched = (window, window.workspace)
    return sum(
        isinstance(each, QObject) and not createdByPython(each) for each in gc.get_referents(*searched)
    )


def census(window):
    """Without the caches of measured text, which are bounded, or the free memory that glibc holds on to."""
    for module in (painting, typesetting, wrapping):
        for each in vars(module).values():
            if hasattr(each, "cache_clear"):
                each.cache_clear()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    gc.collect()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    counts = {
        "widgets": len(QApplication.allWidgets()),
        "Qt objects": len(window.findChildren(QObject)),
        "Python objects": len(gc.get_objects()) - _wrappers_from_searches(window),
    }
    if (memory := Path("/proc/self/statm")).exists():
        getattr(ctypes.CDLL(None), "malloc_trim", int)(0)
        resident_mb, mapped_mb = (
            int(pages) * os.sysconf("SC_PAGE_SIZE") / 1e6 for pages in memory.read_text().split()[1:3]
        )
        counts |= {"MB": round(resident_mb), "private MB": round(resident_mb - mapped_mb)}
    return counts
