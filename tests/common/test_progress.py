import pytest

from yoyu.common.errors import Cancelled
from yoyu.common.progress import UNWATCHED, Progress


def test_nested_parts_report_their_share_of_the_whole():
    shares = []
    second_half = Progress(shares.append).part(0.5, 1)
    second_half.reach(0)
    second_half.part(0.5, 1).reach(0.5)
    second_half.reach(1)
    assert shares == [0.5, 0.875, 1]


def test_a_cancelled_part_stops_before_it_reports():
    shares = []
    part = Progress(shares.append, lambda: bool(shares)).part(0, 0.5)
    part.reach(0.5)
    with pytest.raises(Cancelled):
        part.reach(1)
    assert shares == [0.25]


def test_unwatched_work_runs_on():
    part = UNWATCHED.part(0.2, 0.4)
    part.reach(1)
    assert part == Progress(start=0.2, end=0.4)
