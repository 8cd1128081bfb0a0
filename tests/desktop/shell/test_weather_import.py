import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtTest import QTest

from tests.desktop.shell.fakes import SUBJECTS
from tests.desktop.shell.gestures import click, drop, escaping, reading, type_over
from tests.weather.samples import download, hasp, saved, table
from yoyu.weather.file import WeatherFile
from yoyu.weather.reading import read_weather


@pytest.fixture
def window(open_window):
    return open_window(SUBJECTS)


@pytest.fixture
def dropping(window, tmp_path, settle):
    def dropping(content):
        (path := tmp_path / "site.dat").write_bytes(content)
        assert drop(window, path)
        settle(window)
        return path

    return dropping


def test_the_site_of_a_hasp_file_can_be_corrected(window, replies, dropping, qtbot):
    def correct(dialog):
        assert (dialog.latitude.value(), dialog.elevation.value(), dialog.unit.value()) == (35, 0, "mj")
        type_over(dialog.latitude.entry, "43")
        click(dialog.accept_button)
        qtbot.waitUntil(lambda: not dialog.isVisible())

    replies.expect(correct)
    path = dropping(hasp().encode())
    assert window.document.study.cooling.climate == read_weather(WeatherFile(path, latitude_deg=43)).climate


def test_a_download_is_previewed_with_a_choice_of_station(window, replies, dropping, qtbot):
    def choose(dialog):
        QTest.keyClick(dialog.station_box, Qt.Key.Key_Down)
        qtbot.waitUntil(dialog.accept_button.isEnabled)
        click(dialog.accept_button)

    replies.expect(choose)
    dropping(saved(download(stations=("那覇", "名護"))))
    assert window.document.study.cooling.climate.name == "名護"


def test_a_table_can_be_pasted(window, replies, qtbot):
    def accept(dialog):
        qtbot.waitUntil(dialog.accept_button.isEnabled)
        assert "not one year" in " ".join(dialog.reading.notes)
        click(dialog.accept_button)

    QGuiApplication.clipboard().setText(table().replace(",", "\t"))
    replies.expect(accept)
    window.menus.paste_weather.trigger()
    assert window.document.study.cooling.climate.dry_bulb_c == (30, 30)


@pytest.mark.parametrize("text", [hasp(2), table()], ids=["hasp", "table"])
def test_cancelling_changes_nothing(window, replies, dropping, text):
    replies.expect(escaping)
    dropping(text.encode())
    assert not window.document.is_modified


@pytest.mark.parametrize(
    "text", ["unit,date\nPump 1,2024-04-01\n", "Room temperature,Water temperature,Capacity\n27,32,50\n"]
)
def test_another_table_is_pointed_to_its_page(window, replies, dropping, text):
    replies.expect(reading("“site.dat” does not look like weather", "Failure data", "Room & equipment"))
    dropping(text.encode())
    assert not window.document.is_modified
