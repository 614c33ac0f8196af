"""What the figures of a wall's report show. Points are (x, z) in the wall's section, in metres."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from analysis.space import Point
from analysis.structures.cantilever_wall.geometry import Geometry
from analysis.text import Words

Stretch = tuple[float, float]
"""From one x to another."""


@dataclass(frozen=True)
class SectionFigure:
    """The dimensioned section with its backfill, surcharge and water.

    Attributes:
        surface: The ground line from the back of the crest. Its last leg goes on for ever.
        loaded: Where the surcharge, in kN/m2, stands.
        water: Each level's label, side and z.
    """

    geometry: Geometry
    surface: Sequence[Point]
    surcharge: float
    loaded: Sequence[Stretch]
    water: Sequence[tuple[Words, Literal["front", "back"], float]]


class Pressure(NamedTuple):
    """A pressure diagram in kN/m2 on one side of the wall: (z, p) at the back and front, (x, p) under and over."""

    label: Words
    side: Literal["back", "front", "under", "over"]
    ordinates: Sequence[Point]


class Force(NamedTuple):
    """A force in kN that acts at a point: `vertical` downwards, `horizontal` towards the front."""

    label: Words
    at: Point
    vertical: float
    horizontal: float


@dataclass(frozen=True)
class LoadFigure:
    """The section under the loads of one case. Diagrams on one side stand beside each other, in order.

    Attributes:
        lines: Named construction lines: the virtual back, a slip line, a design section.
        up_to: z at which the stem is broken off, in a figure of a slab. It then shows no ground.
    """

    geometry: Geometry
    surface: Sequence[Point]
    pressures: Sequence[Pressure]
    forces: Sequence[Force] = ()
    lines: Sequence[tuple[Words, Point, Point]] = ()
    up_to: float | None = None
