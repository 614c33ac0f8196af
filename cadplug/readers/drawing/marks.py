"""What a drawing holds, in its own units, before its scale is known."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from analysis.space import Array

_STEP = np.radians(2.5)
"""Arcs are flattened in steps of this angle: a chord then lies within 0.024 % of the radius."""


class Stroke(NamedTuple):
    """A line through points. A closed one repeats its first point."""

    id: str
    layer: str
    points: Array
    dashed: bool = False


class Arc(NamedTuple):
    """An arc by its centre, start and end, running anticlockwise through `sweep` degrees."""

    id: str
    layer: str
    points: Array
    sweep: float
    dashed: bool = False


class Writing(NamedTuple):
    """A text, by its anchor and a point one letter height from it."""

    id: str
    layer: str
    points: Array
    text: str


class Measure(NamedTuple):
    """A linear dimension, by its two ends and a step from the first along its direction, as long as it measures.

    `shown` is the number that it prints, if it prints one, and `overridden` that a person wrote it in.
    """

    id: str
    layer: str
    points: Array
    text: str
    shown: float | None
    overridden: bool


Mark = Stroke | Arc | Writing | Measure


@dataclass
class Marks:
    """The marks of a drawing, by type."""

    strokes: list[Stroke] = field(default_factory=list)
    arcs: list[Arc] = field(default_factory=list)
    writings: list[Writing] = field(default_factory=list)
    measures: list[Measure] = field(default_factory=list)

    def add(self, mark: Mark) -> None:
        """File a mark under its type."""
        match mark:
            case Stroke():
                self.strokes.append(mark)
            case Arc():
                self.arcs.append(mark)
            case Writing():
                self.writings.append(mark)
            case Measure():
                self.measures.append(mark)


def arc_points(centre: complex, radius: float, start: float, sweep: float) -> Array:
    """Points along an arc, from angles in radians. A negative sweep runs clockwise."""
    angles = start + np.linspace(0, sweep, max(2, int(np.ceil(abs(sweep) / _STEP - 1e-9))) + 1)
    points = centre + radius * np.exp(1j * angles)
    if abs(sweep) > 2 * np.pi - 1e-9:
        points[-1] = points[0]
    return np.asarray(points.view(float).reshape(-1, 2))
