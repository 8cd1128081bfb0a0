"""An edit of a 1,024-path event tree in the real page: from the edit until its new totals are painted."""

import os
import statistics
import tempfile
import time
from pathlib import Path

from rich import box
from rich.console import Console
from rich.table import Table

import yoyu
from yoyu.common.paths import validate
from yoyu.risk.inputs import Risk

COLUMNS, REPEATS, MOST_S = 10, 15, 0.1


def large_risk(columns=COLUMNS):
    """Every path forks in every column, each fork has a number of its own, and there are two variants."""

    def branch(column, path):
        if column == columns:
            return {"end_state": f"S{path.bit_count() // 3}"}
        yes = {"name": "Yes", "probability": f"x * {0.5 + path / 2**columns:.5f}"}
        ways = [
            yes | branch(column + 1, 2 * path),
            {"name": "No", "probability": "rest"} | branch(column + 1, 2 * path + 1),
        ]
        return {"column": f"Event {column}", "branches": ways}

    tree = {
        "name": "Large",
        "frequency_per_h": 1e-4,
        "columns": [f"Event {column}" for column in range(columns)],
        "parameters": [{"name": "x", "value": 0.9}],
        "variants": [{"name": "Worse", "parameters": [{"name": "x", "value": 0.5}]}],
        "start": branch(0, 0),
    }
    return validate(
        Risk, {"end_states": [{"name": f"S{n}"} for n in range(columns // 3 + 1)], "event_trees": [tree]}
    )


def run(options):
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    from PySide6.QtCore import QEventLoop, QSettings

    from yoyu_desktop.risk.subject import RISK
    from yoyu_desktop.shell.jobs import Job
    from yoyu_desktop.shell.runtime import Caretaker, start_application
    from yoyu_desktop.shell.window import MainWindow

    application = start_application()

    def wait_until(done):
        while not done():
            application.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)

    def timed(columns):
        """The median times until the new shape is painted, and until the new numbers are."""
        with tempfile.TemporaryDirectory() as folder:
            QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, folder)
            yoyu.save(yoyu.Study(format=1, risk=large_risk(columns)), path := Path(folder) / "large.yoyu")
            window = MainWindow([RISK], path)
            window.resize(1920, 1080)
            window.show()
            page, shapes_s, totals_s = window.workspace.current_page, [], []
            for _ in range(REPEATS):
                wait_until(lambda: not any(job.busy for job in window.findChildren(Job)))
                started_s = time.perf_counter()
                page.canvas.perform(page.editor.steps.move_branch((0,) * columns, 1))
                page.canvas.viewport().repaint()
                shapes_s.append(time.perf_counter() - started_s)
                wait_until(lambda: page.is_current)
                page.canvas.viewport().repaint()
                totals_s.append(time.perf_counter() - started_s)
            window.document.undo_stack.setClean()
            window.close()
        return statistics.median(shapes_s), statistics.median(totals_s)

    table = Table("Paths", "Redrawn", "With new totals", "Ratio to 32 paths", box=box.MARKDOWN)
    with Caretaker():
        small, large = timed(5), timed(COLUMNS)
    for paths, (shape_s, totals_s) in ((32, small), (2**COLUMNS, large)):
        table.add_row(
            f"{paths:,}",
            f"{1000 * shape_s:.0f} ms",
            f"{1000 * totals_s:.0f} ms",
            f"{totals_s / small[1]:.1f} ×",
        )
    Console(width=120).print(table)
    return ["an edit of a large event tree is too slow"] * (large[1] > MOST_S)
