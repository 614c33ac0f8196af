"""The segment ring of a shield tunnel, under normal and seismic load."""

from analysis.structures.segment_ring.conditions import Conditions, Geometry
from analysis.structures.segment_ring.design import RingDesign, design

__all__ = ["Conditions", "Geometry", "RingDesign", "design"]
