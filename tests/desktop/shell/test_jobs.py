import math
import threading

import pytest

from tests.desktop.shell.fakes import Gate
from yoyu.common.errors import InputError
from yoyu_desktop.shell import jobs
from yoyu_desktop.shell.jobs import Job, State, stop_workers


class Watched(Job):
    def __init__(self):
        super().__init__()
        self.results, self.states = [], []
        self.delivered.connect(self.note_result)
        self.state_changed.connect(self.note_state)

    def note_result(self, result):
        assert threading.current_thread() is threading.main_thread()
        self.results.append((result, "stale" if self.busy else "current"))

    def note_state(self):
        self.states.append(self.state)


@pytest.fixture
def job():
    return Watched()


@pytest.fixture
def all_work_is_brief(monkeypatch):
    monkeypatch.setattr(jobs, "BRIEF_S", math.inf)


def held(gate, result, share=0.0):
    return lambda progress: gate.hold(progress, share) or result


def test_brief_work_runs_in_a_worker_and_is_never_overdue(job, qtbot, all_work_is_brief):
    job.request(lambda _: threading.current_thread() is threading.main_thread())
    qtbot.waitUntil(lambda: not job.busy)
    assert job.results == [(False, "current")]
    assert job.states == [State.RUNNING, State.IDLE]


def test_in_a_drag_the_young_run_ends_and_only_the_latest_request_follows(job, qtbot, all_work_is_brief):
    job.request(held(gate := Gate(), "first"))
    job.request(lambda _: "second")
    job.request(lambda _: "third")
    gate.opened.set()
    qtbot.waitUntil(lambda: not job.busy)
    assert job.results == [("first", "stale"), ("third", "current")]


def test_a_newer_request_cancels_long_work(job, qtbot):
    job.request(held(Gate(), "old", share=0.5))
    qtbot.waitUntil(lambda: job.state is State.OVERDUE and job.share == 0.5)
    job.request(lambda _: "new")
    qtbot.waitUntil(lambda: not job.busy)
    assert job.results == [("new", "current")]


def test_work_that_ignores_a_cancel_is_not_delivered(job, qtbot):
    release = threading.Event()
    job.request(lambda _: release.wait())
    job.cancel()
    assert job.state is State.CANCELLED
    job.request(lambda _: "new")
    release.set()
    qtbot.waitUntil(lambda: not job.busy)
    assert job.results == [("new", "current")]


def test_bad_input_is_reported_unless_it_was_superseded(job, qtbot):
    def refuse(_):
        raise InputError("no")

    with qtbot.waitSignal(job.failed) as failure:
        job.request(refuse)
    assert (str(failure.args[0]), job.state) == ("no", State.FAILED)
    with qtbot.assertNotEmitted(job.failed), qtbot.waitSignal(job.delivered):
        job.request(refuse)
        job.request(lambda _: "fine")


def test_an_unexpected_error_reaches_the_exception_hook(job, qtbot):
    with qtbot.captureExceptions() as caught, qtbot.waitSignal(job.failed):
        job.request(lambda _: 1 / 0)
    assert [kind for kind, _, _ in caught] == [ZeroDivisionError]


def test_stopping_waits_for_the_workers(job):
    before = threading.active_count()
    job.request(held(Gate(), "never"))
    stop_workers()
    assert threading.active_count() == before
