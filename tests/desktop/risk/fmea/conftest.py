import json

import pytest

from tests.risk.fmea.samples import END_STATES, PLANT, event_tree
from yoyu_desktop.risk.fmea.page import FmeaPage
from yoyu_desktop.shell.subject import Subject, Verdict

ALONE = Subject("Risk", "risk", "", (FmeaPage,), lambda study, progress: Verdict("Risk"))


@pytest.fixture
def open_page(open_window, settle, tmp_path):
    def open_page(risk):
        path = tmp_path / "plant.yoyu"
        path.write_text(json.dumps({"format": 1, "risk": risk}))
        window = open_window([ALONE], str(path))
        window.resize(1366, 740)
        settle(window)
        return window.workspace.current_page

    return open_page


@pytest.fixture
def page(open_page):
    return open_page({**PLANT, "end_states": END_STATES, "event_trees": [event_tree("Leak", 2e-4, 0.1)]})
