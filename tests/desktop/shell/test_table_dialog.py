import datetime as dt
import threading
from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QWidget

from tests.tables.logs import QUANTITIES, UNIT
from yoyu.tables.dates import DATE
from yoyu.tables.meanings import guess_meanings
from yoyu.tables.records import read_records
from yoyu_desktop.shell.table_dialog import import_table, paste_table
from yoyu_desktop.shell.table_import import TableImport

LOG = TableImport(
    title="Import a log",
    lead="One row for each defect.",
    accept="Use",
    folder="log",
    quantities=QUANTITIES,
    guess=lambda table: guess_meanings(table, QUANTITIES),
    read=lambda table, meanings, progress: read_records(table, meanings, (UNIT, DATE), progress=progress),
    verdict=lambda records: f"{len(records.lines)} defects",
)


@pytest.fixture
def page(qtbot):
    qtbot.addWidget(page := QWidget())
    return page


def test_the_order_of_dates_is_asked_for_and_used(page, replies, settle, tmp_path):
    (path := tmp_path / "log.csv").write_text("unit,date\nA,1/4/2024\nA,2/5/2024\n")

    def choose_month_first(dialog):
        settle(dialog)
        box = dialog.preview.order_box
        assert box.isVisible()
        assert not dialog.accept_button.isEnabled()
        assert dialog.preview.view.model().fault.data() == "1/4/2024"
        QTest.keyClick(box, Qt.Key.Key_End)
        settle(dialog)
        assert dialog.headline.plain_text == "2 defects"
        QTest.mouseClick(dialog.accept_button, Qt.MouseButton.LeftButton)

    replies.expect(choose_month_first)
    assert import_table(page, LOG, path).dates["date"][0] == dt.datetime(2024, 1, 4)


def test_long_work_shows_progress_and_escape_stops_it(page, replies, qtbot):
    stopped = threading.Event()

    def endless(_table, _meanings, progress):
        try:
            while not stopped.wait(0.005):
                progress.reach(0.5)
        finally:
            stopped.set()

    def give_up(dialog):
        qtbot.waitUntil(lambda: dialog.progress_bar.isVisible() and dialog.progress_bar.value() == 50)
        QTest.keyClick(dialog, Qt.Key.Key_Escape)

    QApplication.clipboard().setText("unit\tdate\nA\t2024-04-01")
    replies.expect(give_up)
    assert paste_table(page, replace(LOG, read=endless)) is None
    qtbot.waitUntil(stopped.is_set)
