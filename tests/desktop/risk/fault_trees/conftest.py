import contextlib

import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QContextMenuEvent, QKeySequence, QMouseEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from tests.desktop import hands
from tests.desktop.shell.gestures import pick
from tests.risk.fault_trees.trees import study
from yoyu.study.model import Study
from yoyu_desktop.risk.fault_trees.page import FaultTreesPage
from yoyu_desktop.shell.document import Document


class Desk:
    """The page, and a user's hands on it."""

    def __init__(self, page, settle):
        self.page, self.canvas, self.document = page, page.canvas, page.document
        self.view = page.canvas.viewport()
        self.settle = lambda: settle(page)

    @property
    def risk(self):
        return self.document.study.risk

    @property
    def headline(self):
        self.settle()
        return self.page.frame.headline.plain_text

    def item(self, name):
        return next(item for item in self.risk.gates_and_events() if item.name == name)

    def nodes(self, name):
        return [node for node in self.canvas.shown.nodes.values() if node.name == name]

    def at(self, name, part="box", shift=(0, 0)):
        return self.canvas.to_view(getattr(self.nodes(name)[0], part).translated(*shift)).center().toPoint()

    def click(self, name):
        QTest.mouseClick(self.view, hands.LEFT, hands.PLAIN, self.at(name))

    def double_click(self, name, part="box"):
        QTest.mouseDClick(self.view, hands.LEFT, hands.PLAIN, self.at(name, part))

    def keys(self, *sequences):
        for sequence in sequences:
            combination = QKeySequence(sequence)[0]
            hands.press(combination.key(), combination.keyboardModifiers())

    def enter(self, *texts):
        for text in texts:
            assert self.canvas.in_place.isVisible()
            hands.enter(self.canvas.in_place, text)

    def menu(self, name, *titles):
        point = self.at(name)
        QTest.mousePress(self.view, Qt.MouseButton.RightButton, hands.PLAIN, point)
        QTest.mouseRelease(self.view, Qt.MouseButton.RightButton, hands.PLAIN, point)
        event = QContextMenuEvent(QContextMenuEvent.Reason.Mouse, point, self.view.mapToGlobal(point))
        QApplication.sendEvent(self.view, event)
        self.pick(*titles)

    def pick(self, *titles):
        for title in titles:
            pick(menu := QApplication.activePopupWidget(), title)
            if QApplication.activePopupWidget() is menu:  # A submenu would open only after a delay.
                QTest.keyClick(menu, Qt.Key.Key_Right)
        self.page.activateWindow()
        assert QTest.qWaitForWindowActive(self.page)

    def offer(self, text):
        palette = self.page.offers.offers
        item = palette.findItems(text, Qt.MatchFlag.MatchExactly)[0]
        palette.scrollToItem(item)
        return palette.viewport(), palette.visualItemRect(item).center()

    def hold(self, source, point, modifiers=hands.PLAIN):
        """`source` is a node's name, or an `offer`. Returns what lets go."""
        widget, start = (self.view, self.at(source)) if isinstance(source, str) else source
        end = widget.mapFromGlobal(self.view.mapToGlobal(point))
        QTest.mousePress(widget, hands.LEFT, hands.PLAIN, start)
        for step in (start + QPoint(15, 0), end):
            places = QPointF(step), QPointF(widget.mapToGlobal(step))
            move = QMouseEvent(
                QMouseEvent.Type.MouseMove, *places, Qt.MouseButton.NoButton, hands.LEFT, modifiers
            )
            QApplication.sendEvent(widget, move)
        self.view.repaint()
        return lambda: QTest.mouseRelease(widget, hands.LEFT, modifiers, end)

    def drag(self, source, point, modifiers=hands.PLAIN):
        drop = self.hold(source, point, modifiers)
        assert self.canvas.dragging.ghost is not None
        drop()

    @contextlib.contextmanager
    def steps(self, count=1):
        """What happens inside takes `count` undo steps, which undo and redo exactly."""
        stack, before = self.document.undo_stack, self.risk
        start = stack.index()
        yield
        after = self.risk
        assert stack.index() == start + count
        for index, risk in ((start, before), (start + count, after)):
            stack.setIndex(index)
            assert self.risk == risk
            self.view.repaint()


@pytest.fixture
def open_desk(qtbot, settle, replies):
    def open_desk(risk):
        page = FaultTreesPage(Document(Study(format=1, name="Plant", risk=risk)))
        page.resize(1166, 630)
        desk = Desk(hands.show(qtbot, page), settle)
        desk.settle()
        page.canvas.setFocus()
        return desk

    return open_desk


@pytest.fixture
def desk(open_desk):
    gates = {"top": ("or", "pumps", "mains", "valve"), "pumps": ("and", "a", "b")}
    return open_desk(study(gates, {"a": 0.1, "b": 0.2, "mains": 0.01, "valve": 0.0}))
