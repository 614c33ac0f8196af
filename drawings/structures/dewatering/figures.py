"""The figure of dewatering in the report."""

from analysis.structures.dewatering.layout import DewateringLayout
from drawings.canvas.view import View
from drawings.figures import draw
from drawings.structures.dewatering.general import section


@draw.register
def _figure(layout: DewateringLayout) -> View:
    return section(layout, "")
