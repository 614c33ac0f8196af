"""Dewatering (水替工) of an excavation as one equivalent well: radius of influence, inflow and pumps."""

from analysis.calculation import Calculation
from analysis.structures.dewatering.conditions import Conditions
from analysis.structures.dewatering.design import Dewatering, design
from analysis.structures.dewatering.geometry import Geometry
from analysis.structures.dewatering.hosted import HOSTED

__all__ = ["CALCULATION", "Conditions", "Dewatering", "Geometry", "design"]

CALCULATION = Calculation(Geometry, Conditions, design, hosted=HOSTED)
