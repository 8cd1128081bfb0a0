from tests.desktop.hands import Key, enter, press, turn_wheel, type_into

COP = "cooling.air_conditioners.cop_c"


def test_a_choice_follows_the_keys_and_ignores_a_passing_wheel(make_field):
    field, commits = make_field("cooling.rates", "independent")
    assert not turn_wheel(field.box, -120)
    assert commits == []
    field.setFocus()
    press(Key.Key_Down)
    assert (commits, field.box.currentText()) == (["published"], "As in the paper")


def test_text_commits_on_leaving_and_refuses_too_much(make_field):
    field, commits = make_field("name", "Room")
    type_into(field.entry, " 機械室 <b> ")
    press(Key.Key_Tab)
    enter(field.entry, "x" * 1001)
    assert commits == ["機械室 <b>"]
    assert "at most 1000 characters" in field.problem


def test_untouched_text_is_not_trimmed(make_field):
    field, commits = make_field("name", " two\nlines ")
    field.setFocus()
    press(Key.Key_Return)
    assert commits == []


def test_untouched_coefficients_keep_every_digit(make_field):
    field, commits = make_field(COP, (1 / 300, -1 / 3, 11.0))
    enter(field.entries[2], "12.3456789012")
    assert commits == [(1 / 300, -1 / 3, 12.3456789012)]


def test_only_the_bad_coefficient_is_marked(make_field):
    field, commits = make_field(COP, (0.0, 0.0, 4.0))
    enter(field.entries[1], "x")
    assert [entry.is_bad for entry in field.entries] == [False, True, False]
    assert commits == []
