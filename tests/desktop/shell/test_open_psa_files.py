import pytest

import yoyu
from tests.desktop.shell import fakes
from tests.desktop.shell.gestures import drop, entering, pick, press, reading
from tests.risk.open_psa.models import document, events, tag, top, use
from yoyu_desktop.shell.page import Page
from yoyu_desktop.shell.subject import Subject, Verdict
from yoyu_desktop.shell.window import MainWindow


class EventTreesPage(Page[None]):
    key, title, purpose = "event_trees", "Event trees", "Stands in."

    def request(self, study):
        return None


class FaultTreesPage(EventTreesPage):
    key = "fault_trees"


RISK = Subject("Risk", "risk", "", (EventTreesPage, FaultTreesPage), lambda study, progress: Verdict("Risk"))
SUBJECTS = (fakes.COOLING, RISK)


@pytest.fixture
def window(open_window):
    return open_window(SUBJECTS)


@pytest.fixture
def files(tmp_path):
    (logic := tmp_path / "logic.xml").write_bytes(document(top(tag("and", use("a"), use("b")))))
    (data := tmp_path / "data.xml").write_bytes(document(events()))
    return logic, data


def gates(study):
    return yoyu.evaluate_trees(study).gates


def test_an_import_is_one_step_that_keeps_what_is_there(window, files, replies, settle):
    before = window.document.study
    replies.expect(entering(" ".join(f'"{file}"' for file in files)))
    press(window, "Ctrl+Shift+I")
    settle(window)
    once = window.document.study
    assert (once.cooling, once.name, window.workspace.key) == (before.cooling, before.name, "fault_trees")
    replies.expect(reading("1 fault tree", "names were taken", "“top” → “top 2”"))
    assert drop(window, *files)
    settle(window)
    assert gates(window.document.study) == pytest.approx({"top": 0.02, "top 2": 0.02})
    for study in (once, before):
        press(window, "Ctrl+Z")
        assert window.document.study is study


def test_a_bad_model_leaves_the_study_untouched(window, files, replies, settle):
    replies.expect(reading("could not be imported", "logic.xml: line 2", "“a” is not defined"))
    assert drop(window, files[0])
    settle(window)
    assert not window.document.is_modified


def test_export_writes_a_sound_model_and_refuses_another(window, files, replies, settle, tmp_path):
    def export(name, *more):
        replies.expect(entering(tmp_path / name), *more)
        press(window, "Alt+F")
        pick(window.menus.recent.parent(), "Export Open-PSA")
        settle(window)

    assert not window.menus.export_open_psa.isEnabled()
    drop(window, *files)
    settle(window)
    export("sound")
    assert gates(yoyu.import_open_psa(tmp_path / "sound.xml").study) == pytest.approx({"top": 0.02})
    window.document.edit({"risk.basic_events.0.probability": 2}, "Spoil")
    export("spoilt", reading("could not be exported", "In the event “a”"))
    assert not (tmp_path / "spoilt.xml").exists()


def test_the_window_opens_on_a_model_as_a_new_study(qtbot, files, replies, settle):
    window = MainWindow(SUBJECTS, model=files)
    window.show()
    settle(window)
    study, path = window.document.study, window.document.path
    assert (study.name, study.cooling, path, window.workspace.key) == ("logic", None, None, "fault_trees")
    window.document.undo_stack.setClean()
    window.close()
    window.deleteLater()


def test_opening_a_study_leaves_a_page_that_it_has_nothing_for(window, files, settle, tmp_path):
    yoyu.save(yoyu.import_open_psa(files).study, study := tmp_path / "risk.yoyu")
    drop(window, study)
    settle(window)
    assert window.workspace.key == "event_trees"
