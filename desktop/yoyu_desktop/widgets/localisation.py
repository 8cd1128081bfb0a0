"""Qt's share of a language: the font, and the words of its own buttons, file dialogs and context menus."""

from PySide6.QtCore import QLibraryInfo, QObject, QTranslator
from PySide6.QtGui import QFontDatabase
from PySide6.QtWidgets import QApplication

from yoyu.common.languages import language

# Left to fall back by itself, Qt may draw kanji in their Chinese forms.
_JAPANESE_FAMILIES = (
    *("Yu Gothic UI", "Meiryo UI"),  # Windows
    *("Hiragino Sans", "Hiragino Kaku Gothic ProN"),  # macOS
    *("Noto Sans CJK JP", "Noto Sans JP", "Source Han Sans JP", "IPAexGothic", "IPAPGothic", "TakaoPGothic"),
    "VL PGothic",
)


def localise_qt() -> None:
    """Follow the language in use."""
    application = QApplication.instance()
    assert isinstance(application, QApplication)
    (application.findChild(_Localiser) or _Localiser(application)).follow(language())


class _Localiser(QObject):
    def __init__(self, application: QApplication) -> None:
        super().__init__(application)
        self._application = application
        self._code = "en"
        self._system_font = application.font()
        self._translator = QTranslator(self)

    def follow(self, code: str) -> None:
        if code == self._code:
            return
        self._code = code
        self._application.removeTranslator(self._translator)
        if self._translator.load(
            f"qtbase_{code}", QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)
        ):
            self._application.installTranslator(self._translator)
        font = self._application.font()
        font.setFamilies((code == "ja" and japanese_family()) or self._system_font.families())
        self._application.setFont(font)


def japanese_family() -> list[str]:
    """The best one that is installed, if there is any."""
    installed = set(QFontDatabase.families())
    return [family for family in _JAPANESE_FAMILIES if family in installed][:1]
