"""The theme in use. Widgets that paint themselves read `current()` and repaint on a palette change."""

from PySide6.QtGui import QGuiApplication

from yoyu_desktop.widgets.colours import DARK, LIGHT, Colours


def current() -> Colours:
    return DARK if QGuiApplication.palette().window().color().lightness() < 128 else LIGHT
