"""Tab follows the order in which widgets joined the window, which is wrong for those that are built late."""

import shiboken6
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget


def place_after(stop: QWidget, part: QWidget) -> None:
    """Make Tab go from `stop` into `part`, which must be the last thing to have joined the window."""
    # Qt moves a widget with everything up to its focus proxy. Moving only the stops would leave their
    # containers behind, and Tab would jump back from those.
    end, policy = QWidget(part), part.focusPolicy()
    end.hide()
    for widget in (part, end):
        widget.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    part.setFocusProxy(end)
    QWidget.setTabOrder(stop, part)
    part.setFocusPolicy(policy)
    shiboken6.delete(end)  # This also ends the proxy.
