"""The window's export commands: bring the results up to date, ask which and where, then write."""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, QPoint, Signal
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QMenu, QWidget

from yoyu.common.errors import InputError
from yoyu.common.files import check_writable, safe_file_name
from yoyu.common.i18n import tr
from yoyu.common.progress import Progress
from yoyu_desktop.shell import dialogs
from yoyu_desktop.shell.export.gathering import Gathering
from yoyu_desktop.shell.export.press import Press
from yoyu_desktop.shell.export.sheets import Format, Sheet
from yoyu_desktop.shell.jobs import Job, Work
from yoyu_desktop.shell.labels import describe_failure
from yoyu_desktop.shell.preferences import Preferences
from yoyu_desktop.shell.workspace import Workspace
from yoyu_desktop.widgets.text import menu_text

Use = Callable[[list[Sheet]], None]
_Steps = Iterator[Work]  # What `job` is to do between one step in the GUI thread and the next.


class Exporter(QObject):
    announced = Signal(str)

    def __init__(self, workspace: Workspace, preferences: Preferences) -> None:
        super().__init__(workspace)
        self._workspace = workspace
        self._preferences = preferences
        self._order: Callable[[], _Steps] = lambda: iter(())
        self._steps: _Steps = iter(())
        self._is_reporting = False
        self.menu = QMenu(workspace)
        self.job = Job(self, tr("Computing for the export"))
        self.press = Press(self)
        self.job.delivered.connect(self._go_on)
        self.press.job.delivered.connect(self._announce)
        for job in (self.job, self.press.job):
            job.failed.connect(self._refuse)
            job.cancelled.connect(self._announce_cancel)
        workspace.document.replaced.connect(self.job.reset)
        workspace.document.changed.connect(self._start_again)

    def export_page(self, format: Format, button: QWidget) -> None:
        """Where the page has several exhibits, a menu of them opens over `button`."""
        self._begin(partial(self._export, [self._workspace.key], partial(self._offer_files, format, button)))

    def copy_picture(self, button: QWidget) -> None:
        self._begin(partial(self._export, [self._workspace.key], partial(self._offer_pictures, button)))

    def export_everything(self) -> None:
        self._begin(partial(self._export, list(self._workspace.places), self._save_all))

    def write_report(self) -> None:
        """The file is chosen first, so that nobody waits for a report that cannot be written."""
        workspace, document = self._workspace, self._workspace.document
        if not workspace.filled_keys():
            self.announced.emit(tr("This study has nothing to export yet."))
            return
        stem = document.path.stem if document.path else safe_file_name(document.title)
        suggestion = self._preferences.folder("export") / f"{stem}.pdf"
        if path := dialogs.ask_file_to_save(workspace, tr("Save the report"), suggestion, "PDF"):
            try:
                check_writable(path, sparing=filter(None, [document.path]))
            except InputError as error:
                self._refuse(error)
                return
            self._preferences.remember_folder("export", path.parent)
            self._begin(partial(self._report, path), is_report=True)

    def _begin(self, order: Callable[[], _Steps], *, is_report: bool = False) -> None:
        if self.job.busy and self._is_reporting and not dialogs.ask_to_stop_export(self._workspace):
            return
        self._is_reporting = is_report
        self.job.reset()
        self._workspace.document.flush()
        self._order, self._steps = order, order()
        self._go_on()

    def _start_again(self) -> None:
        if self.job.busy:
            self.job.reset()
            self._steps = self._order()
            self._go_on()

    def _go_on(self) -> None:
        try:
            if work := next(self._steps, None):
                self.job.request(work)
        except InputError as error:
            self._refuse(error)

    def _export(self, keys: list[str], use: Use) -> _Steps:
        gathering = self._gather(keys, forgiving=False)
        if gathering.needs_computing:
            yield gathering.compute
        use(gathering.sheets())

    def _report(self, path: Path) -> _Steps:
        """Pages are built and read one at a time, so that the window never stalls."""
        from yoyu_desktop.shell.report.printing import print_report
        from yoyu_desktop.shell.report.verbatim import as_typed

        for key in self._workspace.unbuilt_keys():
            yield Progress.check
            self._workspace.page(key)
        study, findings = self._workspace.document.study, []
        gathering = self._gather(list(self._workspace.places), forgiving=True)
        yield gathering.compute
        for finding in as_typed(study, gathering.findings()):
            findings.append(finding)
            yield Progress.check
        self.press.write_painting(print_report(study, findings), path)

    def _gather(self, keys: list[str], *, forgiving: bool) -> Gathering:
        workspace, filled = self._workspace, self._workspace.filled_keys()
        pages = [(workspace.places[key][0], workspace.page(key)) for key in keys if key in filled]
        return Gathering(workspace.document.study, pages, workspace.banner.settled(), forgiving=forgiving)

    def _offer_files(self, format: Format, button: QWidget, sheets: list[Sheet]) -> None:
        sheets = [sheet for sheet in sheets if sheet.format is format]
        self._offer(sheets, self._save_one, button, self._save_all)

    def _offer_pictures(self, button: QWidget, sheets: list[Sheet]) -> None:
        self._offer([sheet for sheet in sheets if sheet.format is Format.PNG], self._copy, button)

    def _offer(
        self, sheets: list[Sheet], use: Callable[[Sheet], None], button: QWidget, use_all: Use | None = None
    ) -> None:
        if not sheets:
            self.announced.emit(tr("This page has nothing to export in that form."))
        elif len(sheets) == 1:
            use(sheets[0])
        else:
            self.menu.clear()
            for sheet in sheets:
                self.menu.addAction(menu_text(sheet.title), partial(use, sheet))
            if use_all is not None:
                self.menu.addSeparator()
                self.menu.addAction(tr("&All…"), partial(use_all, sheets))
            size = self.menu.sizeHint()
            self.menu.popup(button.mapToGlobal(QPoint(button.width() - size.width(), -size.height() - 2)))
            self.menu.setActiveAction(self.menu.actions()[0])

    def _copy(self, sheet: Sheet) -> None:
        QGuiApplication.clipboard().setImage(sheet.image())
        self.announced.emit(tr("Copied “{title}”", title=sheet.title))

    def _save_one(self, sheet: Sheet) -> None:
        kind = sheet.format.upper()
        suggestion = self._preferences.folder("export") / sheet.file_name
        if path := dialogs.ask_file_to_save(
            self._workspace, tr("Export {kind}", kind=kind), suggestion, kind
        ):
            self._preferences.remember_folder("export", path.parent)
            self.press.write_file(sheet, path)

    def _save_all(self, sheets: list[Sheet]) -> None:
        if not sheets:
            self.announced.emit(tr("This study has nothing to export yet."))
            return
        start = self._preferences.folder("export")
        if folder := dialogs.ask_folder(self._workspace, tr("Export into a folder"), start):
            taken = [sheet.file_name for sheet in sheets if (folder / sheet.file_name).exists()]
            if not taken or dialogs.ask_to_replace(self._workspace, taken):
                self._preferences.remember_folder("export", folder)
                self.press.write_folder(sheets, folder)

    def _announce(self, message: str) -> None:
        self.announced.emit(message)

    def _announce_cancel(self) -> None:
        self.announced.emit(tr("The export was cancelled."))

    def _refuse(self, error: Exception) -> None:
        if isinstance(error, InputError):
            dialogs.tell(self._workspace, tr("Nothing was exported."), describe_failure(error))
