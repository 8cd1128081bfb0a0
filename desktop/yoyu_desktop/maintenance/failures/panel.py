"""The side panel: where the records come from, how they are fitted, and where the fits go."""

from PySide6.QtWidgets import QPushButton, QVBoxLayout, QWidget

from yoyu.common.i18n import tr, tr_count
from yoyu.common.numbers import shorten
from yoyu.maintenance.failures.inputs import FailureData
from yoyu.maintenance.failures.result import WeibullResult
from yoyu_desktop.shell.document import Document
from yoyu_desktop.shell.forms import Form
from yoyu_desktop.widgets.fields.choice import ChoiceField
from yoyu_desktop.widgets.fields.text import TextField

_SECTION = "failure_data"


class Panel(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.import_button, self.paste_button = QPushButton(tr("Import…")), QPushButton(tr("Paste…"))
        self.inspection_button = QPushButton(tr("Plan inspections…"))
        self.cooling_button = QPushButton(tr("Use in the cooling study…"))
        self.inspection_button.setObjectName("primary")
        self.inspection_button.setToolTip(tr("Send every fit to the Inspection plans page."))
        self.cooling_button.setToolTip(tr("Make the selected fit a failure rate of the cooling plant."))
        self.form, self.log_form, self.lifetimes_form = Form(document), Form(document), Form(document)

        self.form.add_heading(tr("Records"))
        self._source = self.form.add_note("")
        self.form.add_buttons(self.import_button, self.paste_button)
        self.form.add_heading(tr("Use the result"))
        self.form.add_widget(self.inspection_button)
        self.form.add_widget(self.cooling_button)
        self.form.add_heading(tr("Fitting"))
        self._grouping = self.form.add_field(f"{_SECTION}.group_by")
        self.form.add_field(f"{_SECTION}.method")
        self.form.add_field(f"{_SECTION}.confidence")
        self.lifetimes_form.add_field(f"{_SECTION}.time_unit")
        self._dates = [
            self.log_form.add_field(f"{_SECTION}.start", label=tr("Record starts")),
            self.log_form.add_field(f"{_SECTION}.end", label=tr("Record ends")),
        ]
        self.log_form.add_list(f"{_SECTION}.extra_units")

        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        for form in (self.form, self.log_form, self.lifetimes_form):
            column.addWidget(form)

    def show_data(self, data: FailureData) -> None:
        self.log_form.setVisible(data.log is not None)
        self.lifetimes_form.setVisible(data.lifetimes is not None)
        rows = len(data.log.date) if data.log else len(data.lifetimes.time) if data.lifetimes else 0
        source = shorten(data.source, 120) or tr("Records")
        self._source.set_words(
            tr_count("{source} ({count} row)", "{source} ({count:,} rows)", rows, source=source)
        )
        self._offer_groupings(data)

    def show_result(self, result: WeibullResult) -> None:
        """An empty date shows the one that is used."""
        watch = result.records.watch
        for field, date in zip(self._dates, watch.logged_dates if watch else ("", ""), strict=True):
            assert isinstance(field, TextField)
            field.entry.setPlaceholderText(date)

    def _offer_groupings(self, data: FailureData) -> None:
        """Only those that these records allow."""
        assert isinstance(self._grouping, ChoiceField)
        records = data.log or data.lifetimes
        allowed = {"unit": data.log is not None, "group": bool(records and records.group), "all": True}
        self._grouping.offer_only([value for value, is_allowed in allowed.items() if is_allowed])
