"""Earth retaining works (山留め): a layered soil, a wall, supports at any number of levels, and stages."""

from analysis.structures.excavation.conditions import Conditions
from analysis.structures.excavation.design import Excavation, design
from analysis.structures.excavation.geometry import Geometry

__all__ = ["Conditions", "Excavation", "Geometry", "design"]
