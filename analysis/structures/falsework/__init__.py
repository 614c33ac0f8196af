"""Falsework (支保工): frames, girders, bents, a triangular truss, or frames under a voided slab."""

from analysis.calculation import Calculation
from analysis.structures.falsework.conditions import Conditions
from analysis.structures.falsework.design import Falsework, design
from analysis.structures.falsework.geometry import Geometry

__all__ = ["CALCULATION", "Conditions", "Falsework", "Geometry", "design"]

CALCULATION = Calculation(Geometry, Conditions, design)
