"""View → Language."""

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QDialogButtonBox

import yoyu
from tests.desktop.shell.fakes import COUNT, SUBJECTS
from tests.desktop.shell.gestures import click, pick, press, type_over
from tests.desktop.shell.test_recovery import counts, kept
from yoyu.common.errors import InputError
from yoyu.common.languages import language
from yoyu_desktop.shell.labels import describe_failure
from yoyu_desktop.shell.language_menu import LanguageMenu
from yoyu_desktop.shell.preferences import Preferences
from yoyu_desktop.widgets.text import rich


def choose(window, name):
    bar = window.menuBar()
    click(bar, bar.actionGeometry(bar.actions()[2]).center())
    QTest.keyClick(QApplication.activePopupWidget(), Qt.Key.Key_L)  # The same key in either language.
    pick(QApplication.activePopupWidget(), name)
    QApplication.processEvents()


def qt_cancel():
    box = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
    return box.buttons()[0].text()


def ticked(window):
    return [action.text() for action in window.findChild(LanguageMenu).actions() if action.isChecked()]


def test_a_switch_keeps_the_work_its_history_and_its_recovery_file(open_window, settle, tmp_path):
    yoyu.save(yoyu.load("example:telecom_room"), path := tmp_path / "room.yoyu")
    window = open_window(SUBJECTS, path)
    window.document.edit({COUNT: 5}, "")
    window.preserve_work()
    (file,) = kept()
    type_over(window.workspace.current_page.field, "6")
    choose(window, "日本語")
    settle(window)
    assert [action.text() for action in window.menuBar().actions()][:2] == ["ファイル(&F)", "編集(&E)"]
    assert (Preferences().language(), ticked(window)) == ("ja", ["日本語"])
    assert window.isWindowModified() and window.workspace.current_page.result == 6
    assert ([each.path for each in kept()], counts()) == ([file.path], [6])
    press(window, "Ctrl+Z")
    press(window, "Ctrl+S")
    settle(window)
    assert yoyu.load(path).cooling.towers.count == 5
    assert window.status.message.plain_text == "room.yoyu を保存しました"


def test_a_switch_stays_on_the_page_and_can_go_back_to_the_system(open_window):
    window = open_window(SUBJECTS)
    window.show_page(page := list(window.workspace.places)[-1])
    font = QApplication.font()
    choose(window, "日本語")
    assert (window.workspace.key, window.sidebar.study_title.plain_text) == (page, "通信機械室（東京）")
    assert window.sidebar.isVisible() and not window.isWindowModified()
    assert qt_cancel() == "キャンセル"
    choose(window, "システム")
    assert (language(), Preferences().language(), ticked(window)) == ("en", "", ["&System"])
    assert (qt_cancel(), QApplication.font().family()) == ("Cancel", font.family())


def test_symbols_get_subscripts_inside_japanese():
    assert rich("等U_T線図とT_dはXU_T") == "<span>等U<sub>T</sub>線図とT<sub>d</sub>はXU_T</span>"


def test_an_error_names_a_field_by_its_label_unless_it_is_in_a_file():
    error = InputError("is wrong", place=COUNT)
    assert describe_failure(error) == "Cooling towers › Units: is wrong"
    assert describe_failure(error.within("a.yoyu")) == f"a.yoyu: {COUNT}: is wrong"
    assert describe_failure(InputError("is wrong", place="line 3")) == "line 3: is wrong"


def wall_of(window):
    return window.document.study.cooling.room.walls[0].name


def test_an_example_follows_the_language_until_it_is_edited(open_window):
    window = open_window(SUBJECTS)
    choose(window, "日本語")
    assert wall_of(window) == "北"
    window.document.edit({COUNT: 5}, "")
    choose(window, "English")
    assert (wall_of(window), window.document.title) == ("北", "通信機械室（東京）")


def test_a_saved_copy_of_an_example_is_never_translated(open_window, tmp_path):
    yoyu.save(study := yoyu.load("example:telecom_room"), path := tmp_path / "room.yoyu")
    window = open_window(SUBJECTS, path)
    choose(window, "日本語")
    assert (window.document.study, window.document.title) == (study, study.name)


def test_every_way_to_an_example_gives_it_in_japanese(open_window, settle):
    yoyu.set_language("ja")
    window = open_window(SUBJECTS)
    assert wall_of(window) == "北"
    press(window, "Ctrl+N")
    click(window.workspace.empty_page.start)
    assert wall_of(window) == "北"
    window.document.undo_stack.undo()
    window.menus.examples.aboutToShow.emit()
    window.menus.examples.actions()[1].trigger()
    settle(window)
    assert (wall_of(window), window.document.title) == ("北", "冷却塔の経年劣化の事例（論文に基づく）")
