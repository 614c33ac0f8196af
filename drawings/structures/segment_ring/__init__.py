"""The sheets of a segment ring. Importing it also registers the figures of its report."""

from analysis.structures.segment_ring import RingDesign
from drawings.sheets.layout import Drawing
from drawings.structures.segment_ring import figures
from drawings.structures.segment_ring.layout import layout_drawing
from drawings.structures.segment_ring.reinforcement import rebar_drawing

__all__ = ["figures", "sheets"]


def sheets(design: RingDesign) -> list[Drawing]:
    """The ring layout, and the segments' bars with their bending diagrams and schedule."""
    return [layout_drawing(design), rebar_drawing(design)]
