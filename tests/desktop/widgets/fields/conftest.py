import pytest
from PySide6.QtWidgets import QLineEdit, QVBoxLayout, QWidget

from tests.desktop.hands import show
from yoyu.common.paths import spec_at
from yoyu.study.model import Study
from yoyu_desktop.widgets.fields import field_for


@pytest.fixture
def make_field(qtbot):
    """A field in an active window in which something else has the focus, and the values that it commits."""
    windows = []

    def make(path, value):
        window, field, commits = QWidget(), field_for(spec_at(Study, path)), []
        layout = QVBoxLayout(window)
        layout.addWidget(QLineEdit())
        layout.addWidget(field)
        field.set_value(value)
        field.committed.connect(commits.append)
        windows.append(show(qtbot, window))
        return field, commits

    return make
