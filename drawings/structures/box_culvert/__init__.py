"""The sheets of a box culvert, and the figures of its report."""

from analysis.structures.box_culvert import Culvert
from drawings.sheets.layout import Drawing
from drawings.structures.box_culvert import figures as figures
from drawings.structures.box_culvert.barrel import barrel_drawing
from drawings.structures.box_culvert.general import general_drawing
from drawings.structures.box_culvert.wings import wing_drawings


def sheets(design: Culvert) -> list[Drawing]:
    """The general drawing, the barrel's bars, and those of each distinct wing."""
    return [general_drawing(design), barrel_drawing(design), *wing_drawings(design)]
