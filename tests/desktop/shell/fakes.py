"""Small pages and subjects for the shell to hold."""

import threading

from PySide6.QtWidgets import QFormLayout, QLabel, QLineEdit, QWidget

from yoyu.common.errors import InputError
from yoyu.common.table import Column, Table
from yoyu_desktop.shell.exhibit import Exhibit
from yoyu_desktop.shell.page import Page, Request
from yoyu_desktop.shell.subject import Subject, Verdict
from yoyu_desktop.widgets.charts.chart_view import ChartView
from yoyu_desktop.widgets.charts.figure import Axis, Figure, Line

COUNT = "cooling.towers.count"
REFUSED_COUNT, FAULTY_COUNT = 13, 14


class Gate:
    """Holds work in its worker, where it can be cancelled, for as long as a test wants."""

    def __init__(self):
        self.opened = threading.Event()
        self.reached = threading.Event()

    def hold(self, progress, share=0.0):
        self.reached.set()
        while not self.opened.wait(0.002):
            progress.reach(share)


def figure(title, count):
    return Figure(title, Axis("Time (h)"), Axis("Towers"), [Line([0, 1], [0, count], label="Towers")])


def table(title, count):
    return Table("towers", title, (Column("Towers"),), ((count,),))


class TowersPage(Page[int]):
    """One exhibit, and a field that commits only when it is told to."""

    key, title, purpose = "towers", "Iso-U_T & towers", "Counts the towers."

    def __init__(self, document):
        super().__init__(document)
        self.gate = None
        self.computed = []
        self.unit = "towers"
        self.chart = ChartView()
        self.field = QLineEdit()
        inspector = QWidget()
        QFormLayout(inspector).addRow("Towers", self.field)
        self.set_content(self.chart, inspector)
        document.about_to_flush.connect(self.commit)

    def commit(self):
        if self.field.isModified():
            self.document.edit({COUNT: int(self.field.text())}, "Change towers")

    def show_study(self, study):
        self.field.setText(str(study.cooling.towers.count))

    def request(self, study):
        count, gate, computed = study.cooling.towers.count, self.gate, self.computed

        def work(progress):
            if gate:
                gate.hold(progress, 0.4)
            if count == REFUSED_COUNT:
                raise InputError("must not be <b>13</b>", place=COUNT)
            if count == FAULTY_COUNT:
                raise ZeroDivisionError("no towers to share")
            computed.append(count)
            return count

        return Request(count, work)

    def show_result(self, result):
        self.chart.show_figure(figure("Towers", result))

    def headline(self, result):
        return f"There are {result} {self.unit}."

    def notes(self, result):
        return ["That is a lot."] if result > 5 else []

    def exhibits(self, result):
        return [Exhibit("towers", table("Towers", result), figure("Towers", result))]


class PairPage(Page[int]):
    """Two pictures, and a table whose name another page has too."""

    key, title, purpose = "pair", "Pair", "Shows two pictures."

    def __init__(self, document):
        super().__init__(document)
        self.label = QLabel()
        self.set_content(self.label)

    def request(self, study):
        count = study.cooling.towers.count
        return Request(count, lambda _progress: 2 * count)

    def show_result(self, result):
        self.label.setNum(result)

    def headline(self, result):
        return f"Twice as many are {result}."

    def exhibits(self, result):
        pictures = [Exhibit(name, picture=figure(name.title(), result)) for name in ("first", "second")]
        return [*pictures, Exhibit("towers", table("Twice", result))]


class ReservoirPage(PairPage):
    key, title, purpose = "reservoir", "Reservoir", "Sizes a reservoir."


def summarise(study, _progress):
    count = study.cooling.towers.count
    return Verdict(
        f"U_T {count}e-5",
        detail="Mostly: <b>towers</b> down",
        badge="Grade 2",
        badge_role="grade_2",
        met=count > 3,
        target_text="target met" if count > 3 else "target not met",
        warnings=("The weather is short.",) if count == 3 else (),
        caveat="Planned maintenance is left out.",
    )


COOLING = Subject("Cooling", "cooling", "example:telecom_room", (TowersPage, PairPage), summarise)
UTILITIES = Subject("Utilities", "reservoir", "example:telecom_room", (ReservoirPage,), summarise)
SUBJECTS = (COOLING, UTILITIES)
