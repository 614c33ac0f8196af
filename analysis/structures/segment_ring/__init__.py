"""The segment ring of a shield tunnel, under normal and seismic load."""

from analysis.calculation import Calculation
from analysis.structures.segment_ring.conditions import Conditions
from analysis.structures.segment_ring.design import RingDesign, design
from analysis.structures.segment_ring.geometry import Geometry

__all__ = ["CALCULATION", "Conditions", "Geometry", "RingDesign", "design"]


CALCULATION = Calculation(Geometry, Conditions, design)
