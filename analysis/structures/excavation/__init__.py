"""Earth retaining works (山留め): a layered soil, a wall, supports at any number of levels, and stages."""

from analysis.calculation import Calculation
from analysis.structures.excavation.conditions import Conditions
from analysis.structures.excavation.design import Excavation, design
from analysis.structures.excavation.geometry import Geometry
from analysis.structures.excavation.search import SEARCH

__all__ = ["CALCULATION", "Conditions", "Excavation", "Geometry", "design"]


CALCULATION = Calculation(Geometry, Conditions, design, search=SEARCH)
