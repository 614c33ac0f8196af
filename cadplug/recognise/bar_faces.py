"""Where the main bars of a structure are read: each layer, at the sections that the design checks."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from analysis.space import Point


class Probe(NamedTuple):
    """A line through a member in the section (x, z), from one face to the other, and the y that it stands for."""

    near: Point
    far: Point
    span: tuple[float, float]


class Face(NamedTuple):
    """One layer of main bars: the paths of its layout, its cover at each probe, and conditions that go with them.

    Attributes:
        further: Where the design takes the layer to run on.
    """

    layout: str
    probes: list[tuple[str, Probe]]
    implies: Mapping[str, Any] = {}
    further: Sequence[Probe] = ()
