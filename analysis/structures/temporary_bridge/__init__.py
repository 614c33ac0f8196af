"""Temporary bridges (仮橋) for site or public traffic: H girders on rows of H piles."""

from analysis.calculation import Calculation
from analysis.structures.temporary_bridge.conditions import Conditions
from analysis.structures.temporary_bridge.design import TemporaryBridge, design
from analysis.structures.temporary_bridge.geometry import Geometry

__all__ = ["CALCULATION", "Conditions", "Geometry", "TemporaryBridge", "design"]

CALCULATION = Calculation(Geometry, Conditions, design)
