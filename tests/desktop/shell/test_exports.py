import pytest
from PySide6.QtGui import QGuiApplication, QImage

from tests.desktop.shell.fakes import COUNT, REFUSED_COUNT, SUBJECTS, Gate
from tests.desktop.shell.gestures import Button, answering, click, entering, pick, press, reading, type_over
from yoyu.common.errors import InputError
from yoyu.common.files import write_folder
from yoyu_desktop.shell.export.sheets import Format


@pytest.fixture
def window(open_window):
    return open_window(SUBJECTS)


@pytest.fixture
def exported(window, qtbot):
    return lambda: qtbot.waitSignal(window.exporter.press.job.delivered, timeout=60_000)


def names(folder):
    return sorted(path.name for path in folder.iterdir())


def last_cell(path):
    return path.read_text(encoding="utf-8-sig").split()[-1]


def test_one_exhibit_goes_straight_to_a_save_dialog(window, replies, exported, tmp_path):
    replies.expect(entering(tmp_path / "chart"))
    with exported():
        click(window.export_buttons[Format.PNG])
    assert QImage(tmp_path / "chart.png").width() >= 2000
    assert "chart.png" in window.status.message.plain_text


def test_an_export_waits_for_half_typed_text_and_its_verdict(window, replies, exported, tmp_path):
    type_over(window.workspace.current_page.field, "5")
    replies.expect(entering(tmp_path / "chart.svg"))
    with exported():
        press(window, "Ctrl+G")
    assert "Telecom equipment room, Tokyo · U_T 5e-5 · Grade 2" in (tmp_path / "chart.svg").read_text("utf-8")


def test_an_edit_during_an_export_is_in_it(window, replies, exported, tmp_path):
    gate = window.workspace.current_page.gate = Gate()
    window.document.edit({COUNT: 4}, "Change")
    press(window, "Ctrl+T")
    window.document.edit({COUNT: 5}, "Change")
    replies.expect(entering(tmp_path / "towers.csv"))
    with exported():
        gate.opened.set()
    assert last_cell(tmp_path / "towers.csv") == "5"


def test_leaving_the_study_asks_before_it_stops_an_export(window, replies):
    window.workspace.current_page.gate = Gate()
    window.document.edit({COUNT: 4}, "Change")
    window.document.undo_stack.setClean()
    press(window, "Ctrl+T")
    replies.expect(answering(Button.Cancel), answering(Button.Cancel), answering(Button.Abort))
    window.files.new()
    assert not window.close()
    assert window.exporter.job.busy
    assert window.close()


def test_quitting_asks_while_files_are_written(window, replies):
    window.exporter.press.job.request(Gate().hold)
    replies.expect(answering(Button.Cancel), answering(Button.Abort))
    assert [window.close(), window.close()] == [False, True]


def test_several_exhibits_are_offered_in_a_menu(window, replies, exported, settle, tmp_path):
    press(window, "Ctrl+2")
    settle(window)
    click(window.export_buttons[Format.SVG])
    assert [action.text() for action in window.exporter.menu.actions()] == ["First", "Second", "", "&All…"]
    replies.expect(entering(tmp_path))
    with exported():
        pick(window.exporter.menu, "All")
    assert names(tmp_path) == ["first.svg", "second.svg"]


def test_everything_includes_unopened_pages_and_asks_before_replacing(window, replies, exported, tmp_path):
    (tmp_path / "towers.csv").write_text("old")
    replies.expect(entering(tmp_path), answering(Button.Yes))
    with exported():
        press(window, "Ctrl+Shift+E")
    assert len(names(tmp_path)) == 8
    assert (last_cell(tmp_path / "towers.csv"), last_cell(tmp_path / "towers_2.csv")) == ("3", "6")


def test_a_page_without_a_result_does_not_export_its_old_one(window, replies, settle):
    window.document.edit({COUNT: REFUSED_COUNT}, "Change")
    settle(window)
    replies.expect(reading("Nothing was exported", "13"))
    press(window, "Ctrl+E")
    settle(window)
    assert not replies.waiting


def test_the_picture_is_copied(window):
    QGuiApplication.clipboard().clear()
    click(window.copy_button)
    assert QGuiApplication.clipboard().image().width() >= 2000
    assert "U_T 3e-5" in window.workspace.current_page.chart.subtitle
    QGuiApplication.clipboard().clear()


def test_a_folder_gets_every_file_or_none(tmp_path):
    (tmp_path / "a.csv").write_text("old")
    (tmp_path / "b.csv").mkdir()
    with pytest.raises(InputError, match=r"b\.csv"):
        write_folder(tmp_path, {"a.csv": b"new", "b.csv": b"new"})
    assert names(tmp_path) == ["a.csv", "b.csv"]
    assert (tmp_path / "a.csv").read_text() == "old"
