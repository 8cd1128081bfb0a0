"""The strip under the page: progress and Cancel, passing messages, and the export buttons."""

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QFrame, QHBoxLayout, QProgressBar, QPushButton

from yoyu.common.i18n import tr
from yoyu_desktop.shell.jobs import Job, State
from yoyu_desktop.shell.labels import Label, Paragraph

_MESSAGE_MS = 8000
_MS_PER_CHARACTER = 120  # A long message stays long enough to be read.
_STEPS = 1000


class StatusBar(QFrame):
    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("status")
        self._jobs: list[Job] = []
        self.activity = Label("", "note")
        self.progress = QProgressBar(textVisible=False)
        self.progress.setFixedWidth(140)
        self.cancel = QPushButton(tr("Cancel"), flat=True)
        self.cancel.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.cancel.clicked.connect(self.cancel_work)
        self.message = Paragraph("", "note")
        self._expiry = QTimer(self, singleShot=True)
        self._expiry.timeout.connect(self.message.clear)
        self._row = QHBoxLayout(self)
        self._row.setContentsMargins(20, 4, 12, 4)
        self._row.setSpacing(8)
        for widget in (self.activity, self.progress, self.cancel):
            self._row.addWidget(widget)
        self._row.addWidget(self.message, 1)
        self._show_work()

    def watch(self, job: Job) -> None:
        """Show `job` when it takes long. Of several, the one that was added last is shown."""
        self._jobs.insert(0, job)
        job.state_changed.connect(self._show_work)
        job.progressed.connect(self._show_work)

    def add_button(self, text: str, action: QAction) -> QPushButton:
        button = QPushButton(text, flat=True)
        button.setEnabled(action.isEnabled())
        button.setFocusPolicy(Qt.FocusPolicy.TabFocus)  # A click leaves the keyboard where it was.
        button.setToolTip(action.shortcut().toString(QKeySequence.SequenceFormat.NativeText))
        button.clicked.connect(action.trigger)
        action.enabledChanged.connect(button.setEnabled)
        self._row.addWidget(button)
        return button

    def announce(self, message: str) -> None:
        self.message.set_text(message)
        self._expiry.start(max(_MESSAGE_MS, _MS_PER_CHARACTER * len(message)))

    def cancel_work(self) -> None:
        for job in self._jobs:
            job.cancel()

    def _show_work(self) -> None:
        job = next((job for job in self._jobs if job.state is State.OVERDUE), None)
        for widget in (self.activity, self.progress, self.cancel):
            widget.setVisible(job is not None)
        if job is not None:
            self.activity.set_text(job.label)
            self.cancel.setVisible(job.cancellable)
            self.progress.setMaximum(_STEPS if job.share else 0)  # Without a maximum it just pulses.
            self.progress.setValue(round(job.share * _STEPS))
