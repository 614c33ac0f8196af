"""The figure of a splice in the report."""

from analysis.structures.sheet_pile_splice.layout import SpliceLayout
from drawings.figures import draw
from drawings.sheets.layout import Aligned
from drawings.structures.sheet_pile_splice.detail import face, section


@draw.register
def _figure(layout: SpliceLayout) -> Aligned:
    elevation = face(layout, 0)
    elevation.fit = (60, 55)
    return Aligned([[section(layout), elevation]])
