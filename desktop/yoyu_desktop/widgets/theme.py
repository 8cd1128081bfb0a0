"""The theme in use. Widgets that paint themselves read `current()` and repaint on a palette change."""

import enum
from string import Template
from typing import get_args

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QColor, QGuiApplication, QPalette
from PySide6.QtWidgets import QApplication, QWidget

import yoyu_resources
from yoyu_desktop.widgets.colours import DARK, LIGHT, Colours, Role

ICONS = yoyu_resources.FOLDER / "icons"


class Mode(enum.StrEnum):
    SYSTEM = "system"
    LIGHT = "light"
    DARK = "dark"


def current() -> Colours:
    return DARK if QGuiApplication.palette().window().color().lightness() < 128 else LIGHT


def apply(mode: Mode | str = Mode.SYSTEM) -> None:
    """Dress the whole application, and in `Mode.SYSTEM` keep following the system."""
    application = QApplication.instance()
    assert isinstance(application, QApplication)
    dresser = application.findChild(_Dresser) or _Dresser(application)
    dresser.choose(Mode(mode))


def set_tone(widget: QWidget, role: Role) -> None:
    """Colour a label's text as good, warning or error, in a way that follows the theme."""
    _restyle(widget, "tone", role)


def set_ground(label: QWidget, role: Role) -> None:
    _restyle(label, "ground", role)


def tints(colours: Colours) -> dict[str, str]:
    """The in-between colours of widgets' states."""
    return {
        "hovered": _mix(colours["surface"], colours["text"], 0.05),
        "selected": _mix(colours["surface"], colours["accent"], 0.22 if colours.dark else 0.14),
        "cautioned": _mix(colours["surface"], colours["orange"], 0.16),
        "faint": _mix(colours["surface"], colours["muted"], 0.6),
    }


class _Dresser(QObject):
    def __init__(self, application: QApplication) -> None:
        super().__init__(application)
        self._application = application
        self._mode = Mode.SYSTEM
        application.setStyle("Fusion")
        application.styleHints().colorSchemeChanged.connect(self._dress)

    def choose(self, mode: Mode) -> None:
        self._mode = mode
        hints = self._application.styleHints()
        schemes = {Mode.LIGHT: Qt.ColorScheme.Light, Mode.DARK: Qt.ColorScheme.Dark}
        hints.setColorScheme(schemes.get(mode, Qt.ColorScheme.Unknown))  # For the title bar.
        self._dress(hints.colorScheme())

    def _dress(self, system: Qt.ColorScheme) -> None:
        dark = system is Qt.ColorScheme.Dark if self._mode is Mode.SYSTEM else self._mode is Mode.DARK
        colours = DARK if dark else LIGHT
        sheet = _style_sheet(colours)
        if sheet != self._application.styleSheet() or colours is not current():
            # From one sheet to another, Qt restyles a widget once for each ancestor: six times the work.
            self._application.setStyleSheet("")
            self._application.setPalette(_palette(colours))
            self._application.setStyleSheet(sheet)


def _restyle(widget: QWidget, name: str, role: Role) -> None:
    if widget.property(name) != role:
        widget.setProperty(name, role)
        widget.style().unpolish(widget)  # A style sheet does not watch properties.
        widget.style().polish(widget)


def _palette(colours: Colours) -> QPalette:
    palette = QPalette(QColor(colours["surface"]), QColor(colours["window"]))
    qt = QPalette.ColorRole
    texts = (qt.WindowText, qt.Text, qt.ButtonText, qt.ToolTipText)
    roles: dict[Role, tuple[QPalette.ColorRole, ...]] = {
        "text": texts,
        "window": (qt.Window, qt.AlternateBase),
        "surface": (qt.Base, qt.Button, qt.ToolTipBase, qt.Light),
        "border": (qt.Mid, qt.Dark),
        "grid": (qt.Midlight,),
        "muted": (qt.PlaceholderText,),
        "accent": (qt.Highlight, qt.Accent, qt.Link, qt.LinkVisited),
        "on_accent": (qt.HighlightedText,),
    }
    for role, uses in roles.items():
        for use in uses:
            palette.setColor(use, QColor(colours[role]))
    for use in texts:
        palette.setColor(QPalette.ColorGroup.Disabled, use, QColor(tints(colours)["faint"]))
    return palette


def _style_sheet(colours: Colours) -> str:
    template = Template((yoyu_resources.FOLDER / "style.qss").read_text(encoding="utf-8"))
    size = QApplication.font().pointSizeF()
    sheet = template.substitute(
        {role: colours[role] for role in get_args(Role)} | tints(colours),
        icons=ICONS.as_posix(),
        shade="dark" if colours.dark else "light",
        title_size=round(1.6 * size),
        headline_size=round(1.3 * size),
    )
    grounds = (f'QLabel[ground="{role}"] {{ background: {colours[role]}; }}' for role in get_args(Role))
    return "\n".join([sheet, *grounds])


def _mix(ground: str, ink: str, share: float) -> str:
    channels = zip(bytes.fromhex(ground[1:]), bytes.fromhex(ink[1:]), strict=True)
    return "#" + bytes(round(under + share * (over - under)) for under, over in channels).hex()
