import re
from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QTextCursor
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QLineEdit

from tests.desktop.hands import LEFT, enter, press, show, type_into
from yoyu_desktop.shell.export.headless import export_study
from yoyu_desktop.shell.manual.chapters import FOLDER, anchor_of, read_chapters
from yoyu_desktop.shell.manual.window import Manual
from yoyu_desktop.subjects import SUBJECTS
from yoyu_desktop.utilities.subjects import AIR_LOCK

CHAPTERS = {chapter.name: chapter for chapter in read_chapters()}


@pytest.fixture
def manual(qtbot):
    manual = Manual(None)
    show(qtbot, manual)
    return manual


def leads_somewhere(link, home=""):
    name, _, anchor = link.partition("#")
    if (chapter := CHAPTERS.get(name.removesuffix(".md") or home)) is None:
        return (FOLDER / name).is_file()
    return not anchor or anchor in map(anchor_of, re.findall(r"(?m)^#+ (.*)", chapter.markdown))


def test_help_opens_the_chapter_of_the_page_on_show(qtbot, open_window):
    window = open_window(SUBJECTS, "example:reservoir")
    press(Qt.Key.Key_F1, Qt.KeyboardModifier.ShiftModifier)
    manual = window.findChild(Manual)
    assert manual.isVisible()
    assert manual.reader.toPlainText().startswith("Reservoir\n")
    manual.close()


def test_every_page_has_a_chapter_and_every_link_a_target():
    links = [(page.chapter, "") for subject in SUBJECTS for page in subject.pages]
    for name, chapter in CHAPTERS.items():
        links += [(link, name) for link in re.findall(r"\]\((?!https:)(.+?)\)", chapter.markdown)]
    assert [link for link in links if not leads_somewhere(*link)] == []


def test_the_page_in_the_architecture_chapter_works(open_window, settle, tmp_path):
    code = {}
    exec(re.search(r"```python\n(.*?)```", CHAPTERS["architecture"].markdown, re.DOTALL)[1], code)
    subjects = [replace(AIR_LOCK, pages=(code["HeatPage"],))]
    window = open_window(subjects, "example:air_lock")
    page = window.workspace.current_page
    before_kw = page.result.heating_kw
    enter(page.findChild(QLineEdit), str(2 * window.document.study.air_lock.volume_m3))
    settle(window)
    assert page.result.heating_kw == pytest.approx(2 * before_kw)
    assert export_study(window.document.study, subjects, tmp_path) == [tmp_path / "heat.csv"]


def test_no_word_is_lost_as_markup(manual):
    for name, chapter in CHAPTERS.items():
        manual.go_to(name)
        written = re.sub(r"<!--.*?-->|!\[.*?\)|\]\(.*?\)|```\w*", " ", chapter.markdown)
        shown = set(re.findall(r"\w+", manual.reader.toPlainText(), re.ASCII))
        assert {word for word in re.findall(r"\w{4,}", written, re.ASCII) if word not in shown} == set(), name


def test_a_click_on_a_link_goes_to_its_heading(manual):
    manual.go_to("limits")
    reader = manual.reader
    assert reader.find("the key reference")
    reader.moveCursor(QTextCursor.MoveOperation.Left)
    QTest.mouseClick(reader.viewport(), LEFT, pos=reader.cursorRect().center() + QPoint(10, 0))
    assert manual.contents.currentItem().text() == "The study file"
    assert reader.cursorForPosition(QPoint(40, 8)).block().text() == "Keys"


def test_a_search_keeps_the_chapters_that_hold_the_words(manual):
    manual.go_to("first-study")
    type_into(manual.search, "decompress")
    contents = manual.contents
    left = {contents.item(row).text() for row in range(contents.count()) if not contents.isRowHidden(row)}
    assert "Air lock" in left
    assert "A first study" not in left
    assert manual.reader.textCursor().selectedText().lower() == "decompress"
