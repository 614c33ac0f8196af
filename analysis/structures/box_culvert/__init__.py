"""Box culverts (ボックスカルバート): ordinary, skewed with wings, and in an earthquake along the axis."""

from analysis.calculation import Calculation
from analysis.structures.box_culvert.conditions import Conditions
from analysis.structures.box_culvert.design import Culvert, design
from analysis.structures.box_culvert.geometry import Geometry
from analysis.structures.box_culvert.search import SEARCH

__all__ = ["CALCULATION", "Conditions", "Culvert", "Geometry", "design"]


CALCULATION = Calculation(Geometry, Conditions, design, search=SEARCH)
