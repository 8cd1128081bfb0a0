"""The verdict on a subject, which stands above all of its pages and follows every edit."""

from functools import partial

from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QFrame, QGridLayout, QHBoxLayout, QPushButton, QVBoxLayout

from yoyu.common.i18n import tr, tr_count
from yoyu.study.model import Study
from yoyu_desktop.shell.jobs import Job, State
from yoyu_desktop.shell.labels import Label, Paragraph, describe_failure
from yoyu_desktop.shell.subject import Subject, Verdict
from yoyu_desktop.widgets import theme

_POPOVER_WIDTH = 440


class Banner(QFrame):
    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("banner")
        self.job = Job(self, tr("Computing the verdict"))
        self._asked: tuple[Subject, Study] | None = None
        self._verdict = Verdict("")
        self.headline = Label("", "title")
        self.badge = Label("", "badge")
        self.target = Label()
        self.detail = Paragraph("", "note")
        self.retry = QPushButton(tr("Compute again"), flat=True)
        self.warnings = _Disclosure()
        self.caveat = _Disclosure()
        theme.set_tone(self.warnings, "warning")
        self._arrange()
        self._show_state()
        self.job.delivered.connect(self._show_verdict)
        self.job.failed.connect(self._show_failure)
        self.job.state_changed.connect(self._show_state)
        self.retry.clicked.connect(self._compute)

    def follow(self, subject: Subject, study: Study) -> None:
        before, self._asked = self._asked, (subject, study)
        if before is None or before[0] is not subject:
            self.job.reset()
            self._show_verdict(Verdict(tr(subject.title), tr("Computing…")))
        if before != self._asked:
            self._compute()

    def forget(self) -> None:
        self.job.reset()
        self._asked = None

    def settled(self) -> dict[Subject, Verdict]:
        """The verdict on show, if it is up to date."""
        return {self._asked[0]: self._verdict} if self._asked and self.job.state is State.IDLE else {}

    def _arrange(self) -> None:
        answer = QHBoxLayout()
        answer.setSpacing(14)
        for label in (self.headline, self.badge, self.target):
            answer.addWidget(label, 0, Qt.AlignmentFlag.AlignVCenter)
        answer.addStretch()
        links = QHBoxLayout()
        links.setSpacing(2)
        for button in (self.retry, self.warnings, self.caveat):
            links.addWidget(button)
        grid = QGridLayout(self)
        grid.setContentsMargins(20, 10, 12, 6)
        grid.setVerticalSpacing(0)
        grid.addLayout(answer, 0, 0, 1, 2)
        grid.addWidget(self.detail, 1, 0)
        grid.addLayout(links, 1, 1)
        grid.setColumnStretch(0, 1)
        # A link that comes and goes during a drag must not move the page.
        grid.setRowMinimumHeight(1, self.retry.sizeHint().height())

    def _compute(self) -> None:
        if self._asked is not None:
            subject, study = self._asked
            self.job.request(partial(subject.verdict, study))

    def _show_verdict(self, verdict: Verdict) -> None:
        self._verdict = verdict
        self.headline.set_text(verdict.headline)
        self.detail.set_text(verdict.detail)
        self.detail.hold_height()
        self.badge.set_text(verdict.badge)
        self.badge.setVisible(bool(verdict.badge))
        theme.set_ground(self.badge, verdict.badge_role)
        self.target.set_text(f"{'✓' if verdict.met else '✕'} {verdict.target_text}")
        self.target.setVisible(bool(verdict.target_text))
        theme.set_tone(self.target, "good" if verdict.met else "error")
        count = tr_count("{count} warning", "{count} warnings", len(verdict.warnings))
        self.warnings.offer(count, "\n\n".join(verdict.warnings))
        self.caveat.offer(tr("What this leaves out"), verdict.caveat)

    def _show_failure(self, error: Exception) -> None:
        self._show_verdict(Verdict(tr("No result"), describe_failure(error)))

    def _show_state(self) -> None:
        state = self.job.state
        self.retry.setVisible(state is State.CANCELLED)
        if state is State.CANCELLED:
            self.detail.set_text(tr("Cancelled. This verdict is out of date."))
        if state is not State.RUNNING:
            for label in (self.headline, self.badge, self.target, self.detail):
                label.setEnabled(state in (State.IDLE, State.FAILED))


class _Disclosure(QPushButton):
    """A link that opens a few sentences beneath itself. Escape or a click elsewhere closes them."""

    def __init__(self) -> None:
        super().__init__(flat=True)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.words = Label()
        self.words.setWordWrap(True)
        self.popover = QFrame(self, Qt.WindowType.Popup)
        self.popover.setObjectName("popover")
        self.popover.setAttribute(Qt.WidgetAttribute.WA_NoMouseReplay)  # A second click only closes it.
        column = QVBoxLayout(self.popover)
        column.setContentsMargins(16, 14, 16, 14)
        column.addWidget(self.words)
        self.clicked.connect(self._open)

    def offer(self, title: str, words: str) -> None:
        self.setText(title)
        self.setAccessibleDescription(words)
        self.words.set_text(words)
        self.setVisible(bool(words))

    def _open(self) -> None:
        self.popover.ensurePolished()
        self.popover.setFixedSize(_POPOVER_WIDTH, self.popover.heightForWidth(_POPOVER_WIDTH))
        self.popover.move(self.mapToGlobal(QPoint(self.width() - _POPOVER_WIDTH, self.height() + 2)))
        self.popover.show()
