"""The cantilever retaining wall (片持ばり式擁壁): L, reversed L and inverted T, per metre run."""

from analysis.calculation import Calculation
from analysis.structures.cantilever_wall.conditions import Conditions
from analysis.structures.cantilever_wall.design import WallDesign, design
from analysis.structures.cantilever_wall.geometry import Geometry
from analysis.structures.cantilever_wall.search import SEARCH

__all__ = ["CALCULATION", "Conditions", "Geometry", "WallDesign", "design"]


CALCULATION = Calculation(Geometry, Conditions, design, search=SEARCH)
