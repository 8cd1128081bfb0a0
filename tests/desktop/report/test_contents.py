"""What a report says."""

import datetime

import pytest

import yoyu
from tests.desktop.report.reading import pages_of, report_of, says, squeezed
from tests.desktop.shell import fakes
from yoyu.common.languages import set_language
from yoyu.study.assumptions import confirmation
from yoyu_desktop.widgets.localisation import japanese_family, localise_qt

KANJI = "日高長一骨西食水・𠮷"  # Fonts share their glyphs with radicals and the like; the last needs 32 bits.


@pytest.fixture
def japanese_font():
    if not japanese_family():
        pytest.skip("no Japanese font is installed")


@pytest.fixture
def in_japanese(japanese_font):
    set_language("ja")
    localise_qt()
    yield
    set_language("en")
    localise_qt()


def valve(name):
    return yoyu.load("example:valve").with_changes({"name": name, "schedule.causes.0.name": name})


def test_the_first_page_has_the_verdict_the_date_and_the_version(tmp_path):
    report = report_of(yoyu.load("example:telecom_room"), tmp_path, fakes.SUBJECTS)
    first = pages_of(report)[0]
    in_order = (
        "Telecom equipment room, Tokyo",
        f"{datetime.date.today()} · Yoyu {yoyu.__version__}",
        "Conclusion",
        "Grade 2 target not met Mostly: <b>towers</b> down Planned maintenance is left out.",
        "There are 3 towers.",
        "The weather is short.",
        f"1 / {len(report.pages)}",
    )
    places = [first.index(squeezed(text)) for text in in_order]
    assert places == sorted(places)
    assert [round(side) for side in report.pages[0].mediabox[2:]] == [595, 842]
    assert not any(page.images for page in report.pages)


def test_inputs_are_in_screen_units_and_marked_until_confirmed(tmp_path):
    study = yoyu.load("example:telecom_room")
    report = report_of(study, tmp_path, fakes.SUBJECTS)
    assert says(report, "Outside film 23 W/m²K assumed", "Solar absorptance 70 % assumed")
    study = study.with_changes(confirmation(study, "cooling.room.solar_absorptance"))
    assert says(report_of(study, tmp_path, fakes.SUBJECTS), "Solar absorptance 70 % Outside film")


def test_pressures_are_as_the_gauges_show_them(tmp_path):
    assert says(report_of(yoyu.load("example:air_lock"), tmp_path), "Starting pressure 2.6 atm abs")


def test_a_log_is_summed_up_with_its_source(tmp_path):
    study = yoyu.load("example:sewage_plant").with_changes({"inspection": None})
    dates = study.failure_data.log.date
    assert says(report_of(study, tmp_path), study.failure_data.source, f"{len(dates)} entries: {dates[0]}")


def test_every_tree_is_in_the_conclusion_and_the_contents_are_right(tmp_path):
    report = report_of(yoyu.load("example:compressed_air"), tmp_path)
    pages = pages_of(report)
    for name in ("Water supply fails", "Circulation stops"):
        assert squeezed(f"“{name}” ends in") in pages[0]
    chapters = [entry for entry in report.outline if not isinstance(entry, list)]
    assert len(chapters) == 4
    for entry in chapters:
        index = report.get_destination_page_number(entry)
        assert squeezed(entry.title) in pages[index]
        assert squeezed(f"{entry.title} {index + 1}") in pages[0]


def test_a_refused_page_says_why_and_the_others_stand(tmp_path):
    study = yoyu.load("example:telecom_room").with_changes({fakes.COUNT: fakes.REFUSED_COUNT})
    report = report_of(study, tmp_path, fakes.SUBJECTS)
    assert says(report, f"not be computed: {fakes.COUNT}: must not be <b>13</b>", "Twice as many are 26.")


@pytest.mark.parametrize(
    "name", ["<b>x</b> & {x} %s &amp; office", "U_T and T_d", "abcdefghi " * 99 + "0123456789"]
)
def test_a_users_words_stay_as_typed(tmp_path, name):
    report = report_of(valve(name), tmp_path)
    assert report.metadata.title == name
    assert says(report, f"Reliability report {name}", f"{name} Valve 4.69e-9")


def test_japanese_in_an_english_report_is_read_back(tmp_path, japanese_font):
    assert says(report_of(valve(KANJI * 100), tmp_path), "Conclusion", KANJI * 100 + "Valve")


def test_mixed_scripts_keep_their_letters_and_spaces(tmp_path, japanese_font):
    name = "水 a 高 b é 葛 office 😀 Ж"
    assert name in " ".join(report_of(valve(name), tmp_path).pages[0].extract_text().split())


def test_a_japanese_report_keeps_its_kanji_and_its_digits(tmp_path, in_japanese):
    report = report_of(valve(f"office 0123456789 {KANJI}"), tmp_path)
    assert says(report, "結論", f"office 0123456789 {KANJI}", "4.69e-9")
