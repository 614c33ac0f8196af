"""The cantilever retaining wall (片持ばり式擁壁): L, reversed L and inverted T, per metre run."""

from analysis.structures.cantilever_wall.conditions import Conditions
from analysis.structures.cantilever_wall.design import WallDesign, design
from analysis.structures.cantilever_wall.geometry import Geometry

__all__ = ["Conditions", "Geometry", "WallDesign", "design"]
