"""What a chart shows, as frozen data that is free of Qt. Coordinates are real values, on log axes too."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from yoyu.common.arrays import Floats
from yoyu_desktop.widgets.colours import Role

Values = Floats | Sequence[float]
AxisName = Literal["x", "y"]
Symbol = Literal["circle", "square", "diamond", "triangle", "cross", "plus", "star"]


@dataclass(frozen=True)
class Axis:
    label: str  # With its unit: "Time (min)".
    range: tuple[float, float] | None = None  # None frames the layers.
    log: bool = False
    ticks: Sequence[tuple[float, str]] | None = None  # None chooses round values.
    show: Callable[[float], str] | None = None  # Formats ticks and the read-out.


@dataclass(frozen=True, eq=False)
class Line:
    """A value that is not finite leaves a gap."""

    x: Values
    y: Values
    colour: Role = "blue"
    label: str = ""
    width: float = 2.0
    dashed: bool = False
    inline_label: str = ""  # Written on the line where there is room.


@dataclass(frozen=True, eq=False)
class Points:
    x: Values
    y: Values
    colour: Role = "blue"
    label: str = ""
    symbol: Symbol = "circle"
    size: float = 7.0


@dataclass(frozen=True, eq=False)
class Region:
    """Filled polygons, each an array of shape (n, 2). A ring inside another is a hole."""

    rings: Sequence[Floats]
    colour: Role
    label: str = ""


@dataclass(frozen=True)
class Band:
    """The shaded stretch between two values of `axis`. Either may be infinite."""

    axis: AxisName
    low: float
    high: float
    colour: Role = "grey"
    label: str = ""


@dataclass(frozen=True)
class Rule:
    """A line across the plot at one value of `axis`: upright for "x", level for "y"."""

    axis: AxisName
    value: float
    colour: Role = "muted"
    text: str = ""
    dashed: bool = True
    label: str = ""


@dataclass(frozen=True)
class Marker:
    x: float
    y: float
    colour: Role = "accent"
    text: str = ""
    label: str = ""
    symbol: Symbol = "circle"
    hollow: bool = False
    draggable: bool = False  # At most one in a figure.
    slides: bool = False  # A drag moves it sideways only, and the page gives it its height.


@dataclass(frozen=True)
class Arrow:
    x0: float
    y0: float
    x1: float
    y1: float
    colour: Role = "text"
    text: str = ""
    label: str = ""


Layer = Line | Points | Region | Band | Rule | Marker | Arrow


@dataclass(frozen=True)
class Figure:
    """Fills lie under the grid, lines over it and markers on top; otherwise later layers cover earlier ones.

    A layer's `label` puts it in the legend, where equal labels share one entry.
    """

    title: str
    x: Axis
    y: Axis
    layers: Sequence[Layer] = ()
    readout: Callable[[float, float], str] | None = None  # None reads out the nearest data point.

    @property
    def handle(self) -> Marker | None:
        """The marker that the user may drag."""
        return next((layer for layer in self.layers if isinstance(layer, Marker) and layer.draggable), None)

    def with_handle_at(self, x: float, y: float) -> "Figure":
        handle = self.handle
        if handle is None:
            return self
        moved = replace(handle, x=x, y=handle.y if handle.slides else y)
        return replace(self, layers=tuple(moved if layer is handle else layer for layer in self.layers))
