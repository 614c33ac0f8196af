"""The report's figure of a temporary bridge."""

from analysis.structures.temporary_bridge.layout import BridgeLayout
from drawings.figures import draw
from drawings.sheets.layout import Aligned
from drawings.structures.temporary_bridge.general import elevation, section


@draw.register
def _figure(layout: BridgeLayout) -> Aligned:
    return Aligned([[elevation(layout), section(layout)]])
