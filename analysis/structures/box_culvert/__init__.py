"""Box culverts (ボックスカルバート): ordinary, skewed with wings, and in an earthquake along the axis."""

from analysis.structures.box_culvert.conditions import Conditions
from analysis.structures.box_culvert.design import Culvert, design
from analysis.structures.box_culvert.geometry import Geometry

__all__ = ["Conditions", "Culvert", "Geometry", "design"]
