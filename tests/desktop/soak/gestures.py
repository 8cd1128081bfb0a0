"""Random gestures. Each is a generator, so that the real event loop runs between its events.

The events enter at the window, where the system's would, and Qt finds the widget that they reach.
"""

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QContextMenuEvent, QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QAbstractSlider,
    QApplication,
    QComboBox,
    QLineEdit,
    QMenu,
    QScrollArea,
    QTabBar,
    QTableView,
    QWidget,
)

from tests.desktop.hands import CTRL, LEFT, PLAIN, write
from tests.desktop.soak.studies import AWKWARD
from yoyu_desktop.risk.canvas.canvas import Canvas
from yoyu_desktop.widgets.charts.picture_view import PictureView

_TEXTS = ("", "0", "1", "2", "0.5", "-1", "1e-4", "1e308", "1e-300", "３", "rest", "Module A", *AWKWARD)
_TABLE_KEYS = "Del Ins Ctrl+C Ctrl+V Ctrl+A Ctrl+D Down Shift+Down Right F2 Space Return Alt+Up Alt+Down"
_CANVAS_KEYS = (
    "B H A K N F E Ins Del Ctrl+X Ctrl+C Ctrl+V Ctrl+Shift+V Ctrl+Left Ctrl+Up Ctrl+Down "
    "Space F8 F2 Down Up Left Right Return P D Tab + - Home"
)


def key(sequence):
    combination = QKeySequence(sequence)[0]
    top = QApplication.activePopupWidget() or QApplication.activeWindow()
    if top is not None:
        QTest.keyClick(top.windowHandle(), combination.key(), combination.keyboardModifiers())


def mouse(act, widget, point, button=LEFT, modifiers=PLAIN):
    act(widget.window().windowHandle(), button, modifiers, widget.mapTo(widget.window(), point))


def click(widget, point=None):
    mouse(QTest.mouseClick, widget, widget.rect().center() if point is None else point)


class Gestures:
    def __init__(self, window, rng):
        self.window, self.rng = window, rng
        self.held = []  # The widgets that the gesture under way has picked.

    def field(self):
        if entry := self._any(QLineEdit):
            click(entry)
            yield
            if self.rng.random() < 0.2:
                yield from self._keys("Up Down PgUp PgDown", 4)
            else:
                yield from self._type()

    def control(self):
        if widget := self._any(QAbstractButton, QComboBox, QTabBar, QAbstractSlider):
            click(widget, QPoint(8, widget.height() // 2) if self.rng.random() < 0.5 else self._in(widget))
            yield
            yield from self._type()

    def table(self):
        if view := self._any(QAbstractItemView):
            point = self._in_cell(view)
            click(view.viewport(), point)
            yield
            roll = self.rng.random()
            if roll < 0.45:
                mouse(QTest.mouseDClick, view.viewport(), point)
            elif roll < 0.6:
                self._ask_for_menu(view.viewport(), point)
            elif roll < 0.7 and isinstance(view, QTableView):
                click(view.horizontalHeader(), self._in(view.horizontalHeader()))
            else:
                yield from self._keys(_TABLE_KEYS, 3)
            yield
            yield from self._type()

    def canvas(self):
        if canvas := self._any(Canvas):
            view, point, roll = canvas.viewport(), self._on_part(canvas), self.rng.random()
            if roll < 0.25:
                yield from self._drag(view, point, self._on_part(canvas))
            elif roll < 0.4 and (palette := self._any(QAbstractItemView)):
                end = palette.viewport().mapFromGlobal(view.mapToGlobal(point))
                yield from self._drag(palette.viewport(), self._in_cell(palette), end)
            else:
                mouse(QTest.mouseDClick if roll < 0.55 else QTest.mouseClick, view, point)
                yield
                if roll > 0.8:
                    self._ask_for_menu(view, point)
                elif roll > 0.55:
                    yield from self._keys(_CANVAS_KEYS, 3)
            yield
            yield from self._type()

    def chart(self):
        if view := self._any(PictureView):
            handle = getattr(view, "handle_position", lambda: None)()
            start = self._in(view) if handle is None else handle.toPoint()
            if handle is None and self.rng.random() < 0.6:
                click(view, start)
            else:
                yield from self._drag(view, start, self._in(view))
            yield
            yield from self._keys("Left Right Up Down Space Return", 2)

    def choose_from_popups(self):
        for _ in range(4):
            if (popup := QApplication.activePopupWidget()) is None:
                return
            yield from self._keys("Down", len(popup.actions()) if isinstance(popup, QMenu) else 4)
            if QApplication.activePopupWidget() is popup:
                key("Return" if self.rng.random() < 0.85 else "Esc")
            yield
        while popup := QApplication.activePopupWidget():
            popup.close()

    def _any(self, *kinds):
        page = self.window.workspace
        found = [each for each in page.findChildren(QWidget) if isinstance(each, kinds) and each.isVisible()]
        if not found:
            return None
        self.held.append(widget := self.rng.choice(found))
        for area in page.findChildren(QScrollArea):
            if area.widget() is not None and area.widget().isAncestorOf(widget):
                area.ensureWidgetVisible(widget)
        return widget

    def _in(self, widget):
        return QPoint(int(self.rng.random() * widget.width()), int(self.rng.random() * widget.height()))

    def _in_cell(self, view):
        points = [self._in(view.viewport()) for _ in range(10)]
        return next((point for point in points if view.indexAt(point).isValid()), points[0])

    def _on_part(self, canvas):
        for _ in range(60):
            point = self._in(canvas.viewport())
            if canvas.diagram and canvas.diagram.part_at(canvas.from_view(point.toPointF())) is not None:
                break
        return point

    def _keys(self, choices, most):
        for _ in range(self.rng.randint(1, max(1, most))):
            key(self.rng.choice(choices.split()))
            yield

    def _type(self):
        """Mostly a number near the one that is there, so that the study stays worth computing."""
        entry = QApplication.focusWidget()
        if QApplication.activePopupWidget() or not (entry and hasattr(entry, "setReadOnly")):
            return
        try:
            near = float(entry.text()) * self.rng.choice((0.5, 0.8, 1.25, 2))
            text = f"{near:.0f}" if near > 1 else f"{near:.3g}"
        except (AttributeError, ValueError):
            text = None
        key("Ctrl+A")
        key("Backspace")
        text = text if text and self.rng.random() < 0.8 else self.rng.choice(_TEXTS)
        if QApplication.focusWidget() is entry:
            write([text] if text else [])
        yield
        if ending := self.rng.choice(("Return", "Return", "Return", "Tab", "Esc", "")):
            key(ending)
            yield

    def _drag(self, widget, start, end):
        top, modifiers = self.window, self.rng.choice((PLAIN, PLAIN, CTRL))
        start, end = widget.mapTo(top, start), widget.mapTo(top, end)
        mouse(QTest.mousePress, top, start)
        for step in range(1, 5):
            yield
            QTest.mouseMove(top.windowHandle(), start + (end - start) * (step / 4))
            if step == 3 and self.rng.random() < 0.2:
                key(self.rng.choice(("Esc", "Ctrl+Z", "Del", "Ctrl+PgDown")))
        yield
        mouse(QTest.mouseRelease, top, end, LEFT, modifiers)

    def _ask_for_menu(self, widget, point):
        mouse(QTest.mouseClick, widget, point, Qt.MouseButton.RightButton)
        if QApplication.activePopupWidget() is None:
            event = QContextMenuEvent(QContextMenuEvent.Reason.Mouse, point, widget.mapToGlobal(point))
            QApplication.sendEvent(widget, event)
