import pytest
from PySide6.QtCore import QPoint
from PySide6.QtGui import QContextMenuEvent, QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

import yoyu
from tests.desktop import hands
from tests.desktop.hands import LEFT, PLAIN
from tests.desktop.shell.gestures import pick
from yoyu.risk.event_trees.branches import branch_at
from yoyu_desktop.risk.event_trees.layout import Spot
from yoyu_desktop.risk.subject import RISK


class User:
    """Points are on the screen, so that a drag can cross from the palette to the canvas."""

    def __init__(self, window, settle, qtbot):
        self._qtbot = qtbot
        self.window, self.document, self._settle = window, window.document, settle
        self.page = window.workspace.current_page
        self.canvas = self.page.canvas

    @property
    def tree(self):
        return self.page.editor.tree

    @property
    def headline(self):
        self.settle()
        return self.page.frame.headline.text()

    def settle(self):
        self._settle(self.window)

    def branch(self, *address):
        return branch_at(self.tree, address)

    def totals(self):
        self.settle()
        return [variant.end_states for variant in self.page.editor.result.variants]

    def at(self, rect):
        return self.canvas.viewport().mapToGlobal(self.canvas.to_view(rect).center().toPoint())

    def spot(self, kind, *address):
        layout = self.page.editor.layout
        if kind == "branch" and address:
            return self.cell(address, layout.lines[address].column)
        rect = layout.rect_of(Spot(kind, address))
        return self.at(rect.adjusted(0, 0, -rect.width() / 2, 0) if kind == "end" else rect)

    def cell(self, address, column):
        layout = self.page.editor.layout
        return self.at(layout.cell(layout.lines[address], column).adjusted(30, 0, 0, 0))

    def offer(self, text):
        palette = self.page.offers
        item = palette.item([offer.text for offer in palette.offers].index(text))
        palette.scrollToItem(item)
        return palette.viewport().mapToGlobal(palette.visualItemRect(item).center())

    def hold(self, start, end):
        QTest.mousePress(self.window.windowHandle(), LEFT, PLAIN, self.window.mapFromGlobal(start), 500)
        for point in (start + QPoint(12, 3), end):
            QTest.mouseMove(self.window.windowHandle(), self.window.mapFromGlobal(point))
        self.canvas.viewport().repaint()

    def release(self, point, modifiers=PLAIN):
        QTest.mouseRelease(self.window.windowHandle(), LEFT, modifiers, self.window.mapFromGlobal(point))
        self.settle()

    def drag(self, start, end, modifiers=PLAIN):
        self.hold(start, end)
        self.release(end, modifiers)

    def click(self, point):
        QTest.mouseClick(self.window.windowHandle(), LEFT, PLAIN, self.window.mapFromGlobal(point), 500)

    def double_click(self, point):
        QTest.mouseDClick(self.window.windowHandle(), LEFT, PLAIN, self.window.mapFromGlobal(point))

    def choose(self, point, *texts):
        """From the context menu at `point`."""
        self.click(point)
        view = self.canvas.viewport()
        QApplication.sendEvent(
            view, QContextMenuEvent(QContextMenuEvent.Reason.Mouse, view.mapFromGlobal(point), point)
        )
        self.pick(*texts)

    def pick(self, *texts):
        menu = self.canvas.menu
        for text in texts[:-1]:
            pick(menu, text)
            menu = menu.activeAction().menu()
            self._qtbot.waitUntil(menu.isVisible)
        pick(menu, texts[-1])
        self.window.activateWindow()
        assert QTest.qWaitForWindowActive(self.window)
        self.settle()

    def press(self, *keys):
        for key in keys:
            combination = QKeySequence(key)[0]
            hands.press(combination.key(), combination.keyboardModifiers())
        self.settle()

    def type(self, text, key="Return"):
        hands.write(text)
        combination = QKeySequence(key)[0]
        QTest.keyClick(QApplication.activePopupWidget() or QApplication.focusWidget(), combination.key())
        self.settle()


@pytest.fixture
def start_on(open_window, settle, qtbot, tmp_path):
    def start_on(risk):
        if not isinstance(risk, str):
            yoyu.save(yoyu.Study(format=1, risk=risk), tmp_path / "study.yoyu")
        window = open_window([RISK], risk if isinstance(risk, str) else tmp_path / "study.yoyu")
        window.resize(1366, 745)
        settle(window)
        return User(window, settle, qtbot)

    return start_on
