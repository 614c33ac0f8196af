"""Points and outlines of a ring. Angles are degrees clockwise from the crown, as in the analysis."""

import math

from analysis.space import Point
from analysis.structures.segment_ring import RingDesign
from drawings.canvas import style
from drawings.canvas.style import Pen
from drawings.canvas.view import View

ORIGIN = (0.0, 0.0)


def polar(radius: float, angle: float) -> Point:
    """A point of the cross-section."""
    return radius * math.sin(math.radians(angle)), radius * math.cos(math.radians(angle))


def faces(view: View, design: RingDesign, start: float, end: float, pen: Pen) -> None:
    """The outer face and the bore between two angles, and the inner face of the segment behind its protective layer."""
    outer, bore = design.geometry.outer_diameter / 2, design.geometry.inner_diameter / 2
    for radius in (outer, bore):
        view.arc(ORIGIN, radius, 90 - end, 90 - start, pen)
    if layer := design.conditions.protective_layer:
        view.arc(ORIGIN, bore + layer, 90 - end, 90 - start, style.THIN)


def joint(view: View, design: RingDesign, angle: float, pen: Pen) -> None:
    """The joint between two segments."""
    view.line([polar(d / 2, angle) for d in (design.geometry.inner_diameter, design.geometry.outer_diameter)], pen)
