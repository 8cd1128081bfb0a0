"""Tables that sort, and copy to a spreadsheet: one for results, and one for editing a list of inputs."""

from yoyu_desktop.widgets.tables.list_editor import ListEditor
from yoyu_desktop.widgets.tables.view import TableView

__all__ = ["ListEditor", "TableView"]
