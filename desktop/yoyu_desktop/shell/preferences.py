"""What the window remembers between runs. A value that is damaged counts as absent."""

from pathlib import Path

from PySide6.QtCore import QByteArray, QSettings

from yoyu.common.languages import LANGUAGES
from yoyu_desktop.widgets.theme import Mode

MAX_RECENT = 8


class Preferences:
    def __init__(self) -> None:
        self._settings = QSettings(QSettings.Format.IniFormat, QSettings.Scope.UserScope, "Yoyu", "Yoyu")
        self.home = Path(self._settings.fileName()).parent
        """The folder of the settings, which also holds the log and the recovery files."""

    def text(self, key: str) -> str:
        value = self._settings.value(key)
        return value if isinstance(value, str) else ""

    def remember(self, key: str, value: str | list[str] | QByteArray) -> None:
        self._settings.setValue(key, value)

    def geometry(self) -> QByteArray:
        value = self._settings.value("geometry")
        return value if isinstance(value, QByteArray) else QByteArray()

    def theme(self) -> Mode:
        return next((mode for mode in Mode if mode == self.text("theme")), Mode.SYSTEM)

    def language(self) -> str:
        """Its code, or nothing for the system's."""
        return code if (code := self.text("language")) in LANGUAGES else ""

    def folder(self, purpose: str) -> Path:
        """Where a file dialog starts: where the last one of its kind ended, or beside the last study."""
        return Path(self.text(f"folders/{purpose}") or self.text("folders/study") or Path.home())

    def remember_folder(self, purpose: str, folder: Path) -> None:
        self.remember(f"folders/{purpose}", str(folder))

    def recent(self) -> list[str]:
        value = self._settings.value("recent")
        paths = value if isinstance(value, list) else [value]  # A list of one is read back as its item.
        return [path for path in paths if path and isinstance(path, str)]

    def remember_study(self, path: Path) -> None:
        others = [other for other in self.recent() if other != str(path)]
        self.remember("recent", [str(path), *others][:MAX_RECENT])
        self.remember("last_study", str(path))
        self.remember_folder("study", path.parent)
