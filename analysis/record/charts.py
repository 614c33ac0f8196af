"""Figure subjects that every family can use."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from analysis.text import Words


@dataclass(frozen=True)
class Series:
    """One curve or set of points.

    An "area" is filled to the zero of the value axis and its extremes are labelled. A "load" is an area of straight
    lines, with an ordinate at each corner.
    """

    label: Words
    x: Sequence[float]
    y: Sequence[float]
    style: Literal["line", "dashed", "area", "load", "points"] = "line"


@dataclass(frozen=True)
class Chart:
    """Series on common axes. With `depth`, y is a depth that runs downwards and x is the value."""

    x_label: Words
    y_label: Words
    series: Sequence[Series]
    depth: bool = False
    levels: Sequence[tuple[float, Words]] = ()
    """Named lines across the chart at these y, such as an excavation base or a support."""


@dataclass(frozen=True)
class Charts:
    """Charts side by side; depth charts share one depth axis, which is `height` mm long."""

    charts: Sequence[Chart]
    height: float = 80.0


@dataclass(frozen=True)
class Pressure:
    """One pressure on a wall, as its outline from the top down. A step is two points at one depth.

    Attributes:
        resisting: It acts from the front of the wall, and is drawn on that side.
        smooth: A curve, of which only the peak gets an ordinate.
    """

    label: Words
    values: Sequence[float]
    depths: Sequence[float]
    resisting: bool = False
    smooth: bool = False


@dataclass(frozen=True)
class PressureDiagram:
    """Pressures side by side against depth, each with its ordinates. `levels` are named lines across them all."""

    pressures: Sequence[Pressure]
    unit: str
    levels: Sequence[tuple[float, Words]] = ()
