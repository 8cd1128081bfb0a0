import pytest
from PySide6.QtCore import QLocale
from PySide6.QtGui import QKeySequence, QShortcut

from tests.desktop.hands import CTRL, SHIFT, Key, click, enter, press, turn_wheel, type_into
from yoyu.common.paths import spec_at
from yoyu.study.model import Study
from yoyu_desktop.widgets.fields.stepping import stepped

MARGIN = "cooling.towers.margin"
RATE = "cooling.towers.failure_rate_per_h"
MTTR = "cooling.towers.mttr_h"
COUNT = "cooling.towers.count"
AREA = "cooling.room.floor_area_m2"
LIMIT = "cooling.room.limit_c"


@pytest.fixture
def german():
    before = QLocale()
    QLocale.setDefault(QLocale("de_DE"))
    yield
    QLocale.setDefault(before)


@pytest.mark.parametrize(
    ("path", "typed", "stored"),
    [
        (RATE, "1e-4", 1e-4),
        (RATE, "0.0001/h", 1e-4),
        (RATE, "2e-4 1/h", 2e-4),
        (MTTR, "１２．５", 12.5),
        (MTTR, "12,5 H", 12.5),
        (AREA, "1,200 m2", 1200),
        (LIMIT, "３５℃", 35),
        (LIMIT, "35C", 35),
        (MARGIN, "1.1", 0.011),
        (MARGIN, "+30 ％", 0.3),
        (MARGIN, "", None),
        (COUNT, "4.0", 4),
    ],
)
def test_reads_numbers_as_people_type_them(make_field, path, typed, stored):
    field, commits = make_field(path, 1)
    enter(field.entry, typed)
    assert commits == [stored]


def test_a_fraction_shows_as_percent(make_field):
    field, _ = make_field(MARGIN, 0.07)
    assert (field.entry.text(), field.entry.unit) == ("7", "%")
    assert "N+1 with three is a half" in field.toolTip()


def test_follows_the_locale(german, make_field):
    field, commits = make_field(AREA, 1.234)
    assert field.entry.text() == "1,234"
    enter(field.entry, "1,235")
    enter(field.entry, "1.235")
    assert commits == [1.235, 1235]


def test_leaving_commits_typing_but_never_rounds_an_untouched_value(make_field):
    field, commits = make_field(MARGIN, 1 / 3)
    field.setFocus()
    press(Key.Key_Return)
    press(Key.Key_Tab)
    assert (commits, field.value(), field.entry.text()) == ([], 1 / 3, "33.3333")
    type_into(field.entry, "40")
    press(Key.Key_Tab)
    assert commits == [0.4]


@pytest.mark.parametrize(
    ("path", "typed", "problem"),
    [
        (MTTR, "-5", "must be a number above 0 and at most 100000 h, not -5"),
        (MTTR, "", "must be a number above 0"),
        (MTTR, "5 min", "“5 min” is not a number"),
        (MTTR, "5 %", "is not a number"),
        (MTTR, "nan", "is not a number"),
        (MARGIN, "2000", "must be a number above -100 and at most 1000 %"),
        (COUNT, "2.5", "must be a whole number from 1 to 100"),
    ],
)
def test_a_bad_value_is_marked_in_place_until_escape(make_field, path, typed, problem):
    field, commits = make_field(path, 3)
    shown = field.entry.text()
    enter(field.entry, typed)
    assert problem in field.problem
    assert field.message.isVisible() and field.entry.is_bad
    assert (field.entry.text(), field.value(), commits) == (typed, 3, [])
    press(Key.Key_Escape)
    assert field.entry.text() == shown
    assert not (field.message.isVisible() or field.entry.is_bad)


def test_buttons_and_keys_step_from_what_is_on_screen(make_field):
    field, commits = make_field(MARGIN, 0.3)
    click(field.entry.up)
    press(Key.Key_Up)
    click(field.entry.down)
    type_into(field.entry, "50")
    press(Key.Key_Down)
    press(Key.Key_PageUp)
    assert commits == [0.31, 0.32, 0.31, 0.49, 0.59]


@pytest.mark.parametrize(
    ("path", "start", "steps", "end"),
    [
        (MARGIN, 1 / 3, 1, 0.34),
        (MARGIN, 1 / 3, -1, 0.33),
        (MARGIN, -0.99, -1, -0.99),
        (AREA, 500, 1, 510),
        (AREA, 100, -1, 99),
        (AREA, 99, 2, 110),
        (RATE, 1e-4, -1, 9.9e-5),
        (RATE, 0, 1, 1e-4),
        (RATE, 0, -1, 0),
        (COUNT, 98, 10, 100),
    ],
)
def test_steps_land_on_round_numbers_within_the_range(path, start, steps, end):
    assert stepped(spec_at(Study, path), start, steps) == end


def test_the_wheel_needs_the_focus(make_field):
    field, commits = make_field(COUNT, 3)
    assert not turn_wheel(field.entry, 120)
    assert commits == []
    field.setFocus()
    for _ in range(3):
        turn_wheel(field.entry, 40)
    assert commits == [4]


@pytest.mark.parametrize(
    ("keys", "key", "modifiers"),
    [("Ctrl+Z", Key.Key_Z, CTRL), ("Ctrl+Shift+Z", Key.Key_Z, CTRL | SHIFT), ("Ctrl+Y", Key.Key_Y, CTRL)],
)
def test_undo_keys_reach_the_window_unless_typing_is_uncommitted(make_field, keys, key, modifiers):
    field, _ = make_field(MTTR, 25)
    reached = []
    QShortcut(QKeySequence(keys), field.window()).activated.connect(lambda: reached.append(keys))
    type_into(field.entry, "30")
    press(key, modifiers)
    assert reached == []
    enter(field.entry, "40")
    press(key, modifiers)
    assert (reached, field.entry.text()) == ([keys], "40")


def test_undo_drops_uncommitted_typing(make_field):
    field, commits = make_field(MTTR, 25)
    type_into(field.entry, "30")
    press(Key.Key_Z, CTRL)
    assert (field.entry.text(), commits) == ("25", [])
