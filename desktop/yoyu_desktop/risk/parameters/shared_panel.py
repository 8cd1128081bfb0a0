"""What all trees share: the mission time, and the parameters that basic events can use."""

from yoyu.common.i18n import mark
from yoyu.common.paths import changed
from yoyu.risk.event_trees.catalogue import add_tree
from yoyu.risk.inputs import Risk
from yoyu_desktop.risk.canvas.canvas import Canvas
from yoyu_desktop.risk.parameters.panel import ParameterPanel
from yoyu_desktop.shell.forms import Form


class SharedPanel(ParameterPanel):
    """The table shows an event tree's parameters, so it is given a blank tree, which sees the shared ones."""

    purpose = mark("A parameter can stand in any probability, rate or factor, in every tree.")

    def __init__(self, canvas: Canvas) -> None:
        super().__init__(canvas)
        self.form = Form(canvas.document)
        self.mission_time = self.form.add_field("risk.mission_time_h")
        self._column.insertWidget(0, self.form)
        self._share.setVisible(False)

    def _seen(self) -> tuple[Risk, int]:
        risk = self._canvas.editor.risk
        return add_tree(risk), len(risk.event_trees)

    def _stored(self, risk: Risk) -> Risk:
        *trees, blank = risk.event_trees
        return changed(risk, {"event_trees": trees, "parameters": (*risk.parameters, *blank.parameters)})
