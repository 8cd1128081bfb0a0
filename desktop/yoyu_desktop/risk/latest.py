"""The latest analysis of the event trees, which the banner and the pages all ask for after each edit."""

import threading

from yoyu.common.progress import Progress
from yoyu.risk.event_trees.analysis import analyse_event_trees
from yoyu.risk.event_trees.summary import EventTreeResults
from yoyu.risk.inputs import Risk

_turn = threading.Lock()
_latest: EventTreeResults | None = None


def event_tree_results(risk: Risk, progress: Progress) -> EventTreeResults:
    """Workers take turns, so that the second finds the work done."""
    global _latest
    while not _turn.acquire(timeout=0.05):
        progress.check()
    try:
        _latest = analyse_event_trees(risk, progress, _latest)
        return _latest
    finally:
        _turn.release()
