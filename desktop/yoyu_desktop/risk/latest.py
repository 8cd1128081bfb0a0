"""The latest analysis of the event trees, which the banner and the pages all ask for after each edit."""

import threading

from yoyu.common.languages import language
from yoyu.common.progress import Progress
from yoyu.risk.event_trees.analysis import analyse_event_trees
from yoyu.risk.event_trees.summary import EventTreeResults
from yoyu.risk.inputs import Risk

_turn = threading.Lock()
_latest: dict[str, EventTreeResults] = {}  # By language, since a result holds the texts of its problems.


def event_tree_results(risk: Risk, progress: Progress) -> EventTreeResults:
    """Workers take turns, so that the second finds the work done."""
    while not _turn.acquire(timeout=0.05):
        progress.check()
    try:
        code = language()
        results = analyse_event_trees(risk, progress, _latest.get(code))
        _latest.clear()
        if code == language():  # Or the texts may be in either.
            _latest[code] = results
        return results
    finally:
        _turn.release()
