"""The site-welded splice of a U sheet pile (鋼矢板現場溶接継手): a butt weld and cover plates."""

from analysis.calculation import Calculation
from analysis.structures.sheet_pile_splice.conditions import Conditions
from analysis.structures.sheet_pile_splice.design import Splice, design
from analysis.structures.sheet_pile_splice.geometry import Geometry

__all__ = ["CALCULATION", "Conditions", "Geometry", "Splice", "design"]

CALCULATION = Calculation(Geometry, Conditions, design)
