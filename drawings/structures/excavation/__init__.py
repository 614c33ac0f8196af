"""The general drawing of earth retaining works (仮設図), and the report's plan and section."""

from analysis.structures.excavation import Excavation
from analysis.structures.excavation.design import GeneralView
from drawings.figures import draw
from drawings.sheets.layout import Drawing
from drawings.structures.excavation.figures import general_view
from drawings.structures.excavation.general import general_drawing

__all__ = ["sheets"]

draw.register(GeneralView, general_view)


def sheets(design: Excavation) -> list[Drawing]:
    """The general drawing."""
    return [general_drawing(design)]
